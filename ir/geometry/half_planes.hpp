// Clips an area against a series of half-planes, in time linear in its vertex count however much it self-intersects.
// The parts of a loop stay joined by zero-area edges along the clip lines. All paths must be flattened.
#pragma once

#include <optional>
#include <vector>

#include "metaglot/ir/path.hpp"

namespace metaglot::ir {

/// The corners, anticlockwise, if the path is one convex loop.
std::optional<std::vector<Point>> convex_corners(const Path& path);

Path cut_to_convex(Path area, const std::vector<Point>& corners);

/// Splits the window into trapezoids, and clips the area to each. The window must not self-intersect.
Path cut_to_trapezoids(const Path& area, const Path& window);

}  // namespace metaglot::ir
