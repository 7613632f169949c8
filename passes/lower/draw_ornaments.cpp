#include <algorithm>
#include <numeric>

#include "metaglot/ir/codes/line_style_approximated.hpp"
#include "metaglot/ir/dialects/vocabulary.hpp"
#include "metaglot/ir/fonts/bounds.hpp"
#include "metaglot/ir/geometry/clips.hpp"
#include "metaglot/ir/geometry/line_styles.hpp"
#include "metaglot/passes/passes.hpp"
#include "metaglot/passes/support/clip_bounds.hpp"
#include "metaglot/passes/support/ink.hpp"
#include "metaglot/passes/support/styled_pass.hpp"

namespace metaglot::passes {
namespace {

namespace line_type = ir::line_type;

bool is_fitted(const ir::Pen& pen) {
    return ir::is_dashed(pen) && pen.continuation >= ir::Continuation::restart;
}

bool is_ornate(const ir::Pen& pen) {
    return ir::has_end_marks(pen) || pen.type >= line_type::freehand_break || ir::needs_own_caps(pen) || is_fitted(pen);
}

// Each piece of the line would get arrows, or start its dashes afresh.
bool is_changed_by_a_cut(const ir::Pen& pen) {
    return pen.clip_mode != ir::ClipMode::shape && (ir::has_end_marks(pen) || is_fitted(pen));
}

bool has_line_ends(const ir::Pen& pen) {
    return pen.cap != ir::Cap::unspecified || pen.join != ir::Join::unspecified;
}

void make_plain(ir::Pen& pen) {
    pen.cap = ir::needs_own_caps(pen) ? ir::Cap::butt : pen.cap;
    pen.type = ir::has_end_marks(pen) || pen.type >= line_type::freehand_break ? line_type::solid : pen.type;
    pen.continuation = ir::Continuation::unspecified;
}

struct LineEnd {
    ir::Point point;
    ir::Point outward;
};

template <typename Iterator>
LineEnd end_at(Iterator first, Iterator last) {
    const Iterator inner = std::find_if(first, last, [&](ir::Point point) { return point != *first; });
    return {*first, inner == last ? ir::Point{1, 0} : ir::unit(*first - *inner)};
}

class DrawOrnaments final : public StyledPass {
public:
    using StyledPass::StyledPass;

private:
    void draw(ir::Node& node) override {
        const ir::Role role = ir::role_of(node);
        const bool is_line = role == ir::Role::line;
        if ((!is_line && role != ir::Role::area) || is_left_to_target(node, is_line)) {
            emit(node);
            return;
        }
        if (!target_has(ir::Feature::caps_and_joins) && target().carries_notes &&
            (is_line ? has_line_ends(node.style->line)
                     : any_edge(node, [](const ir::Style& style) { return has_line_ends(style.edge); }))) {
            report(ir::code::line_style_approximated, node.origin,
                   "the target has no caps and joins; a note keeps them for the way back");
        }
        if (is_line && is_ornate(node.style->line)) {
            draw_line(node);
            return;
        }
        if (!is_line && any_edge(node, [](const ir::Style& style) { return is_ornate(style.edge); })) {
            report(ir::code::line_style_approximated, node.origin,
                   "an edge was drawn with plain caps and continuous dashes");
            restyle_all(node, [](ir::Style& style) { make_plain(style.edge); });
        }
        emit(node);
    }

    // A profile may have every ornament but the triangular cap.
    bool is_left_to_target(const ir::Node& node, bool is_line) {
        if (!target_has(ir::Feature::line_ornaments) || !target_has(ir::Feature::caps_and_joins) ||
            may_be_cut_up(node, is_line)) {
            return false;
        }
        const bool has_triangles =
            is_line ? node.style->line.cap == ir::Cap::triangle
                    : any_edge(node, [](const ir::Style& style) { return style.edge.cap == ir::Cap::triangle; });
        return !has_triangles || allows(ir::set::line_caps({static_cast<ir::Integer>(ir::Cap::triangle), 1}));
    }

    // By `clip_geometry`, which comes later.
    bool may_be_cut_up(const ir::Node& node, bool is_line) {
        if (!node.style->clip || target_has(ir::Feature::locus_clipping)) {
            return false;
        }
        const auto has_such_edge = [](const ir::Style& style) { return is_changed_by_a_cut(style.edge); };
        if (is_line ? !is_changed_by_a_cut(node.style->line) : !any_edge(node, has_such_edge)) {
            return false;
        }
        const ir::Box ink = ir::bounds_of(node).grown(ink_margin(node, nominal()));
        const auto shows_all = [&](const ir::ClipArea& area, const ir::Box& bounds) {
            return ir::coverage_of(area.path, bounds, area.is_shield, ink) == ir::Coverage::whole;
        };
        return !std::ranges::equal(*node.style->clip, clip_bounds_.of(node.style->clip), shows_all);
    }

