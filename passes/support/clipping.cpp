#include "metaglot/passes/support/clipping.hpp"

#include <algorithm>
#include <optional>
#include <polyclipping/clipper.hpp>
#include <span>
#include <utility>

#include "metaglot/ir/path_operations.hpp"
#include "metaglot/passes/support/half_planes.hpp"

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

// Whether a level line meets, on average, more edges than Clipper should see at once.
bool is_tangled(const ir::Path& path) {
    double rise_and_fall = 0;
    for (const ir::Subpath& loop : path) {
        for (std::size_t index = 1; index < loop.points.size(); ++index) {
            rise_and_fall += std::abs(loop.points[index].y - loop.points[index - 1].y);
        }
    }
    return rise_and_fall > most_edges * ir::bounds_of(path).size().y;
}

ir::Path without_crossings(const ir::Path& area) {
    const Grid grid(ir::bounds_of(area));
    cl::Paths loops;
    cl::SimplifyPolygons(grid.to_grid(area), loops, cl::pftEvenOdd);
    ir::Path result;
    grid.append(result, loops, true);
    return result;
}

// The common part, if there is a quicker way to it than Clipper's.
std::optional<ir::Path> intersect_lopsided(const ir::Path& longer, const ir::Path& shorter) {
    if (ir::vertex_count(longer) <= 8 * most_edges || ir::vertex_count(shorter) > most_edges) {
        return std::nullopt;
    }
    if (const auto corners = convex_corners(shorter)) {
        return cut_to_convex(longer, *corners);
    }
    if (!is_tangled(longer)) {
        return std::nullopt;
    }
    // Each crossing becomes a corner, and each corner costs a pass over the longer path.
    const ir::Path window = without_crossings(shorter);
    if (ir::vertex_count(window) > most_edges) {
        return std::nullopt;
    }
    return cut_to_trapezoids(longer, window);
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
    if (auto common = area_is_longer ? intersect_lopsided(area, window) : intersect_lopsided(window, area)) {
        if (keep == Keep::outside) {
            // Under the even-odd rule, the common part makes a hole in the whole.
            common->insert(common->begin(), area.begin(), area.end());
        }
        return std::move(*common);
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
