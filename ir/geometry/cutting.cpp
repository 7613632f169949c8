#include "metaglot/ir/geometry/cutting.hpp"

#include <algorithm>
#include <array>
#include <iterator>
#include <map>
#include <numeric>
#include <set>
#include <utility>

#include "metaglot/ir/geometry/path_operations.hpp"

namespace metaglot::ir {
namespace {

// One side of a vertical or horizontal line.
struct HalfPlane {
    double Point::*axis;
    double limit;
    bool keeps_lower;

    [[nodiscard]] bool holds(Point point) const { return keeps_lower ? point.*axis <= limit : point.*axis >= limit; }

    // Interpolates from the nearer end, since the other end may be so far away that its rounding error is visible.
    [[nodiscard]] Point crossing(Point first, Point second) const {
        if (std::abs(first.*axis - limit) > std::abs(second.*axis - limit)) {
            std::swap(first, second);
        }
        Point point = between(first, second, (limit - first.*axis) / (second.*axis - first.*axis));
        point.*axis = limit;
        return point;
    }
};

std::array<HalfPlane, 4> sides_of(const Box& box) {
    return {{{&Point::x, box.low.x, false},
             {&Point::x, box.high.x, true},
             {&Point::y, box.low.y, false},
             {&Point::y, box.high.y, true}}};
}

// Returns whether any of the edge is left.
bool trim_edge(Point& from, Point& to, const std::array<HalfPlane, 4>& sides) {
    for (const HalfPlane& side : sides) {
        if (!side.holds(from) && !side.holds(to)) {
            return false;
        }
        if (!side.holds(from)) {
            from = side.crossing(from, to);
        } else if (!side.holds(to)) {
            to = side.crossing(from, to);
        }
    }
    return true;
}

// Sutherland-Hodgman clipping. It preserves the even-odd fill of self-intersecting loops.
Path area_in_half_plane(const Path& area, const HalfPlane& side) {
    Path kept;
    for (const Subpath& loop : area) {
        std::vector<Point> points;
        for (std::size_t index = 0; index < loop.points.size(); ++index) {
            const Point from = loop.points[index];
            const Point to = loop.points[(index + 1) % loop.points.size()];
            if (side.holds(from)) {
                points.push_back(from);
            }
            if (side.holds(from) != side.holds(to)) {
                points.push_back(side.crossing(from, to));
            }
        }
        if (!points.empty()) {
            kept.push_back({std::move(points), {}, true});
        }
    }
    return kept;
}

struct Halves {
    Path lower;
    Path upper;

