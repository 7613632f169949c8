#include "metaglot/ir/geometry/half_planes.hpp"

#include <algorithm>
#include <set>

#include "metaglot/ir/geometry/path_operations.hpp"

namespace metaglot::ir {
namespace {

// One step of Sutherland-Hodgman clipping: keeps what lies on or to the left of the line from `start` to `end`.
void cut_to_left(std::vector<Point>& loop, Point start, Point end) {
    const Point along = unit(end - start);
    const auto excess = [&](Point point) { return cross(point - start, along); };
    std::vector<Point> kept;
    for (std::size_t index = 0; index < loop.size(); ++index) {
        const Point from = loop[index];
        const Point to = loop[(index + 1) % loop.size()];
        if (excess(from) <= 0) {
            kept.push_back(from);
        }
        if ((excess(from) <= 0) != (excess(to) <= 0)) {
            // Interpolate from the nearer end, since the other may be so far away that precision is lost.
            const auto [near, far] = std::minmax(from, to, [&](Point first, Point second) {
                return std::abs(excess(first)) < std::abs(excess(second));
            });
            const Point crossing = between(near, far, excess(near) / (excess(near) - excess(far)));
            // Keep the crossing exactly on a vertical or horizontal clip line, despite rounding.
            kept.push_back({along.x == 0 ? start.x : crossing.x, along.y == 0 ? start.y : crossing.y});
        }
    }
    loop = std::move(kept);
}

void cut_to_left(Path& area, Point start, Point end) {
    for (Subpath& loop : area) {
        cut_to_left(loop.points, start, end);
        loop.closed = true;
    }
    std::erase_if(area, [](const Subpath& loop) { return loop.points.size() < 3; });
}

struct Side {
    Point low;
    Point high;
    double x;  // At the middle height of the band.
};

// The edges that cross a horizontal band, from left to right. No vertex may lie strictly inside the band.
std::vector<Side> sides_through(const Path& window, double bottom, double top) {
    std::vector<Side> sides;
    for (const Subpath& loop : window) {
        for (std::size_t index = 0; index < loop.points.size(); ++index) {
            const auto [low, high] = std::minmax(loop.points[index], loop.points[(index + 1) % loop.points.size()],
                                                 [](Point first, Point second) { return first.y < second.y; });
            if (low.y <= bottom && high.y >= top) {
                const double share = ((bottom + top) / 2 - low.y) / (high.y - low.y);
                sides.push_back({low, high, between(low, high, share).x});
            }
        }
    }
    std::sort(sides.begin(), sides.end(), [](const Side& first, const Side& second) { return first.x < second.x; });
    return sides;
}

std::vector<double> levels_of(const Path& path) {
    std::set<double> levels;
    for (const Subpath& loop : path) {
        for (const Point corner : loop.points) {
            levels.insert(corner.y);
        }
    }
    return {levels.begin(), levels.end()};
}

}  // namespace

std::optional<std::vector<Point>> convex_corners(const Path& path) {
    if (path.size() != 1) {
        return std::nullopt;
    }
    std::vector<Point> corners = path.front().points;
    corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
    if (corners.size() > 1 && corners.front() == corners.back()) {
        corners.pop_back();
    }
    if (corners.size() < 3 || !std::isnormal(signed_area(corners))) {
        return std::nullopt;
    }
    // The absolute turning angles add up to more than a full turn exactly if the loop is not convex.
    double turning = 0;
    for (std::size_t index = 0; index < corners.size(); ++index) {
        const Point corner = corners[(index + 1) % corners.size()];
        const Point in = corner - corners[index];
        const Point out = corners[(index + 2) % corners.size()] - corner;
        turning += std::abs(std::atan2(cross(in, out), dot(in, out)));
    }
    if (signed_area(corners) < 0) {
        std::reverse(corners.begin(), corners.end());
    }
    return turning <= full_turn + 1e-9 ? std::optional(std::move(corners)) : std::nullopt;
}

Path cut_to_convex(Path area, const std::vector<Point>& corners) {
    for (std::size_t index = 0; index < corners.size(); ++index) {
        cut_to_left(area, corners[index], corners[(index + 1) % corners.size()]);
    }
    return area;
}

Path cut_to_trapezoids(const Path& area, const Path& window) {
    const std::vector<double> levels = levels_of(window);
    Path result;
    for (std::size_t level = 1; level < levels.size(); ++level) {
        const double bottom = levels[level - 1];
        const double top = levels[level];
        Path band = area;
        cut_to_left(band, {0, bottom}, {1, bottom});
        cut_to_left(band, {1, top}, {0, top});
        const std::vector<Side> sides = sides_through(window, bottom, top);
        for (std::size_t right = 1; right < sides.size(); right += 2) {
            Path piece = band;
            cut_to_left(piece, sides[right - 1].high, sides[right - 1].low);
            cut_to_left(piece, sides[right].low, sides[right].high);
            result.insert(result.end(), piece.begin(), piece.end());
        }
    }
    return result;
}

}  // namespace metaglot::ir
