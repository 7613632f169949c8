#include "metaglot/passes/support/clipping.hpp"

#include <polyclipping/clipper.hpp>

namespace metaglot::passes {
namespace {

namespace cl = ClipperLib;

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

void add_loops(cl::Clipper& clipper, const Grid& grid, const ir::Path& path, cl::PolyType type) {
    for (const ir::Subpath& loop : path) {
        clipper.AddPath(grid.to_grid(loop.points), type, true);
    }
}

cl::ClipType operation(Keep keep) {
    return keep == Keep::inside ? cl::ctIntersection : cl::ctDifference;
}

}  // namespace

ir::Path clip_area(const ir::Path& area, const ir::Path& window, Keep keep) {
    const Grid grid = grid_for(area, window);
    cl::Clipper clipper;
    add_loops(clipper, grid, area, cl::ptSubject);
    add_loops(clipper, grid, window, cl::ptClip);
    cl::Paths loops;
    clipper.Execute(operation(keep), loops, cl::pftEvenOdd, cl::pftEvenOdd);
    ir::Path result;
    grid.append(result, loops, true);
    return result;
}

ir::Path clip_lines(const ir::Path& lines, const ir::Path& window, Keep keep) {
    // Clipper's time grows with the square of the lines that it sees at once.
    constexpr std::size_t batch = 64;
    const Grid grid = grid_for(lines, window);
    ir::Path result;
    for (std::size_t first = 0; first < lines.size(); first += batch) {
        cl::Clipper clipper;
        for (std::size_t line = first; line < std::min(first + batch, lines.size()); ++line) {
            const cl::Path path = grid.to_grid(ir::chain_of(lines[line]));
            // It ignores a line of no length, which here is a dot.
            if (!clipper.AddPath(path, cl::ptSubject, false) && !path.empty() &&
                ir::encloses(window, lines[line].points.front()) == (keep == Keep::inside)) {
                result.push_back(lines[line]);
            }
        }
        add_loops(clipper, grid, window, cl::ptClip);
        cl::PolyTree tree;
        clipper.Execute(operation(keep), tree, cl::pftEvenOdd, cl::pftEvenOdd);
        cl::Paths pieces;
        cl::OpenPathsFromPolyTree(tree, pieces);
        grid.append(result, pieces, false);
    }
    return result;
}

}  // namespace metaglot::passes
