#include "metaglot/ir/geometry/path_operations.hpp"

#include "metaglot/ir/support/reals.hpp"

namespace metaglot::ir {
namespace {

Point point_on_cubic(Point start, const Cubic& cubic, Point end, double t) {
    const double s = 1 - t;
    return start * (s * s * s) + cubic.first * (3 * s * s * t) + cubic.second * (3 * s * t * t) + end * (t * t * t);
}

void add_extremes(Box& box, const Arc& arc) {
    const double first = std::min(arc.start, arc.start + arc.sweep);
    for (const double angle : {std::atan2(arc.v.x, arc.u.x), std::atan2(arc.v.y, arc.u.y)}) {
        for (const double extreme : {angle, angle + pi}) {
            const double turned = extreme - first;
            if (turned - full_turn * std::floor(turned / full_turn) <= std::abs(arc.sweep)) {
                box.add(point_on(arc, extreme));
            }
        }
    }
}

// The extremes lie at the roots of each coordinate's derivative, which is a quadratic.
void add_extremes(Box& box, Point start, const Cubic& cubic, Point end) {
    const Point squared = end - start + (cubic.first - cubic.second) * 3;
    const Point linear = (start - cubic.first * 2 + cubic.second) * 2;
    const Point constant = cubic.first - start;
    for (double Point::*axis : {&Point::x, &Point::y}) {
        const double discriminant = linear.*axis * linear.*axis - 4 * squared.*axis * constant.*axis;
        const double half_sum = -(linear.*axis + std::copysign(std::sqrt(discriminant), linear.*axis)) / 2;
        for (const double t : {half_sum / squared.*axis, constant.*axis / half_sum}) {
            if (t > 0 && t < 1) {
                box.add(point_on_cubic(start, cubic, end, t));
            }
        }
    }
}

// A cubic strays from a quarter circle by 0.00028 of the radius, and the error falls with the sixth power of the angle.
void add_as_cubics(Subpath& subpath, const Arc& arc, double tolerance) {
    constexpr double error_of_quarter = 2.8e-4;
    constexpr Integer most_pieces = 256;
    const double error = error_of_quarter * std::hypot(length(arc.u), length(arc.v));
    const double pieces_per_quarter = std::max(std::pow(error / tolerance, 1.0 / 6), 1.0);
    const Integer pieces =
        clamped_integer(std::ceil(std::abs(arc.sweep) / (pi / 2) * pieces_per_quarter), 1, most_pieces);
    const double step = arc.sweep / static_cast<double>(pieces);
    const double handle = 4.0 / 3 * std::tan(step / 4);
    const auto handle_at = [&](double angle) { return (arc.v * std::cos(angle) - arc.u * std::sin(angle)) * handle; };
    for (Integer piece = 0; piece < pieces; ++piece) {
        const double from = arc.start + step * static_cast<double>(piece);
        const Point end = point_on(arc, from + step);
        add_cubic(subpath, point_on(arc, from) + handle_at(from), end - handle_at(from + step), end);
    }
}

}  // namespace

Point point_on(const Arc& arc, double angle) {
    // Snap to zero at multiples of 90 degrees, where std::sin and std::cos leave a rounding error.
    const auto settle = [](double value) { return std::abs(value) < 1e-15 ? 0 : value; };
    return arc.centre + arc.u * settle(std::cos(angle)) + arc.v * settle(std::sin(angle));
}

Arc on_principal_axes(const Arc& arc) {
    const double difference = dot(arc.u, arc.u) - dot(arc.v, arc.v);
    const double shear = 2 * dot(arc.u, arc.v);
    const bool is_circle = std::hypot(difference, shear) <= 1e-12 * dot(arc.u, arc.u);
    const double turn = is_circle ? 0 : std::atan2(shear, difference) / 2;
    const Arc at_origin{{}, arc.u, arc.v};
    Arc result{arc.centre, point_on(at_origin, turn), point_on(at_origin, turn + pi / 2), arc.start - turn, arc.sweep};
    if (cross(result.u, result.v) < 0) {
        result = {result.centre, result.u, -result.v, -result.start, -result.sweep};
    }
    return result;
}

bool coincide(Point first, Point second) {
    return length(first - second) <= 1e-9 * (length(first) + length(second));
}

bool are_in_line(Point first, Point second) {
    return std::abs(cross(first, second)) <= 1e-7 * length(first) * length(second);
}

void add_arc(Subpath& subpath, const Arc& arc) {
    const Point start = point_on(arc, arc.start);
    if (subpath.points.empty() || !coincide(subpath.points.back(), start)) {
        subpath.points.push_back(start);
    }
    subpath.bends.push_back({subpath.points.size(), arc});
    subpath.points.push_back(std::abs(arc.sweep) >= full_turn ? start : point_on(arc, arc.start + arc.sweep));
}

void add_cubic(Subpath& subpath, Point first, Point second, Point end) {
    subpath.bends.push_back({subpath.points.size(), Cubic{first, second}});
    subpath.points.push_back(end);
}

void join(Subpath& subpath, const Subpath& next) {
    if (!subpath.points.empty() && !next.points.empty() && coincide(subpath.points.back(), next.points.front())) {
        subpath.points.pop_back();
    }
    for (const Bend& bend : next.bends) {
        subpath.bends.push_back({bend.end + subpath.points.size(), bend.shape});
    }
    subpath.points.insert(subpath.points.end(), next.points.begin(), next.points.end());
}

Subpath polygon_of(const Box& box) {
    const auto corners = box.corners();
    return {{corners.begin(), corners.end()}, {}, true};
}

void transform(Path& path, const Matrix& matrix) {
    for (Subpath& subpath : path) {
        for (Point& point : subpath.points) {
            point = matrix * point;
        }
        for (Bend& bend : subpath.bends) {
            if (auto* arc = std::get_if<Arc>(&bend.shape)) {
                *arc = {matrix * arc->centre, transform_vector(matrix, arc->u), transform_vector(matrix, arc->v),
                        arc->start, arc->sweep};
            } else {
                auto& cubic = std::get<Cubic>(bend.shape);
                cubic = {matrix * cubic.first, matrix * cubic.second};
            }
        }
    }
}

Box bounds_of(const Path& path) {
    Box box;
    for (const Subpath& subpath : path) {
        for (const Point point : subpath.points) {
            box.add(point);
        }
        for (const Bend& bend : subpath.bends) {
            if (const auto* arc = std::get_if<Arc>(&bend.shape)) {
                add_extremes(box, *arc);
            } else {
                add_extremes(box, subpath.points[bend.end - 1], std::get<Cubic>(bend.shape), subpath.points[bend.end]);
            }
        }
    }
    return box;
}

bool has_bends(const Path& path) {
    return std::any_of(path.begin(), path.end(), [](const Subpath& subpath) { return !subpath.bends.empty(); });
}

std::size_t vertex_count(const Path& path) {
    std::size_t count = 0;
    for (const Subpath& subpath : path) {
        count += subpath.points.size();
    }
    return count;
}

bool has_no_area(const Path& boundary) {
    const Point origin = boundary.front().points.front();
    Point along;  // The longest offset so far, since the direction of a short one is sensitive to rounding.
    const auto is_in_line = [&](Point offset) {
        constexpr double rounding = 1e-7;
        const double area = cross(along, offset);
        along = dot(offset, offset) > dot(along, along) ? offset : along;
        return std::abs(area) <= rounding * dot(along, along);
    };
    const auto bend_is_in_line = [&](const Bend& bend) {
        const auto* arc = std::get_if<Arc>(&bend.shape);
        return arc != nullptr ? is_in_line(arc->u) && is_in_line(arc->v)
                              : is_in_line(std::get<Cubic>(bend.shape).first - origin) &&
                                    is_in_line(std::get<Cubic>(bend.shape).second - origin);
    };
    return std::all_of(boundary.begin(), boundary.end(), [&](const Subpath& loop) {
        return std::all_of(loop.points.begin(), loop.points.end(),
                           [&](Point point) { return is_in_line(point - origin); }) &&
               std::all_of(loop.bends.begin(), loop.bends.end(), bend_is_in_line);
    });
}

bool is_dot(const Subpath& subpath) {
    const auto& points = subpath.points;
    const auto is_straight_or_tiny = [&](const Bend& bend) {
        const auto* arc = std::get_if<Arc>(&bend.shape);
        return arc != nullptr ? arc->u == Point{} && arc->v == Point{}
                              : std::get<Cubic>(bend.shape).first == points.front() &&
                                    std::get<Cubic>(bend.shape).second == points.front();
    };
    return std::all_of(points.begin(), points.end(), [&](Point point) { return point == points.front(); }) &&
           std::all_of(subpath.bends.begin(), subpath.bends.end(), is_straight_or_tiny);
}

double signed_area(const std::vector<Point>& loop) {
    double doubled = 0;
    for (std::size_t end = 2; end < loop.size(); ++end) {
        doubled += cross(loop[end - 1] - loop.front(), loop[end] - loop.front());
    }
    return doubled / 2;
}

Subpath with_cubics_only(const Subpath& subpath, double tolerance) {
    Subpath result{.closed = subpath.closed};
    auto bend = subpath.bends.begin();
    for (std::size_t index = 0; index < subpath.points.size(); ++index) {
        if (bend == subpath.bends.end() || bend->end != index) {
            result.points.push_back(subpath.points[index]);
            continue;
        }
        if (const auto* cubic = std::get_if<Cubic>(&bend->shape)) {
            add_cubic(result, cubic->first, cubic->second, subpath.points[index]);
        } else {
            add_as_cubics(result, std::get<Arc>(bend->shape), tolerance);
        }
        ++bend;
    }
    return result;
}

Path with_lengthened_dots(Path path, double length) {
    for (Subpath& line : path) {
        if (line.points.size() == 2 && line.bends.empty() && line.points[0] == line.points[1]) {
            line.points[1].x += length;
        }
    }
    return path;
}

double sweep_between(double start, double end) {
    const double sweep = end - start - full_turn * std::floor((end - start) / full_turn);
    return sweep < 1e-12 ? full_turn : sweep;
}

Integer Flattener::steps_for(double error_of_one, Integer fewest) {
    constexpr Integer most_steps = 8192;
    const Integer steps = clamped_integer(std::ceil(std::sqrt(error_of_one / tolerance_)), fewest, most_steps);
    record_deviation(error_of_one / static_cast<double>(steps * steps));
    return steps;
}

Subpath Flattener::operator()(const Subpath& subpath) {
    Subpath flat{{}, {}, subpath.closed};
    const auto sample = [&](Integer steps, const auto& point_at) {
        for (Integer step = 1; step < steps; ++step) {
            flat.points.push_back(point_at(static_cast<double>(step) / static_cast<double>(steps)));
        }
    };
    auto bend = subpath.bends.begin();
    for (std::size_t index = 0; index < subpath.points.size(); ++index) {
        const Point end = subpath.points[index];
        if (bend != subpath.bends.end() && bend->end == index) {
            // A chord's error is at most an eighth of the second derivative times the square of the step.
            if (const auto* arc = std::get_if<Arc>(&bend->shape)) {
                const double radius = length(on_principal_axes(*arc).u);
                sample(steps_for(radius * arc->sweep * arc->sweep / 8, clamped_integer(std::abs(arc->sweep), 1, 8)),
                       [&](double t) { return point_on(*arc, arc->start + arc->sweep * t); });
            } else {
                const auto& cubic = std::get<Cubic>(bend->shape);
                const Point start = subpath.points[index - 1];
                const double bulge = std::max(length(start - cubic.first * 2 + cubic.second),
                                              length(cubic.first - cubic.second * 2 + end));
                sample(steps_for(6 * bulge / 8), [&](double t) { return point_on_cubic(start, cubic, end, t); });
            }
            ++bend;
        }
        flat.points.push_back(end);
    }
    return flat;
}

Path Flattener::operator()(const Path& path) {
    Path flat;
    for (const Subpath& subpath : path) {
        flat.push_back((*this)(subpath));
    }
    return flat;
}

std::vector<Point> chain_of(const Subpath& flat) {
    std::vector<Point> points = flat.points;
    if (flat.closed && !points.empty() && points.front() != points.back()) {
        points.push_back(points.front());
    }
    return points;
}

std::shared_ptr<const TextPath> text_path_along(Path line) {
    if (line.empty()) {
        return nullptr;
    }
    Flattener flattener(bounds_of(line).longer_side() / 10000);
    std::vector<Point> points = chain_of(flattener(line.front()));
    std::vector<double> distances(points.size());
    for (std::size_t index = 1; index < points.size(); ++index) {
        distances[index] = distances[index - 1] + length(points[index] - points[index - 1]);
    }
    return std::make_shared<TextPath>(TextPath{std::move(line), std::move(points), std::move(distances)});
}

bool encloses(const Path& flat, Point point) {
    bool inside = false;
    for (const Subpath& loop : flat) {
        for (std::size_t index = 0; index < loop.points.size(); ++index) {
            const Point from = loop.points[index];
            const Point to = loop.points[(index + 1) % loop.points.size()];
            if ((from.y > point.y) != (to.y > point.y) &&
                point.x < from.x + (point.y - from.y) / (to.y - from.y) * (to.x - from.x)) {
                inside = !inside;
            }
        }
    }
    return inside;
}

}  // namespace metaglot::ir
