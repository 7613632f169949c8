#include "metaglot/ir/geometry/clipping.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>
#include <optional>
#include <polyclipping/clipper.hpp>
#include <span>
#include <utility>

#include "metaglot/ir/codes/internal_error.hpp"
#include "metaglot/ir/diagnostics.hpp"
#include "metaglot/ir/geometry/half_planes.hpp"
#include "metaglot/ir/geometry/path_operations.hpp"
#include "metaglot/ir/support/reals.hpp"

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

// Clipper leaves out each loop whose points are all collinear, and fails if it has none left. So a subject without
// area gives nothing, and a clip without area is simply absent.
cl::Paths combine(cl::ClipType operation, cl::PolyFillType rule, const cl::Paths& subject, const cl::Paths& clip = {},
                  int options = 0) {
    cl::Clipper clipper(options);
    if (!clipper.AddPaths(subject, cl::ptSubject, true)) {
        return {};
    }
    if (!clipper.AddPaths(clip, cl::ptClip, true) && operation == cl::ctIntersection) {
        return {};
    }
    cl::Paths loops;
    if (!clipper.Execute(operation, loops, rule, rule)) {
        throw Error(code::internal_error, "Clipper could not combine two areas");
    }
    return loops;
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
    // To part loops where they touch, Clipper compares each vertex with every other.
    const int options = vertex_count(loops) <= 4 * most_edges ? cl::ioStrictlySimple : 0;
    return grid.from_grid(combine(cl::ctUnion, rule, grid.to_grid(loops), {}, options));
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
    const cl::ClipType operation = keep == Keep::inside ? cl::ctIntersection : cl::ctDifference;
    return grid.from_grid(combine(operation, cl::pftEvenOdd, grid.to_grid(area), grid.to_grid(window)));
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

// Outlines lines on the grid. Clipper gives each vertex a spike as long as the pen's radius, and takes minutes where
// thousands of them cross. So a long line is outlined in short pieces, which are united in pairs.
class Stroker {
public:
    // Areas that overlap. Two are united only if they have at most `most_united` vertices together.
    using Pieces = std::vector<cl::Paths>;

    // The caps on the radius and the mitre keep the outline within Clipper's range, even if the width has overflowed.
    Stroker(const Pen& pen, double radius, double tolerance, std::size_t most_united)
        : pen_(pen),
          radius_(std::min(0x1p41, radius)),
          mitre_limit_(std::min(pen.mitre_limit, 0x1p19)),
          tolerance_(tolerance),
          most_united_(most_united) {}

    [[nodiscard]] Pieces outline(cl::Path line, bool is_closed) const {
        line.erase(std::unique(line.begin(), line.end()), line.end());
        if (is_closed && line.size() > 1 && line.front() == line.back()) {
            line.pop_back();
        }
        const bool has_joins = line.size() > (is_closed ? 1 : 2);
        if (!has_joins || (!has_corners() && line.size() <= most_points)) {
            return {offset({line}, is_closed ? cl::etClosedLine : end_type())};
        }
        if (is_closed) {
            line.insert(line.end(), {line[0], line[1]});
        } else if (pen_.cap == Cap::square) {
            line.front() = extended(line[1], line.front());
            line.back() = extended(line[line.size() - 2], line.back());
        } else if (pen_.cap == Cap::round) {
            return united(without_caps(line), {discs_at(line.front(), line.back())});
        }
        return without_caps(line);
    }

private:
    static constexpr std::size_t most_points = 32;
    static constexpr double least_radius = 4;

    // The halves share a segment, so that each join lies inside one of them.
    [[nodiscard]] Pieces without_caps(std::span<const cl::IntPoint> line) const {
        if (line.size() <= most_points) {
            const cl::Path piece(line.begin(), line.end());
            return {has_corners() ? with_corners(piece) : offset({piece}, cl::etOpenButt)};
        }
        const std::size_t middle = line.size() / 2;
        return united(without_caps(line.first(middle + 1)), without_caps(line.subspan(middle - 1)));
    }

    // Clipper has no bevel, and squares off a mitre that is too long, so it draws only the round joins.
    [[nodiscard]] bool has_corners() const { return pen_.join == Join::mitre || pen_.join == Join::bevel; }

    // One loop runs up a side of the line and down the other. It winds around all that the pen covers.
    [[nodiscard]] cl::Paths with_corners(cl::Path line) const {
        cl::Path loop;
        add_side(line, loop);
        std::reverse(line.begin(), line.end());
        add_side(line, loop);
        return combine(cl::ctUnion, cl::pftNonZero, {loop});
    }

    void add_side(const cl::Path& line, cl::Path& loop) const {
        Point before;
        for (std::size_t end = 1; end < line.size(); ++end) {
            const cl::IntPoint corner = line[end - 1];
            const Point side = -perpendicular(heading(corner, line[end]));
            const double closeness = 1 + dot(before, side);  // A mitre is sqrt(2 / closeness) widths long.
            if (end > 1 && cross(before, side) < 0) {
                loop.push_back(corner);  // On the inside of a turn.
            } else if (end > 1 && pen_.join == Join::mitre && closeness * mitre_limit_ * mitre_limit_ >= 2) {
                loop.push_back(moved(corner, (before + side) / closeness));
            }
            loop.insert(loop.end(), {moved(corner, side), moved(line[end], side)});
            before = side;
        }
    }

    [[nodiscard]] cl::Paths discs_at(cl::IntPoint first, cl::IntPoint second) const {
        return offset({{first}, {second}}, cl::etOpenRound);
    }

    [[nodiscard]] cl::Paths offset(const cl::Paths& lines, cl::EndType end) const {
        // A lone point becomes a square unless the join is round.
        const cl::JoinType join = has_corners() && end != cl::etOpenRound ? cl::jtSquare : cl::jtRound;
        cl::ClipperOffset clipper(mitre_limit_, tolerance_);
        clipper.AddPaths(lines, join, end);
        cl::Paths loops;
        clipper.Execute(loops, radius_);
        // This call returns no status. But if the pen spans a few steps of the grid, only a lone point may
        // cover nothing.
        if (loops.empty() && radius_ >= least_radius && lines.front().size() > 1) {
            throw Error(code::internal_error, "Clipper could not outline a line");
        }
        return loops;
    }

    [[nodiscard]] Pieces united(Pieces first, Pieces second) const {
        if (first.size() == 1 && second.size() == 1) {
            cl::Paths both = first.front();
            both.insert(both.end(), second.front().begin(), second.front().end());
            const auto add_size = [](std::size_t sum, const cl::Path& loop) { return sum + loop.size(); };
            if (std::accumulate(both.begin(), both.end(), std::size_t{0}, add_size) <= most_united_) {
                return {combine(cl::ctUnion, cl::pftNonZero, both)};
            }
        }
        std::ranges::move(second, std::back_inserter(first));
        return first;
    }

    [[nodiscard]] cl::EndType end_type() const {
        const cl::EndType flat = pen_.cap == Cap::square ? cl::etOpenSquare : cl::etOpenButt;
        return pen_.cap == Cap::round ? cl::etOpenRound : flat;
    }

    static Point heading(cl::IntPoint from, cl::IntPoint to) {
        return unit({static_cast<double>(to.X - from.X), static_cast<double>(to.Y - from.Y)});
    }

    [[nodiscard]] cl::IntPoint moved(cl::IntPoint point, Point radii) const {
        return {point.X + std::llround(radii.x * radius_), point.Y + std::llround(radii.y * radius_)};
    }

    // The point that lies one radius past `to`.
    [[nodiscard]] cl::IntPoint extended(cl::IntPoint from, cl::IntPoint to) const {
        return moved(to, heading(from, to));
    }

    const Pen& pen_;
    double radius_;
    double mitre_limit_;
    double tolerance_;
    std::size_t most_united_;
};

std::vector<Path> outline_in_pieces(const Subpath& line, const Pen& pen, double width, double tolerance,
                                    std::size_t most_united) {
    const Grid grid(bounds_of({line}).grown(width));
    const Stroker stroker(pen, width / 2 * grid.scale(), tolerance * grid.scale(), most_united);
    std::vector<Path> pieces;
    for (const cl::Paths& piece : stroker.outline(grid.to_grid({line}).front(), line.closed)) {
        pieces.push_back(grid.from_grid(piece));
    }
    return pieces;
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
    return std::move(outline_in_pieces(line, pen, width, tolerance, SIZE_MAX).front());
}

std::vector<Path> overlapping_stroke_outlines(const Subpath& line, const Pen& pen, double width, double tolerance) {
    return outline_in_pieces(line, pen, width, tolerance, 8 * most_edges);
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
