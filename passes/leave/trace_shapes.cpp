#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <span>
#include <vector>

#include "metaglot/ir/codes/font_substituted.hpp"
#include "metaglot/ir/codes/line_style_approximated.hpp"
#include "metaglot/ir/codes/text_approximated.hpp"
#include "metaglot/ir/dialects/vocabulary.hpp"
#include "metaglot/ir/fonts/metrics.hpp"
#include "metaglot/ir/fonts/text_layout.hpp"
#include "metaglot/ir/geometry/line_styles.hpp"
#include "metaglot/passes/passes.hpp"
#include "metaglot/passes/support/ink.hpp"
#include "metaglot/passes/support/markers.hpp"
#include "metaglot/passes/support/styled_pass.hpp"

namespace metaglot::passes {
namespace {

// In pixels, as the X server of PEX-SI draws them at any line width. Empty for the types that it lacks.
std::vector<double> screen_dashes(ir::Integer line_type) {
    static const std::map<ir::Integer, std::vector<double>> types{{2, {7, 7}}, {3, {1, 5}}, {4, {7, 3, 1, 3}}};
    const auto found = types.find(line_type);
    return found == types.end() ? std::vector<double>() : found->second;
}

class TraceShapes final : public StyledPass {
public:
    using StyledPass::StyledPass;

private:
    void draw(ir::Node& node) override {
        ir::Flattener curves = flattener();
        switch (ir::role_of(node)) {
            case ir::Role::line:
                stroke(take_path(node, curves), node.style->line, node);
                break;
            case ir::Role::area:
                draw_area(node, curves);
                break;
            case ir::Role::marker:
                draw_markers(node.as<ir::Markers>()->points, node);
                break;
            case ir::Role::text:
                draw_label(*node.as<ir::Label>(), node);
                break;
            default:
                emit(node);
        }
    }

    static ir::Path take_path(ir::Node& node, ir::Flattener& curves) {
        auto* line = node.as<ir::Polyline>();
        if (line == nullptr || line->points.empty()) {
            return ir::path_of(node, curves);
        }
        ir::Path path(1);
        path.front().points = line->points;
        return path;
    }

    [[nodiscard]] ir::Pen made_explicit(const ir::Pen& pen) const {
        ir::Pen result = pen;
        result.width = {ir::absolute_width(pen.width, nominal()), false};
        result.type = ir::line_type::solid;
        result.cap = pen.cap == ir::Cap::unspecified ? ir::Cap::butt : pen.cap;
        result.join = pen.join == ir::Join::unspecified ? ir::Join::round : pen.join;
        result.join = result.join == ir::Join::mitre && pen.mitre_limit < 1 ? ir::Join::bevel : result.join;
        result.mitre_limit = result.join == ir::Join::mitre ? pen.mitre_limit : ir::Pen{}.mitre_limit;
        result.dash_cap = ir::DashCap::match;
        result.continuation = ir::Continuation::carry_on;
        result.clip_mode = ir::ClipMode::shape;
        if (ir::is_dashed(pen)) {
            result.dashes = ir::dash_lengths(pen, nominal());
            widen_dots(result);
        }
        if (page().screen_pixel > 0) {
            fit_to_screen(pen, result);
        }
        result.dash_offset = result.dashes.empty() ? 0 : pen.dash_offset;
        return result;
    }

    // Settles what the pen leaves open, as an X server does.
    void fit_to_screen(const ir::Pen& given, ir::Pen& drawn) const {
        const double pixel = page().screen_pixel * nominal();
        drawn.width.value = std::max(drawn.width.value, pixel);
        if (given.join == ir::Join::unspecified) {
            constexpr double limit_at_11_degrees = 10.43;
            drawn.join = ir::Join::mitre;
            drawn.mitre_limit = limit_at_11_degrees;
        }
        if (std::vector<double> dashes = screen_dashes(given.type); given.dashes.empty() && !dashes.empty()) {
            std::ranges::for_each(dashes, [&](double& length) { length *= pixel; });
            drawn.dashes = std::move(dashes);
        }
    }

    // A dash of no length is a dot, which butt caps would not show.
    void widen_dots(ir::Pen& pen) const {
        for (std::size_t dash = 0; pen.cap == ir::Cap::butt && dash + 1 < pen.dashes.size(); dash += 2) {
            if (pen.dashes[dash] == 0) {
                pen.dashes[dash] = std::min(std::max(pen.width.value, nominal()), pen.dashes[dash + 1] / 2);
                pen.dashes[dash + 1] -= pen.dashes[dash];
            }
        }
    }

    // Reports a dash continuation that a `Shape` cannot express: its dashes run evenly from its first point.
    void check_continuation(const ir::Path& path, const ir::Pen& pen, const ir::Node& node) {
        const auto has_corners = [](const ir::Subpath& part) { return part.points.size() > 2; };
        if (ir::is_dashed(pen) &&
            (pen.continuation == ir::Continuation::adaptive ||
             (pen.continuation == ir::Continuation::restart && std::any_of(path.begin(), path.end(), has_corners)))) {
            report(ir::code::line_style_approximated, node.origin,
                   "the dashes run on evenly, and do not restart at each corner or adapt to it");
        }
    }

