#include "metaglot/ir/geometry/clipping.hpp"

#include <algorithm>
#include <numeric>
#include <optional>
#include <polyclipping/clipper.hpp>
#include <utility>

#include "metaglot/ir/diagnostics.hpp"
#include "metaglot/ir/geometry/half_planes.hpp"
#include "metaglot/ir/geometry/path_operations.hpp"

namespace metaglot::ir {
namespace {

namespace cl = ClipperLib;

// Clipper's running time can be quadratic in the number of edges that cross a scanline.
constexpr std::size_t most_edges = 512;

// Maps coordinates to Clipper's integers. Clipper allows 62 bits but computes intersections in doubles, so only 40 are
// used. The grid's origin is near the box, and its scale is a power of two, which keeps integer coordinates exact.
class Grid {
public:
    explicit Grid(const Box& box) {
        constexpr int bits = 40;
        if (std::isnormal(box.longer_side())) {
            const int exponent = std::ilogb(box.longer_side());
            const double unit = std::ldexp(1, exponent);
            origin_ = Point{std::trunc(box.low.x / unit), std::trunc(box.low.y / unit)} * unit;
            scale_ = std::ldexp(1, std::min(bits - exponent, 900));
        }
    }

    [[nodiscard]] double scale() const { return scale_; }

    [[nodiscard]] cl::Paths to_grid(const Path& loops) const {
        constexpr Integer limit = Integer{1} << 42;
        cl::Paths paths;
        for (const Subpath& loop : loops) {
            cl::Path& path = paths.emplace_back();
            for (const Point point : loop.points) {
                const Point scaled = (point - origin_) * scale_;
                path.emplace_back(clamped_integer(std::rint(scaled.x), -limit, limit),
                                  clamped_integer(std::rint(scaled.y), -limit, limit));
            }
        }
        return paths;
    }

