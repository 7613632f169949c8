#include "metaglot/formats/phigs/primitive_statements.hpp"

#include "metaglot/formats/phigs/terms.hpp"
#include "metaglot/ir/outline.hpp"
#include "metaglot/ir/splines.hpp"

namespace metaglot::phigs {
namespace {

ir::Statement spline_statement(const ir::Spline& spline) {
    std::vector<ir::Term> points;
    for (std::size_t index = 0; index < spline.points.size(); ++index) {
        const auto [x, y] = spline.points[index];
        const double weight = spline.rational ? spline.weights[index] : 1;
        points.push_back(spline.rational ? reals({x * weight, y * weight, 0, weight}) : reals({x, y, 0}));
    }
    return {"NURBCURVE", list({integer(spline.order), reals(spline.knots), real(spline.start), real(spline.end),
                               word(spline.rational ? "RATIONAL" : "NONRATIONAL"), list(std::move(points))})};
}

// Of an arc on its principal axes.
bool is_anticlockwise_circle(const ir::Arc& arc) {
    return std::abs(ir::length(arc.u) - ir::length(arc.v)) <= 1e-12 * ir::length(arc.u) && arc.sweep > 0;
}

bool starts_as_whole_area(const ir::Arc& given) {
    const ir::Arc arc = ir::on_principal_axes(given);
    return ir::coincide(given.u, is_anticlockwise_circle(arc) ? ir::Point{ir::length(arc.u), 0} : arc.u);
}

// An elliptical arc runs from its first axis towards its second, so it can keep a clockwise direction.
ir::Statement arc_statement(const ir::Arc& given, ir::Closure closure, bool is_whole_area) {
    ir::Arc arc = ir::on_principal_axes(given);
    const bool is_round = is_anticlockwise_circle(arc);
    if (is_round) {
        arc.start += std::atan2(arc.u.y, arc.u.x);
    } else if (arc.sweep < 0) {
        arc = {arc.centre, arc.u, -arc.v, -arc.start, -arc.sweep};
    }
    ir::Term terms = is_round ? list({point(arc.centre), real(ir::length(arc.u))})
                              : list({point(arc.centre), point(arc.u), point(arc.v)});
    if (is_whole_area) {
        return {is_round ? "FILLCIRCLE" : "FILLELLIPSE", std::move(terms)};
    }
    std::string name = is_round ? "CIRCULARARC" : "ELLIPTICALARC";
    terms.items.insert(terms.items.end(), {real(arc.start), real(arc.start + arc.sweep)});
    if (closure != ir::Closure::open) {
        name += "CLOSE";
        terms.items.push_back(word(closure == ir::Closure::pie ? "PIE" : "SEGMENT"));
    }
    return {std::move(name), std::move(terms)};
}

}  // namespace

std::optional<ir::Statement> curve_statement(const ir::Node& node, bool has_dashed_edge) {
    if (const auto* circle = node.as<ir::Circle>()) {
        return ir::Statement{"FILLCIRCLE", list({point(circle->centre), real(circle->radius)})};
    }
    if (const auto* spline = node.as<ir::Spline>(); spline != nullptr && ir::is_valid(*spline)) {
        return spline_statement(*spline);
    }
    const std::optional<ir::Arc> arc = ir::arc_of(node);
    if (!arc) {
        return std::nullopt;
    }
    if (node.is<ir::Ellipse>() && has_dashed_edge && !starts_as_whole_area(*arc)) {
        return arc_statement(*arc, ir::Closure::chord, false);
    }
    return arc_statement(*arc, ir::closure_of(node), node.is<ir::Ellipse>());
}

ir::Statement flagged_area_statement(const ir::PolygonSet& set) {
    std::vector<ir::Term> flags;
    std::vector<ir::Term> contours;
    bool starts_contour = true;
    for (const auto& [position, edge] : set.vertices) {
        if (starts_contour) {
            flags.push_back(group({}));
            contours.push_back(group({}));
        }
        flags.back().items.push_back(
            word(edge == ir::EdgeOut::visible || edge == ir::EdgeOut::close_visible ? "ON" : "OFF"));
        contours.back().items.push_back(group({point(position)}));
        starts_contour = edge >= ir::EdgeOut::close_invisible;
    }
    return {"FILLAREASETDATA", list({word("NONE"), word("EDGE_VISIBILITY_FLAGS"), word("COORD"),
                                     group(std::move(flags)), group(std::move(contours))})};
}

ir::Term matrix_term(const ir::Matrix& matrix) {
    return list({reals({matrix.a, matrix.b, matrix.c}), reals({matrix.d, matrix.e, matrix.f}), reals({0, 0, 1})});
}

}  // namespace metaglot::phigs