    [[nodiscard]] std::size_t longer() const { return std::max(vertex_count(lower), vertex_count(upper)); }
};

Halves halves_at_median(const Path& area, double Point::*axis, double overlap) {
    std::vector<double> values;
    for (const Subpath& loop : area) {
        std::transform(loop.points.begin(), loop.points.end(), std::back_inserter(values),
                       [&](Point point) { return point.*axis; });
    }
    const auto median = values.begin() + std::ssize(values) / 2;
    std::nth_element(values.begin(), median, values.end());
    return {area_in_half_plane(area, {axis, *median + overlap, true}),
            area_in_half_plane(area, {axis, *median - overlap, false})};
}

void add_pieces(Path area, std::size_t most_points, double overlap, std::vector<Path>& pieces) {
    if (const std::size_t points = vertex_count(area); points > most_points) {
        Halves across = halves_at_median(area, &Point::x, overlap);
        Halves along = halves_at_median(area, &Point::y, overlap);
        Halves& better = across.longer() < along.longer() ? across : along;
        if (better.longer() < points / 3 * 2) {
            add_pieces(std::move(better.lower), most_points, overlap, pieces);
            add_pieces(std::move(better.upper), most_points, overlap, pieces);
            return;
        }
    }
    if (!area.empty()) {
        pieces.push_back(std::move(area));
    }
}

// Each cut leaves edges that run to and fro along it and enclose nothing.
void drop_straight_runs(Path& area) {
    const auto are_aligned = [](Point first, Point second, Point third) {
        return (first.x == second.x && second.x == third.x) || (first.y == second.y && second.y == third.y);
    };
    for (Subpath& loop : area) {
        std::vector<Point> kept;
        for (const Point point : loop.points) {
            while (kept.size() >= 2 && are_aligned(kept[kept.size() - 2], kept.back(), point)) {
                kept.pop_back();
            }
            kept.push_back(point);
        }
        loop.points = std::move(kept);
    }
    std::erase_if(area, [](const Subpath& loop) { return loop.points.size() < 3; });
}

// Under the even-odd rule, an edge that is drawn twice has no effect, and the others may be joined in any order.
Path without_repeated_edges(const Path& area) {
    using Vertex = std::pair<double, double>;
    std::map<Vertex, std::set<Vertex>> neighbours;
    const auto toggle_edge = [&](Vertex from, Vertex to) {
        if (neighbours[from].erase(to) + neighbours[to].erase(from) == 0 && from != to) {
            neighbours[from].insert(to);
            neighbours[to].insert(from);
        }
    };
    for (const Subpath& loop : area) {
        Point from = loop.points.back();
        for (const Point to : loop.points) {
            toggle_edge({from.x, from.y}, {to.x, to.y});
            from = to;
        }
    }
    // Each vertex has an even number of edges, so a walk can only end where it began.
    Path loops;
    for (const auto& entry : neighbours) {
        std::vector<Point> points;
        for (Vertex at = entry.first; !neighbours[at].empty();) {
            points.push_back({at.first, at.second});
            const Vertex next = *neighbours[at].begin();
            toggle_edge(at, next);
            at = next;
        }
        if (!points.empty()) {
            loops.push_back({std::move(points), {}, true});
        }
    }
    return loops;
}

}  // namespace

std::vector<LinePart> stretches_within(const std::vector<Point>& chain, const Box& box, std::size_t most_points) {
    const std::array<HalfPlane, 4> sides = sides_of(box);
    std::vector<LinePart> stretches;
    double distance = 0;
    bool is_open = false;
    for (std::size_t end = 1; end < chain.size(); ++end) {
        Point from = chain[end - 1];
        Point to = chain[end];
        const bool is_inside = trim_edge(from, to, sides);
        if (is_inside && is_open) {
            stretches.back().points.push_back(to);
        }
        if (is_inside && (!is_open || stretches.back().points.size() >= most_points)) {
            stretches.push_back({{from, to}, distance + length(from - chain[end - 1])});
        }
        is_open = is_inside && to == chain[end];
        distance += length(chain[end] - chain[end - 1]);
    }
    return stretches;
}

Path area_within(const Path& area, const Box& box) {
    Path kept = area;
    for (const HalfPlane& side : sides_of(box)) {
        kept = area_in_half_plane(kept, side);
    }
    return kept;
}

std::vector<Shape> parts_within(const Shape& shape, const Box& box, double tolerance) {
    Path flat = Flattener(tolerance)(shape.path);
    std::vector<Shape> parts;
    if (Path area = shape.fill ? area_within(flat, box) : Path(); !area.empty()) {
        parts.push_back({std::move(area), shape.fill, {}, shape.abuts});
    }
    if (!shape.stroke) {
        return parts;
    }
    const Pen& pen = *shape.stroke;
    const double cycle = std::accumulate(pen.dashes.begin(), pen.dashes.end(), 0.0);
    for (Subpath& line : flat) {
        if (box.contains(bounds_of({line}))) {
            parts.push_back({{line}, {}, pen});
            continue;
        }
        if (line.closed && pen.dashes.empty()) {
            // It starts outside the box, where the loss of a join does not show.
            const auto is_inside = [&](Point point) { return box.contains({point, point}); };
            std::ranges::rotate(line.points, std::ranges::find_if_not(line.points, is_inside));
        }
        for (LinePart& stretch : stretches_within(chain_of(line), box, SIZE_MAX)) {
            Pen shifted = pen;
            shifted.dash_offset = cycle > 0 ? std::fmod(pen.dash_offset + stretch.distance / cycle, 1) : 0;
            parts.push_back({{{std::move(stretch.points)}}, {}, std::move(shifted)});
        }
    }
    return parts;
}

std::vector<Path> split_area(Path area, std::size_t most_points, double overlap) {
    std::vector<Path> pieces;
    add_pieces(std::move(area), most_points, overlap, pieces);
    return pieces;
}

bool dice_area(Path area, std::size_t most_points, double overlap, double grain,
               const std::function<void(const Path&)>& take) {
    drop_straight_runs(area);
    area = without_repeated_edges(area);
    if (area.empty()) {
        return false;
    }
    const Box box = bounds_of(area);
    const bool fits = vertex_count(area) <= most_points;
    if (fits || !(box.longer_side() > grain)) {
        take(fits ? area : Path{polygon_of(box)});
        return !fits;
    }
    double Point::*const axis = box.size().x > box.size().y ? &Point::x : &Point::y;
    const double middle = between(box.low, box.high, 0.5).*axis;
    const double margin = std::min(overlap, box.longer_side() / 16);
    bool was_filled = false;
    for (const HalfPlane& half : {HalfPlane{axis, middle + margin, true}, HalfPlane{axis, middle - margin, false}}) {
        was_filled = dice_area(area_in_half_plane(area, half), most_points, overlap, grain, take) || was_filled;
    }
    return was_filled;
}

// At worst every edge crosses the whole area. A grid of n by n parts then has 1/n of the edges in each part.
double estimate_diced_points(const Path& area, std::size_t most_points) {
    const auto points = static_cast<double>(vertex_count(area));
    return 8 * points * points / static_cast<double>(most_points);
}

}  // namespace metaglot::ir
