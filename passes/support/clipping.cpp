#include "metaglot/passes/support/clipping.hpp"

#include <algorithm>
#include <optional>
#include <polyclipping/clipper.hpp>
#include <span>
#include <utility>

#include "metaglot/ir/path_operations.hpp"

namespace metaglot::passes {
namespace {

namespace cl = ClipperLib;

// Clipper's time can grow with the square of the edges that it sees at once.
constexpr std::size_t most_edges = 512;

// Clipper works in integers. A power of two as the scale keeps whole coordinates exact.
class Grid {
public:
    explicit Grid(const ir::Box& box) {
        constexpr int bits = 40;
        const double reach =
            std::max({std::abs(box.low.x), std::abs(box.low.y), std::abs(box.high.x), std::abs(box.high.y)});
        scale_ = std::isnormal(reach) ? std::ldexp(1, std::min(bits - std::ilogb(reach), 900)) : 1;
    }

    [[nodiscard]] cl::Path to_grid(const std::vector<ir::Point>& points) const {
        constexpr ir::Integer limit = ir::Integer{1} << 42;
        cl::Path path;
        for (const ir::Point point : points) {
            path.emplace_back(ir::clamped_integer(std::rint(point.x * scale_), -limit, limit),
                              ir::clamped_integer(std::rint(point.y * scale_), -limit, limit));
        }
        return path;
    }

    [[nodiscard]] cl::Paths to_grid(const ir::Path& loops) const {
        cl::Paths paths;
        for (const ir::Subpath& loop : loops) {
            paths.push_back(to_grid(loop.points));
        }
        return paths;
    }

