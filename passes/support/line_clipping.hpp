// Clips polylines to areas, one edge at a time. Clipper is not used, because it drops and invents edges of open paths.
#pragma once

#include <vector>

#include "metaglot/ir/geometry/clipping.hpp"
#include "metaglot/passes/support/indexed_area.hpp"

namespace metaglot::passes {

struct LinePiece {
    std::vector<ir::Point> points;
    double offset = 0;  ///< The distance from the start of the unclipped line, for the dash phase.
};

/// The pieces keep the order and direction of the line. Parts that lie on the area's boundary are always kept.
std::vector<LinePiece> clip_line(const LinePiece& line, IndexedArea& area, ir::Keep keep);

}  // namespace metaglot::passes