    // A line of no length is a dot of the line's width.
    void stroke(ir::Path path, const ir::Pen& pen, const ir::Node& node) {
        check_continuation(path, pen, node);
        for (auto first = path.begin(); first != path.end();) {
            const bool are_dots = ir::is_dot(*first);
            const auto last = std::find_if(first + 1, path.end(),
                                           [&](const ir::Subpath& part) { return ir::is_dot(part) != are_dots; });
            ir::Path run(std::make_move_iterator(first), std::make_move_iterator(last));
            first = last;
            if (are_dots) {
                std::for_each(run.begin(), run.end(), [](ir::Subpath& dot) { dot = {{dot.points[0], dot.points[0]}}; });
            }
            const ir::Cap dot_cap = pen.cap == ir::Cap::square ? pen.cap : ir::Cap::round;
            emit(ir::Shape{std::move(run),
                           {},
                           are_dots ? made_explicit({.colour = pen.colour, .width = pen.width, .cap = dot_cap})
                                    : made_explicit(pen)},
                 node.origin, node.style);
        }
    }

    // A marker's strokes take thirty times the memory of its point, so many markers become several shapes. Not so
    // translucent ones, which would then darken each other.
    void draw_markers(std::span<const ir::Point> points, const ir::Node& node) {
        const std::size_t most_in_shape = node.style->opacity == 1 ? 250 : points.size();
        while (!points.empty()) {
            const std::span batch = points.first(std::min(points.size(), most_in_shape));
            stroke(marker_strokes({{batch.begin(), batch.end()}}, node.style->marker, nominal()),
                   marker_pen(node.style->marker), node);
            points = points.subspan(batch.size());
        }
    }

    void draw_area(const ir::Node& node, ir::Flattener& curves) {
        const ir::Style& style = *node.style;
        ir::Path boundary = ir::path_of(node, curves);
        if (boundary.empty()) {
            return;
        }
        const bool is_flat = ir::has_no_area(boundary);
        const bool has_edges = has_visible_edges(node);
        if (style.fill.style == ir::InteriorStyle::hollow ||
            (is_flat && !has_edges && style.fill.style != ir::InteriorStyle::empty)) {
            const bool has_own_colours = style.fill.texture && style.fill.style != ir::InteriorStyle::hatch &&
                                         style.fill.style != ir::InteriorStyle::hollow;
            stroke(boundary, {.colour = has_own_colours ? ir::black : style.fill.colour, .width = {0, false}}, node);
        } else if (style.fill.style != ir::InteriorStyle::empty && !is_flat) {
            const bool at_once = has_edges && ir::has_plain_edges(node) && style.opacity == 1;
            if (at_once) {
                check_continuation(boundary, style.edge, node);
            }
            emit(ir::Shape{std::move(boundary), made_explicit(style.fill),
                           at_once ? std::optional(made_explicit(style.edge)) : std::nullopt},
                 node.origin, node.style);
            if (at_once) {
                return;
            }
        }
        for (ir::Edge& edge : has_edges ? ir::edges_of(node, curves, nominal()) : std::vector<ir::Edge>()) {
            stroke({std::move(edge.path)}, edge.style->edge, node);
        }
    }

    [[nodiscard]] ir::Brush made_explicit(const ir::Brush& brush) const {
        if (brush.style != ir::InteriorStyle::hatch) {
            return {brush.style, brush.texture ? ir::black : brush.colour, 1, brush.texture};
        }
        std::vector<ir::HatchLines> families = ir::hatch_lines(brush, nominal());
        for (ir::HatchLines& lines : families) {
            lines.dashes = ir::dash_lengths(lines, nominal());
            lines.line_type = ir::line_type::solid;
        }
        return {brush.style, brush.colour, 1, std::make_shared<ir::Texture>(std::move(families))};
    }

    void draw_label(const ir::Label& label, const ir::Node& node) {
        for (ir::PlacedRun& run : ir::lay_out(label).runs) {
            const ir::Font& font = run.lettering->font;
            if (run.text.find_first_not_of(' ') == std::string::npos || !may_draw(run, node.origin)) {
                continue;
            }
            if (!font.typeface && !ir::is_standard(font)) {
                report(
                    ir::code::font_substituted, node.origin,
                    fmt::format("the font '{}' was measured as a standard one, which is also its fallback", font.name),
                    {.subject = font.name});
            }
            if (label.box && !ir::has_metrics(font, run.text)) {
                report(ir::code::text_approximated, node.origin,
                       "the widths of some characters are estimates, so a restricted text may not fit its box exactly");
            }
            const double ems = ir::cap_height(font);
            emit(ir::GlyphRun{std::move(run.text), font, run.lettering->colour,
                              run.placement * ir::scaling(1 / ems, 1 / ems), run.spacing * ems, run.width * ems},
                 node.origin, node.style);
        }
    }
};

}  // namespace

ir::PassDefinition trace_shapes() {
    return ir::define_pass<TraceShapes>("trace-shapes", ir::Dialect::styled, ir::Dialect::shapes);
}

}  // namespace metaglot::passes
