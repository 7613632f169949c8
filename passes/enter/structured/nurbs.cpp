#include "metaglot/passes/enter/structured/nurbs.hpp"

#include <algorithm>

#include "metaglot/ir/dialects/spatial_lists.hpp"
#include "metaglot/ir/geometry/clipping.hpp"
#include "metaglot/ir/geometry/splines.hpp"
#include "metaglot/passes/support/window.hpp"

namespace metaglot::passes {
namespace {

constexpr int curve_steps_per_span = 24;
constexpr int surface_steps_per_span = 8;

// Colours are blended as points are, with their components as coordinates.
void add_control_colours(const std::vector<ir::ColourValue>& colours, bool is_rational,
                         std::vector<ir::WeightedPoint>& points) {
    for (const ir::ColourValue& colour : colours) {
        const auto* index = std::get_if<ir::Integer>(&colour);
        std::vector<double> numbers =
            index != nullptr ? std::vector{static_cast<double>(*index)} : std::get<std::vector<double>>(colour);
        double weight = 1;
        if (is_rational && !numbers.empty()) {
            weight = numbers.back();
            numbers.pop_back();
        }
        numbers.resize(3);
        points.push_back({numbers[0], numbers[1], numbers[2], weight});
    }
}

std::optional<ir::Colour> as_colour(ir::Integer type, Point3 value) {
    return ir::colour_in(type, std::vector{value.x, value.y, value.z});
}

void accumulate(ir::WeightedPoint& sum, const ir::WeightedPoint& point, double share) {
    sum = {sum.x + point.x * share, sum.y + point.y * share, sum.z + point.z * share,
           sum.weight + point.weight * share};
}

std::vector<double> subdivided(const std::vector<double>& breaks, int steps) {
    std::vector<double> values;
    for (std::size_t span = 0; span + 1 < breaks.size(); ++span) {
        for (int step = 0; step < steps; ++step) {
            values.push_back(std::lerp(breaks[span], breaks[span + 1], static_cast<double>(step) / steps));
        }
    }
    values.insert(values.end(), breaks.end() - (breaks.empty() ? 0 : 1), breaks.end());
    return values;
}

// Parameter values that follow the curve closely enough.
std::vector<double> samples_of(const ir::Spline3& curve) {
    return subdivided(ir::spline_breaks(curve.knots, curve.order, curve.start, curve.end),
                      curve.order > 2 ? curve_steps_per_span : 1);
}

// Those for one direction of a surface.
std::vector<double> samples_of(const std::vector<double>& knots, ir::Integer order) {
    const double first = knots[static_cast<std::size_t>(order) - 1];
    const double last = knots[ir::control_point_count(knots, order)];
    return subdivided(ir::spline_breaks(knots, order, first, last), surface_steps_per_span);
}

Point3 point_on_surface(const ir::SurfaceBasis& basis, const std::vector<ir::WeightedPoint>& points,
                        ir::Point parameters) {
    const ir::SplineBasis across = ir::spline_basis(basis.u_knots, basis.u_order, parameters.x);
    const ir::SplineBasis along = ir::spline_basis(basis.v_knots, basis.v_order, parameters.y);
    const std::size_t columns = ir::control_point_count(basis.u_knots, basis.u_order);
    ir::WeightedPoint sum{.weight = 0};
    for (std::size_t row = 0; row < along.weights.size(); ++row) {
        for (std::size_t column = 0; column < across.weights.size(); ++column) {
            accumulate(sum, points[(along.first + row) * columns + across.first + column],
                       along.weights[row] * across.weights[column]);
        }
    }
    return unweighted(sum);
}

// Takes a contour from parameter space on to the surface.
Contour on_surface(const ir::NurbSurface& surface, const std::vector<ir::Point>& parameters) {
    Contour contour;
    for (const ir::Point point : parameters) {
        contour.push_back({point_on_surface(surface.basis, surface.control.points, point), {}, false});
    }
    return contour;
}

// Nothing if there is no colour surface, or its knots do not suit its colours.
std::optional<std::vector<ir::WeightedPoint>> control_colours(const ir::NurbSurface& surface) {
    if (!surface.colours) {
        return std::nullopt;
    }
    std::vector<ir::WeightedPoint> points;
    for (const std::vector<ir::ColourValue>& row : surface.colours->colours) {
        add_control_colours(row, surface.colours->rational, points);
    }
    return ir::is_valid(surface.colours->basis, points.size()) ? std::optional(std::move(points)) : std::nullopt;
}

// The loops in parameter space. `edges` gets the curves whose flag is on.
ir::Path trim_path(const std::vector<ir::TrimLoop>& loops, std::vector<std::vector<ir::Point>>& edges) {
    ir::Path path;
    for (const ir::TrimLoop& loop : loops) {
        path.push_back({.closed = true});
        for (const ir::TrimCurve& curve : loop) {
            // A straight piece too must be cut up, since the surface bends it.
            const int steps = curve.spline.order == 2 ? surface_steps_per_span : 1;
            std::vector<ir::Point> points;
            for (const double parameter : subdivided(samples_of(curve.spline), steps)) {
                points.push_back(point_on(curve.spline, parameter).flat());
            }
            path.back().points.insert(path.back().points.end(), points.begin(), points.end());
            if (curve.visible == ir::Switch::on) {
                edges.push_back(std::move(points));
            }
        }
    }
    return path;
}

std::vector<ir::Point> border(const std::vector<double>& columns, const std::vector<double>& rows) {
    std::vector<ir::Point> points;
    std::for_each(columns.begin(), columns.end(), [&](double u) { points.push_back({u, rows.front()}); });
    std::for_each(rows.begin() + 1, rows.end(), [&](double v) { points.push_back({columns.back(), v}); });
    std::for_each(columns.rbegin() + 1, columns.rend(), [&](double u) { points.push_back({u, rows.back()}); });
    std::for_each(rows.rbegin() + 1, rows.rend(), [&](double v) { points.push_back({columns.front(), v}); });
    return points;
}

}  // namespace

Point3 unweighted(const ir::WeightedPoint& point) {
    return Point3{point.x, point.y, point.z} * (point.weight == 0 ? 1 : 1 / point.weight);
}

bool has_valid_limits(const ir::Spline3& curve) {
    return curve.knots[static_cast<std::size_t>(curve.order) - 1] <= curve.start && curve.start <= curve.end &&
           curve.end <= curve.knots[curve.control.points.size()];
}

Point3 point_on(const ir::Spline3& curve, double parameter) {
    const ir::SplineBasis basis = ir::spline_basis(curve.knots, curve.order, parameter);
    ir::WeightedPoint sum{.weight = 0};
    for (std::size_t index = 0; index < basis.weights.size(); ++index) {
        accumulate(sum, curve.control.points[basis.first + index], basis.weights[index]);
    }
    return unweighted(sum);
}

Contour sampled(const ir::Spline3& curve, const std::optional<ir::ColourCurve>& colours) {
    ir::Spline3 blend;
    if (colours) {
        blend = {colours->order, colours->knots};
        add_control_colours(colours->colours, colours->rational, blend.control.points);
    }
    const bool is_coloured = colours && ir::is_valid(blend);
    Contour vertices;
    for (const double parameter : samples_of(curve)) {
        vertices.push_back({point_on(curve, parameter),
                            is_coloured ? as_colour(colours->colour_type, point_on(blend, parameter)) : std::nullopt});
    }
    return vertices;
}

bool has_usable_colours(const ir::NurbSurface& surface) {
    return !surface.colours || (control_colours(surface) && as_colour(surface.colours->colour_type, {}));
}

bool tessellate(const ir::NurbSurface& surface, const SurfaceReceiver& receiver) {
    if (!ir::is_valid(surface)) {
        return false;
    }
    const std::vector<double> columns = samples_of(surface.basis.u_knots, surface.basis.u_order);
    const std::vector<double> rows = samples_of(surface.basis.v_knots, surface.basis.v_order);
    if (columns.empty() || rows.empty()) {
        return false;
    }
    const std::optional<std::vector<ir::WeightedPoint>> colours = control_colours(surface);
    std::vector<std::vector<ir::Point>> edges;
    const ir::Path trim = trim_path(surface.trim_loops, edges);
    receiver.announce(static_cast<double>(columns.size() * rows.size()));
    Window trimmed(trim.empty() ? ir::Clip() : ir::Clip{{trim}}, ir::Flattener(1));
    for (std::size_t row = 0; row + 1 < rows.size(); ++row) {
        for (std::size_t column = 0; column + 1 < columns.size(); ++column) {
            const ir::Box cell{{columns[column], rows[row]}, {columns[column + 1], rows[row + 1]}};
            Facet facet;
            for (const ir::Subpath& piece : trimmed.cut_area({ir::polygon_of(cell)})) {
                facet.contours.push_back(on_surface(surface, piece.points));
            }
            const Contour corners = on_surface(surface, ir::polygon_of(cell).points);
            facet.normal = cross(corners[2].point - corners[0].point, corners[3].point - corners[1].point);
            if (colours) {
                const Point3 blend = point_on_surface(surface.colours->basis, *colours, (cell.low + cell.high) / 2);
                facet.colour = as_colour(surface.colours->colour_type, blend);
            }
            receiver.facet(std::move(facet));
        }
    }
    if (trim.empty()) {
        edges.push_back(border(columns, rows));
    }
    std::for_each(edges.begin(), edges.end(), [&](const auto& edge) { receiver.edge(on_surface(surface, edge)); });
    return true;
}

}  // namespace metaglot::passes