    [[nodiscard]] Path from_grid(const cl::Paths& paths) const {
        Path loops;
        for (const cl::Path& path : paths) {
            Subpath& loop = loops.emplace_back(Subpath{.closed = true});
            for (const cl::IntPoint& point : path) {
                loop.points.push_back(origin_ +
                                      Point{static_cast<double>(point.X), static_cast<double>(point.Y)} / scale_);
            }
        }
        return loops;
    }

private:
    Point origin_;
    double scale_ = 1;
};

Grid grid_for(const Path& first, const Path& second) {
    Box box = bounds_of(first);
    box.add(bounds_of(second));
    return Grid(box);
}

cl::ClipType operation(Keep keep) {
    return keep == Keep::inside ? cl::ctIntersection : cl::ctDifference;
}

// Whether a horizontal line crosses, on average, more than `most_edges` edges.
bool has_many_scanline_crossings(const Path& path) {
    double rise_and_fall = 0;
    for (const Subpath& loop : path) {
        for (std::size_t index = 1; index < loop.points.size(); ++index) {
            rise_and_fall += std::abs(loop.points[index].y - loop.points[index - 1].y);
        }
    }
    return rise_and_fall > most_edges * bounds_of(path).size().y;
}

// The outline of what the loops cover under the rule.
Path outline_under(cl::PolyFillType rule, const Path& loops) {
    const Grid grid(bounds_of(loops));
    cl::Clipper clipper;
    // To part loops where they touch, Clipper compares each vertex with every other.
    clipper.StrictlySimple(vertex_count(loops) <= 4 * most_edges);
    clipper.AddPaths(grid.to_grid(loops), cl::ptSubject, true);
    cl::Paths outline;
    clipper.Execute(cl::ctUnion, outline, rule, rule);
    return grid.from_grid(outline);
}

Path without_crossings(const Path& area) {
    return outline_under(cl::pftEvenOdd, area);
}

// Intersects a path of many vertices with one of few. Returns nothing if there is no faster method than Clipper.
std::optional<Path> intersect_long_with_short(const Path& longer, const Path& shorter) {
    if (vertex_count(longer) <= 8 * most_edges || vertex_count(shorter) > most_edges) {
        return std::nullopt;
    }
    if (const auto corners = convex_corners(shorter)) {
        return cut_to_convex(longer, *corners);
    }
    if (!has_many_scanline_crossings(longer)) {
        return std::nullopt;
    }
    // Each self-intersection becomes a vertex, and each vertex costs a pass over the longer path.
    const Path window = without_crossings(shorter);
    if (vertex_count(window) > most_edges) {
        return std::nullopt;
    }
    return cut_to_trapezoids(longer, window);
}

// A very distant vertex would make the integer grid too coarse for the smaller path.
bool is_much_larger(const Box& large, const Box& small) {
    constexpr double most_times_as_large = 1 << 16;
    return small.longer_side() > 0 && large.longer_side() > most_times_as_large * small.longer_side();
}

Path clip_to_neighbourhood(const Path& area, const Box& box) {
    return cut_to_convex(area, polygon_of(box.grown(box.longer_side())).points);
}

Path run_clipper(const Path& area, const Path& window, Keep keep) {
    const Grid grid = grid_for(area, window);
    cl::Clipper clipper;
    // Clipper rejects a loop whose points are all collinear, and fails if it has no loops left.
    if (!clipper.AddPaths(grid.to_grid(area), cl::ptSubject, true)) {
        return {};
    }
    clipper.AddPaths(grid.to_grid(window), cl::ptClip, true);
    cl::Paths loops;
    if (!clipper.Execute(operation(keep), loops, cl::pftEvenOdd, cl::pftEvenOdd)) {
        throw Error(code::internal_error, "Clipper could not cut an area");
    }
    return grid.from_grid(loops);
}

std::optional<Path> intersect_quickly(const Path& area, const Path& window) {
    return vertex_count(area) > vertex_count(window) ? intersect_long_with_short(area, window)
                                                     : intersect_long_with_short(window, area);
}

Path intersect(const Path& area, const Path& window) {
    std::optional<Path> common = intersect_quickly(area, window);
    return common ? std::move(*common) : run_clipper(area, window, Keep::inside);
}

// The intersection, if one path has far more vertices or a far larger extent than the other.
std::optional<Path> intersect_unequal(const Path& area, const Path& window) {
    const Box area_box = bounds_of(area);
    const Box window_box = bounds_of(window);
    if (is_much_larger(area_box, window_box)) {
        return intersect(clip_to_neighbourhood(area, window_box), window);
    }
    if (is_much_larger(window_box, area_box)) {
        return intersect(area, clip_to_neighbourhood(window, area_box));
    }
    return intersect_quickly(area, window);
}

}  // namespace

Path clip_area(const Path& area, const Path& window, Keep keep) {
    if (auto common = intersect_unequal(area, window)) {
        if (keep == Keep::outside) {
            // Under the even-odd rule, adding the intersection to the area subtracts it.
            common->insert(common->begin(), area.begin(), area.end());
        }
        return std::move(*common);
    }
    return run_clipper(area, window, keep);
}

Path stroke_outline(const Subpath& line, const Pen& pen, double width, double tolerance) {
    cl::JoinType join = pen.join == Join::bevel ? cl::jtSquare : cl::jtRound;
    join = pen.join == Join::mitre ? cl::jtMiter : join;
    cl::EndType end = pen.cap == Cap::square ? cl::etOpenSquare : cl::etOpenButt;
    end = pen.cap == Cap::round ? cl::etOpenRound : end;
    const Grid grid(bounds_of({line}).grown(width));
    // A round cap or join of a pen that is far wider than the page would otherwise get millions of vertices.
    constexpr double finest_share_of_width = 1e-6;
    // These keep the outline within Clipper's range, also where the width has overflowed and the grid does not fit it.
    constexpr double longest_offset = 0x1p41;
    constexpr double longest_mitre = 0x1p19;
    cl::ClipperOffset offset(std::min(pen.mitre_limit, longest_mitre),
                             std::max(tolerance, width * finest_share_of_width) * grid.scale());
    offset.AddPaths(grid.to_grid({line}), join, line.closed ? cl::etClosedLine : end);
    cl::Paths loops;
    offset.Execute(loops, std::min(longest_offset, width / 2 * grid.scale()));
    return grid.from_grid(loops);
}

Path unite(const std::vector<Path>& areas) {
    Path loops;
    for (const Path& area : areas) {
        // Clipper turns outlines one way and holes the other, so the non-zero rule then adds the areas up.
        const Path turned = without_crossings(area);
        loops.insert(loops.end(), turned.begin(), turned.end());
    }
    return outline_under(cl::pftNonZero, loops);
}

bool is_tangled(const Path& loops) {
    return vertex_count(loops) > 4 * most_edges && has_many_scanline_crossings(loops);
}

std::optional<Path> merge_overlapping(const Path& loops) {
    // Clipper turns holes the other way, so their areas are subtracted.
    const auto net_area = [](const Path& simple) {
        return std::accumulate(simple.begin(), simple.end(), 0.0,
                               [](double sum, const Subpath& loop) { return sum + signed_area(loop.points); });
    };
    constexpr double rounding = 1e-5;
    Path merged = outline_under(cl::pftNonZero, loops);
    const bool rules_differ = net_area(without_crossings(loops)) < net_area(merged) * (1 - rounding);
    return rules_differ ? std::optional(std::move(merged)) : std::nullopt;
}

}  // namespace metaglot::ir
