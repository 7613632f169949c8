// Chains of lines, arcs and cubic curves.
#pragma once

#include <variant>
#include <vector>

#include "metaglot/ir/values.hpp"

namespace metaglot::ir {

/// centre + u cos t + v sin t, for t from `start` through `sweep`, which may be negative.
struct Arc {
    Point centre;
    Point u;
    Point v;
    double start = 0;
    double sweep = full_turn;
};

/// The inner control points of a Bezier curve.
struct Cubic {
    Point first;
    Point second;
};

/// Makes the edge that ends at `points[end]` a curve. A path without bends is called flattened.
struct Bend {
    std::size_t end = 0;
    std::variant<Arc, Cubic> shape;
};

/// Edges are straight unless a bend says otherwise, so a polyline is just its points.
struct Subpath {
    std::vector<Point> points;
    std::vector<Bend> bends;  ///< In order.
    bool closed = false;
};

/// As an area, a path is filled by the even-odd rule.
using Path = std::vector<Subpath>;

/// The line that texts follow. They share it, so that it is measured once; `text_path_along` makes it.
struct TextPath {
    Path line;
    std::vector<Point> points;      ///< Internal: the first subpath, flattened.
    std::vector<double> distances;  ///< Internal: how far along the line each of the points lies.
};

}  // namespace metaglot::ir