    void append(ir::Path& result, const cl::Paths& paths, bool closed) const {
        for (const cl::Path& path : paths) {
            ir::Subpath& subpath = result.emplace_back(ir::Subpath{.closed = closed});
            for (const cl::IntPoint& point : path) {
                subpath.points.push_back(
                    {static_cast<double>(point.X) / scale_, static_cast<double>(point.Y) / scale_});
            }
        }
    }

private:
    double scale_;
};

Grid grid_for(const ir::Path& first, const ir::Path& second) {
    ir::Box box = ir::bounds_of(first);
    box.add(ir::bounds_of(second));
    return Grid(box);
}

cl::ClipType operation(Keep keep) {
    return keep == Keep::inside ? cl::ctIntersection : cl::ctDifference;
}

// The corners, anticlockwise, if the path is one convex loop of few edges.
std::optional<std::vector<ir::Point>> convex_corners(const ir::Path& path) {
    if (path.size() != 1 || path.front().points.size() > most_edges) {
        return std::nullopt;
    }
    std::vector<ir::Point> corners = path.front().points;
    corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
    if (corners.size() > 1 && corners.front() == corners.back()) {
        corners.pop_back();
    }
    if (corners.size() < 3 || !std::isnormal(ir::signed_area(corners))) {
        return std::nullopt;
    }
    // Any loop that is not convex turns through more than one full turn.
    double turning = 0;
    for (std::size_t index = 0; index < corners.size(); ++index) {
        const ir::Point corner = corners[(index + 1) % corners.size()];
        const ir::Point in = corner - corners[index];
        const ir::Point out = corners[(index + 2) % corners.size()] - corner;
        turning += std::abs(std::atan2(ir::cross(in, out), ir::dot(in, out)));
    }
    if (ir::signed_area(corners) < 0) {
        std::reverse(corners.begin(), corners.end());
    }
    return turning <= ir::full_turn + 1e-9 ? std::optional(std::move(corners)) : std::nullopt;
}

// One step of Sutherland and Hodgman's method: keeps what lies on the line from `start` to `end`, or to its left.
void cut_to_left(std::vector<ir::Point>& loop, ir::Point start, ir::Point end) {
    const ir::Point along = ir::unit(end - start);
    const auto excess = [&](ir::Point point) { return ir::cross(point - start, along); };
    std::vector<ir::Point> kept;
    for (std::size_t index = 0; index < loop.size(); ++index) {
        const ir::Point from = loop[index];
        const ir::Point to = loop[(index + 1) % loop.size()];
        if (excess(from) <= 0) {
            kept.push_back(from);
        }
        if ((excess(from) <= 0) != (excess(to) <= 0)) {
            const ir::Point crossing = ir::between(from, to, excess(from) / (excess(from) - excess(to)));
            // Rounding must not move it off an upright or level edge.
            kept.push_back({along.x == 0 ? start.x : crossing.x, along.y == 0 ? start.y : crossing.y});
        }
    }
    loop = std::move(kept);
}

// The parts of a loop stay joined by edges along the window, which enclose nothing.
ir::Path cut_to_convex(ir::Path area, const std::vector<ir::Point>& corners) {
    for (ir::Subpath& loop : area) {
        for (std::size_t index = 0; index < corners.size(); ++index) {
            cut_to_left(loop.points, corners[index], corners[(index + 1) % corners.size()]);
        }
        loop.closed = true;
    }
    std::erase_if(area, [](const ir::Subpath& loop) { return loop.points.size() < 3; });
    return area;
}

cl::Paths cut_open_paths(std::span<const cl::Path> lines, const cl::Paths& window, Keep keep) {
    cl::Clipper clipper;
    std::for_each(lines.begin(), lines.end(),
                  [&](const cl::Path& line) { clipper.AddPath(line, cl::ptSubject, false); });
    clipper.AddPaths(window, cl::ptClip, true);
    cl::PolyTree tree;
    clipper.Execute(operation(keep), tree, cl::pftEvenOdd, cl::pftEvenOdd);
    cl::Paths pieces;
    cl::OpenPathsFromPolyTree(tree, pieces);
    return pieces;
}

// Takes out a piece that has an end at the point, turned so that it starts there. Empty if there is none.
cl::Path take_piece_from(cl::Paths& pieces, const cl::IntPoint& point) {
    const auto found = std::find_if(pieces.begin(), pieces.end(), [&](const cl::Path& piece) {
        return piece.front() == point || piece.back() == point;
    });
    if (found == pieces.end()) {
        return {};
    }
    cl::Path piece = std::move(*found);
    pieces.erase(found);
    if (piece.front() != point) {
        std::reverse(piece.begin(), piece.end());
    }
    return piece;
}

// Cuts a stretch at a time, and joins the pieces that meet where the stretches do.
cl::Paths cut_long_line(const cl::Path& line, const cl::Paths& window, Keep keep) {
    cl::Paths result;
    cl::Path unfinished;
    for (std::size_t first = 0; first + 1 < line.size(); first += most_edges) {
        const auto points = std::span(line).subspan(first, std::min(most_edges + 1, line.size() - first));
        const cl::Path stretch(points.begin(), points.end());
        cl::Paths pieces = cut_open_paths({&stretch, 1}, window, keep);
        if (const cl::Path next = unfinished.empty() ? cl::Path() : take_piece_from(pieces, stretch.front());
            !next.empty()) {
            unfinished.insert(unfinished.end(), next.begin() + 1, next.end());
        }
        if (unfinished.empty() || unfinished.back() != stretch.back()) {
            result.push_back(std::exchange(unfinished, take_piece_from(pieces, stretch.back())));
            std::reverse(unfinished.begin(), unfinished.end());
        }
        result.insert(result.end(), pieces.begin(), pieces.end());
    }
    result.push_back(std::move(unfinished));
    std::erase_if(result, [](const cl::Path& piece) { return piece.empty(); });
    return result;
}

}  // namespace

ir::Path clip_area(const ir::Path& area, const ir::Path& window, Keep keep) {
    const bool area_is_longer = ir::vertex_count(area) > ir::vertex_count(window);
    const ir::Path& longer = area_is_longer ? area : window;
    const bool is_long = ir::vertex_count(longer) > 8 * most_edges;
    if (const auto corners = is_long ? convex_corners(area_is_longer ? window : area) : std::nullopt) {
        ir::Path loops = cut_to_convex(longer, *corners);
        if (keep == Keep::outside) {
            // Under the even-odd rule, the common part makes a hole in the whole.
            loops.insert(loops.begin(), area.begin(), area.end());
        }
        return loops;
    }
    const Grid grid = grid_for(area, window);
    cl::Clipper clipper;
    clipper.AddPaths(grid.to_grid(area), cl::ptSubject, true);
    clipper.AddPaths(grid.to_grid(window), cl::ptClip, true);
    cl::Paths loops;
    clipper.Execute(operation(keep), loops, cl::pftEvenOdd, cl::pftEvenOdd);
    ir::Path result;
    grid.append(result, loops, true);
    return result;
}

ir::Path clip_lines(const ir::Path& lines, const ir::Path& window, Keep keep) {
    constexpr std::size_t most_lines = 64;
    const Grid grid = grid_for(lines, window);
    const cl::Paths loops = grid.to_grid(window);
    ir::Path result;
    cl::Paths batch;
    for (const ir::Subpath& line : lines) {
        cl::Path path = grid.to_grid(ir::chain_of(line));
        if (std::adjacent_find(path.begin(), path.end(), std::not_equal_to()) == path.end()) {
            // Clipper ignores a line of no length, which here is a dot.
            if (!path.empty() && ir::encloses(window, line.points.front()) == (keep == Keep::inside)) {
                result.push_back(line);
            }
        } else if (path.size() > most_edges) {
            grid.append(result, cut_long_line(path, loops, keep), false);
        } else {
            batch.push_back(std::move(path));
        }
        if (batch.size() == most_lines || (&line == &lines.back() && !batch.empty())) {
            grid.append(result, cut_open_paths(std::exchange(batch, {}), loops, keep), false);
        }
    }
    return result;
}

}  // namespace metaglot::passes