    void draw_line(ir::Node& node) {
        const ir::Pen pen = node.style->line;
        ir::Flattener curves = flattener();
        const ir::Path flat = curves(ir::path_of(node, curves));
        node.style = restyled(*node.style, [](ir::Style& style) { make_plain(style.line); });
        const StylePointer solid = solid_style(*node.style, pen.colour);
        const auto* polyline = node.as<ir::Polyline>();
        report_losses(pen, polyline, node.origin);
        if (is_fitted(pen) && polyline != nullptr) {
            draw_edge_by_edge(*polyline, pen, node);
        } else {
            emit(node);
        }
        for (const ir::Subpath& line : flat) {
            const LineEnd start = end_at(line.points.begin(), line.points.end());
            const LineEnd end = end_at(line.points.rbegin(), line.points.rend());
            for (ir::NodeValue& mark : marks_for(pen, start, end)) {
                emit(std::move(mark), node.origin, solid);
            }
        }
    }

    void report_losses(const ir::Pen& pen, const ir::Polyline* polyline, const ir::Origin& origin) {
        const auto tell = [&](std::string_view message) { report(ir::code::line_style_approximated, origin, message); };
        if (pen.type >= line_type::freehand_break) {
            tell("the line was drawn without its breaks");
        } else if (is_fitted(pen) && polyline == nullptr) {
            tell("the dashes run on, and were not fitted to the vertices");
        } else if (is_fitted(pen) && polyline->points.size() > 2 && !is_device_thin(pen)) {
            tell("the dashes start afresh at each vertex, so the line was drawn edge by edge, without joins");
        }
        if (pen.cap == ir::Cap::triangle && ir::is_dashed(pen) &&
            (pen.dash_cap == ir::DashCap::match || ir::has_end_marks(pen))) {
            tell("triangular caps of dashes and arrows were drawn as butt caps");
        }
    }

    // The dash pattern restarts at each vertex. An adaptive pattern is also scaled so that each edge ends in a dash.
    void draw_edge_by_edge(const ir::Polyline& line, const ir::Pen& pen, const ir::Node& node) {
        const std::vector<double> dashes = ir::dash_lengths(pen, nominal());
        const double cycle = std::accumulate(dashes.begin(), dashes.end(), 0.0);
        for (std::size_t end = 1; end < line.points.size(); ++end) {
            StylePointer style = node.style;
            const double span = ir::length(line.points[end] - line.points[end - 1]);
            if (pen.continuation == ir::Continuation::adaptive && cycle > 0 && span > 0) {
                const double cycles = std::max(0.0, std::round((span - dashes.front()) / cycle));
                const double stretch = span / std::max(cycles * cycle + dashes.front(), span / 2);
                style = restyled(*style, [&](ir::Style& fitted) {
                    fitted.line.dashes = dashes;
                    std::for_each(fitted.line.dashes.begin(), fitted.line.dashes.end(),
                                  [&](double& part) { part *= stretch; });
                });
            }
            emit(ir::Polyline{{line.points[end - 1], line.points[end]}}, node.origin, style);
        }
    }

    [[nodiscard]] std::vector<ir::NodeValue> marks_for(const ir::Pen& pen, const LineEnd& start,
                                                       const LineEnd& end) const {
        const double width = ir::absolute_width(pen.width, nominal());
        const double unit = std::max(width, 2 * nominal());
        const auto arrow = [&](const LineEnd& at) {
            const ir::Point tail = at.point - at.outward * (7 * unit);
            const ir::Point side = ir::perpendicular(at.outward) * (2.3 * unit);
            return ir::Polygon{{at.point + at.outward * width, tail + side, tail - side}};
        };
        switch (pen.type) {
            case line_type::single_arrow:
                return {arrow(end)};
            case line_type::double_arrow:
                return {arrow(start), arrow(end)};
            case line_type::single_dot:
                return {ir::Circle{end.point, 2 * unit}};
            default:
                if (!ir::needs_own_caps(pen)) {
                    return {};
                }
                return {cap_at(start, pen.cap, width / 2), cap_at(end, pen.cap, width / 2)};
        }
    }

    static ir::NodeValue cap_at(const LineEnd& end, ir::Cap cap, double radius) {
        const ir::Point ahead = end.outward * radius;
        const ir::Point side = ir::perpendicular(ahead);
        if (cap == ir::Cap::round) {
            return ir::CircularArc{end.point, -side, side, radius, ir::Closure::chord};
        }
        if (cap == ir::Cap::square) {
            return ir::Polygon{
                {end.point - side, end.point - side + ahead, end.point + side + ahead, end.point + side}};
        }
        return ir::Polygon{{end.point - side, end.point + ahead, end.point + side}};
    }

    ClipBounds clip_bounds_;
};

}  // namespace

ir::PassDefinition draw_ornaments() {
    return ir::define_pass<DrawOrnaments>("draw-ornaments", ir::Dialect::styled);
}

}  // namespace metaglot::passes
