#include "metaglot/ir/codes/line_style_approximated.hpp"
#include "metaglot/ir/dialects/vocabulary.hpp"
#include "metaglot/ir/geometry/clipping.hpp"
#include "metaglot/ir/geometry/line_styles.hpp"
#include "metaglot/passes/passes.hpp"
#include "metaglot/passes/support/ink.hpp"
#include "metaglot/passes/support/markers.hpp"
#include "metaglot/passes/support/styled_pass.hpp"

namespace metaglot::passes {
namespace {

void leave_ends_open(ir::Pen& pen) {
    pen.cap = ir::Cap::unspecified;
    pen.dash_cap = ir::DashCap::unspecified;
    pen.join = ir::Join::unspecified;
}

class OutlineStrokes final : public StyledPass {
public:
    using StyledPass::StyledPass;

private:
    // Figures have been flattened by now, so an area has one pen.
    void draw(ir::Node& node) override {
        const ir::Role role = ir::role_of(node);
        const bool is_line = role == ir::Role::line;
        if (!is_line && !(role == ir::Role::area && node.style->edge_visible)) {
            emit(node);
            return;
        }
        const ir::Pen pen = is_line ? node.style->line : node.style->edge;
        if (needs_outline(pen, target(), nominal())) {
            ir::Flattener curves = flattener_for(pen);
            if (!is_line) {
                emit_interior(node);
            }
            for (const ir::Subpath& line : strokes_of(node, curves)) {
                draw_outline(line, pen, curves.tolerance(), node);
            }
            curves.record_deviation(curves.tolerance());
            report_change(ir::code::line_style_approximated, node,
                          "a wide line became an area, for its width, caps or joins", curves);
            return;
        }
        if (!target().keeps_line_ends()) {
            drop_ends(node, pen, is_line);
        }
        if (is_line && !target_has(ir::Feature::dots)) {
            draw_with_dots(node, pen);
        } else {
            emit(node);
        }
    }

    void drop_ends(ir::Node& node, const ir::Pen& pen, bool is_line) {
        if (has_own_ends(pen)) {
            report(ir::code::line_style_approximated, node.origin, of_target("{} has no choice of caps and joins"));
        }
        if (pen.cap != ir::Cap::unspecified || pen.join != ir::Join::unspecified ||
            pen.dash_cap != ir::DashCap::unspecified) {
            node.style =
                restyled(*node.style, [&](ir::Style& style) { leave_ends_open(is_line ? style.line : style.edge); });
        }
    }

    // The outline of a pen that is far wider than the page would otherwise get millions of vertices.
    [[nodiscard]] ir::Flattener flattener_for(const ir::Pen& pen) const {
        constexpr double finest_share_of_width = 1e-6;
        const double finest = ir::absolute_width(pen.width, nominal()) * finest_share_of_width;
        return ir::Flattener(std::max(flattener().tolerance(), finest));
    }

    [[nodiscard]] ir::Path strokes_of(const ir::Node& node, ir::Flattener& curves) const {
        if (ir::role_of(node) == ir::Role::line) {
            return curves(ir::path_of(node, curves));
        }
        ir::Path strokes;
        for (const ir::Edge& edge : ir::edges_of(node, curves, nominal())) {
            strokes.push_back(curves(edge.path));
        }
        return strokes;
    }

    void draw_outline(const ir::Subpath& line, const ir::Pen& pen, double tolerance, const ir::Node& node) {
        if (ir::is_dot(line)) {
            draw_dot(line.points.front(), pen, node);
            return;
        }
        const double width = ir::absolute_width(pen.width, nominal());
        const std::vector<ir::Path> outlines =
            node.style->opacity == 1 ? ir::overlapping_stroke_outlines(line, pen, width, tolerance)
                                     : std::vector<ir::Path>{ir::stroke_outline(line, pen, width, tolerance)};
        for (const ir::Path& outline : outlines) {
            if (!outline.empty()) {
                emit(ir::area_of(outline), node.origin, solid_style(*node.style, pen.colour));
            }
        }
    }

    void draw_with_dots(ir::Node& line, const ir::Pen& pen) {
        ir::Flattener curves = flattener();
        const ir::Path path = ir::path_of(line, curves);
        if (std::none_of(path.begin(), path.end(), ir::is_dot)) {
            emit(line);
            return;
        }
        for (const ir::Subpath& part : path) {
            if (ir::is_dot(part)) {
                draw_dot(part.points.front(), pen, line);
            } else {
                emit_lines({curves(part)}, line.origin, line.style);
            }
        }
        report_change(ir::code::line_style_approximated, line, "a line of no length became a filled dot", curves);
    }

    void draw_dot(ir::Point centre, const ir::Pen& pen, const ir::Node& node) {
        const double radius = std::max(ir::absolute_width(pen.width, nominal()), nominal()) / 2;
        const ir::Box square = ir::Box{centre, centre}.grown(radius);
        emit(pen.cap == ir::Cap::square ? ir::NodeValue(ir::Rectangle{{square.low, square.high}})
                                        : ir::NodeValue(ir::Circle{centre, radius}),
             node.origin, solid_style(*node.style, pen.colour));
    }
};

}  // namespace

ir::PassDefinition outline_strokes() {
    return ir::define_pass<OutlineStrokes>("outline-strokes", ir::Dialect::styled);
}

}  // namespace metaglot::passes
