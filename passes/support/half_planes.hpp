// Cuts an area by one straight line after another, in time that follows its length however tangled it is.
// The parts of a loop stay joined by edges along those lines, which enclose nothing. No path here may have bends.
#pragma once

#include <optional>
#include <vector>

#include "metaglot/ir/path.hpp"

namespace metaglot::passes {

/// The corners, anticlockwise, if the path is one convex loop.
std::optional<std::vector<ir::Point>> convex_corners(const ir::Path& path);

ir::Path cut_to_convex(ir::Path area, const std::vector<ir::Point>& corners);

/// Gives loops for each trapezoid of the window, whose edges must not cross.
ir::Path cut_to_trapezoids(const ir::Path& area, const ir::Path& window);

}  // namespace metaglot::passes
