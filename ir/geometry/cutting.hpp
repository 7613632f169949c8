// Clips paths whose coordinates would overflow a renderer, and splits paths that are too long for an XML parser. The
// paths must have no curves, except for `parts_within`.
#pragma once

#include <functional>
#include <vector>

#include "metaglot/ir/geometry/geometry.hpp"
#include "metaglot/ir/nodes/styled.hpp"

namespace metaglot::ir {

/// A part of a line.
struct LinePart {
    std::vector<Point> points;
    double distance = 0;  ///< From the start of the whole line to the first point of this part.
};

/// Clips a polyline to the box. A part with more than `most_points` points is split into pieces that overlap by one
/// edge, so that no join is lost.
std::vector<LinePart> stretches_within(const std::vector<Point>& chain, const Box& box, std::size_t most_points);

/// The part of an area that lies in the box.
Path area_within(const Path& area, const Box& box);

/// Shapes that draw the same as `shape` well inside the box, and stay within it. Curves are flattened to the tolerance.
/// Each has either a fill or a stroke, and the one with the fill comes first.
std::vector<Shape> parts_within(const Shape& shape, const Box& box, double tolerance);

/// Splits an area into adjacent pieces of at most `most_points` points. A piece may stay larger if so many edges cross
/// all of it that splitting does not reduce its size. Each piece reaches `overlap` into its neighbours.
std::vector<Path> split_area(Path area, std::size_t most_points, double overlap = 0);

/// Cuts an area into ever smaller rectangles until each part has at most `most_points` points, and hands the parts to
/// `take`. They overlap by up to `overlap`. A part that is no larger than `grain` and still has too many points is
/// filled whole; returns whether there was one.
bool dice_area(Path area, std::size_t most_points, double overlap, double grain,
               const std::function<void(const Path&)>& take);

/// Roughly the number of points that `dice_area` gives, or more.
double estimate_diced_points(const Path& area, std::size_t most_points);

}  // namespace metaglot::ir
