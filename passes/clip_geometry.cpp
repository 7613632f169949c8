#include "metaglot/ir/clips.hpp"
#include "metaglot/ir/colours.hpp"
#include "metaglot/ir/line_styles.hpp"
#include "metaglot/ir/text_layout.hpp"
#include "metaglot/passes/passes.hpp"
#include "metaglot/passes/support/clipping.hpp"
#include "metaglot/passes/support/rasters.hpp"
#include "metaglot/passes/support/styled_pass.hpp"
#include "metaglot/passes/support/window.hpp"

namespace metaglot::passes {
namespace {

// A raster with no more stretches of colour than this is cut exactly, as areas.
constexpr ir::Integer most_stretches_as_areas = 1024;

class ClipGeometry final : public StyledPass {
public:
    using StyledPass::StyledPass;

private:
    void draw(ir::Node& node) override {
        if (!node.style->clip) {
            emit(node);
        } else if (target_has(ir::Feature::clipping)) {
            clip_locus(node);
        } else {
            clip_fully(node);
        }
    }

    // Neighbouring primitives mostly share their clip.
    Window& window_for(const std::shared_ptr<const ir::Clip>& clip) {
        const ir::Flattener curves = flattener();
        if (!window_ || clip != clip_ || curves.tolerance() != tolerance_) {
            clip_ = clip;
            tolerance_ = curves.tolerance();
            return window_.emplace(*clip, curves);
        }
        return *window_;
    }

    // The target cuts what is drawn. In locus mode it is the place of a marker that decides, or a line's middle.
    void clip_locus(ir::Node& node) {
        ir::Flattener curves = flattener();
        const ir::Style& style = *node.style;
        if (auto* markers = node.as<ir::Markers>();
            markers != nullptr && style.marker.clip_mode != ir::ClipMode::shape) {
            Window& window = window_for(style.clip);
            std::erase_if(markers->points, [&](ir::Point point) { return !window.shows(point); });
            node.style = style.marker.clip_mode == ir::ClipMode::locus ? unclipped(style) : node.style;
        } else if ((node.is<ir::Polyline>() || node.is<ir::DisjointLines>()) &&
                   style.line.clip_mode != ir::ClipMode::shape && !ir::is_dashed(style.line) &&
                   ir::absolute_width(style.line.width, nominal()) > 2 * nominal()) {
            const StylePointer rest = style.line.clip_mode == ir::ClipMode::locus ? unclipped(style) : node.style;
            if (Window& window = window_for(style.clip);
                window.coverage_of(ir::bounds_of(node)) != ir::Coverage::whole) {
                emit_lines(window.cut(ir::path_of(node, curves), clip_lines), node.origin, rest);
                return;
            }
            node.style = rest;
        }
        emit(node);
    }

    // No instance gets here: `fit_instances` has expanded those that are clipped.
    void clip_fully(ir::Node& node) {
        Window& window = window_for(node.style->clip);
        restyle_all(node, [](ir::Style& style) { style.clip.reset(); });
        const ir::Box bounds = ir::bounds_of(node);
        if (window.coverage_of(bounds.grown(reach_of(node))) == ir::Coverage::whole) {
            emit(node);
            return;
        }
        const ir::Coverage coverage = window.coverage_of(bounds);
        ir::Flattener curves = flattener();
        if (coverage == ir::Coverage::hidden) {
            report(ir::code::hidden_content_dropped, node.origin,
                   "this is clipped away, and the target cannot hide it");
        } else if (coverage == ir::Coverage::whole) {
            report(ir::code::clip_approximated, node.origin, "its width may reach over the edge of the clip");
            emit(node);
        } else {
            curves.note_deviation(window.deviation());
            cut(node, window, curves);
            report_change(ir::code::clip_approximated, node,
                          node.is<ir::Label>() ? "a text at the edge of the clip was kept or removed whole"
                                               : "the target cannot clip, so the geometry was cut",
                          curves);
        }
    }

    // How far the ink may lie from the geometry.
    [[nodiscard]] double reach_of(const ir::Node& node) const {
        const ir::Style& style = *node.style;
        switch (ir::role_of(node)) {
            case ir::Role::line:
                return ir::absolute_width(style.line.width, nominal());
            case ir::Role::area:
                return has_visible_edges(node) ? ir::absolute_width(style.edge.width, nominal()) : 0;
            case ir::Role::marker:
                return ir::absolute_marker_size(style.marker.size, nominal());
            default:
                return 0;
        }
    }

    void cut(ir::Node& node, Window& window, ir::Flattener& curves) {
        if (auto* markers = node.as<ir::Markers>()) {
            std::erase_if(markers->points, [&](ir::Point point) { return !window.shows(point); });
            if (!markers->points.empty()) {
                emit(node);
            }
        } else if (const auto* array = node.as<ir::CellArray>()) {
            cut_raster(*array, window, node);
        } else if (node.is<ir::Label>()) {
            const ir::Box bounds = ir::bounds_of(node);
            if (window.shows(ir::between(bounds.low, bounds.high, 0.5))) {
                emit(node);
            }
        } else if (ir::role_of(node) == ir::Role::line) {
            emit_lines(window.cut(curves(ir::path_of(node, curves)), clip_lines), node.origin, node.style);
        } else {
            cut_area(node, window, curves);
        }
    }

    // The edge of the clip is no edge of the area, so boundary and interior are cut apart.
    void cut_area(const ir::Node& node, Window& window, ir::Flattener& curves) {
        const ir::Path boundary = curves(ir::path_of(node, curves));
        const ir::Brush& brush = node.style->fill;
        if (brush.style == ir::InteriorStyle::hollow) {
            emit_lines(window.cut(boundary, clip_lines), node.origin,
                       line_style(*node.style, {.colour = brush.colour, .width = {0, false}}));
        } else if (const ir::Path inside = window.cut(boundary, clip_area);
                   !inside.empty() && brush.style != ir::InteriorStyle::empty) {
            emit(area_of(inside), node.origin,
                 restyled(*node.style, [](ir::Style& style) { style.edge_visible = false; }));
        }
        for (const ir::Edge& edge : ir::edges_of(node, curves, nominal())) {
            emit_lines(window.cut({curves(edge.path)}, clip_lines), node.origin,
                       line_style(*node.style, edge.style->edge));
        }
    }

    void cut_raster(const ir::CellArray& array, Window& window, const ir::Node& node) {
        const ir::Matrix frame = cell_frame(array);
        if (std::ssize(array.cells.runs) + array.cells.rows <= most_stretches_as_areas) {
            for_each_stretch(array.cells, [&](ir::Integer column, ir::Integer row, const ir::CellRun& run) {
                ir::Path stretch{ir::polygon_of(stretch_box(column, row, run))};
                ir::transform(stretch, frame);
                stretch = window.cut(std::move(stretch), clip_area);
                if (!stretch.empty() && !is_unpainted(run.cell)) {
                    emit(area_of(stretch), node.origin, solid_style(*node.style, ir::to_rgb(run.cell)));
                }
            });
            return;
        }
        ir::Cells masked{array.cells.columns, array.cells.rows, ir::ColourForm::rgb, 8, {}};
        ir::CellCursor cursor(array.cells);
        for (ir::Integer row = 0; row < masked.rows; ++row) {
            ir::Integer done = 0;
            for (const ir::Range& span : shown_spans(window, frame, row, masked.columns)) {
                const ir::Integer first = std::max(span.low, done);
                cursor.read(first - done,
                            [&](const ir::CellRun& run) { ir::append(masked, unpainted_cell, run.length); });
                cursor.read(span.high - first,
                            [&](const ir::CellRun& run) { ir::append(masked, run.cell, run.length); });
                done = std::max(first, span.high);
            }
        }
        emit(ir::CellArray{array.p, array.q, array.r, std::move(masked)}, node.origin, node.style);
    }

    // The columns whose centres show, in order, and then an empty span at the end of the row.
    static std::vector<ir::Range> shown_spans(Window& window, const ir::Matrix& frame, ir::Integer row,
                                              ir::Integer columns) {
        const double level = static_cast<double>(row) + 0.5;
        const ir::Matrix to_cells = ir::inverse(frame).value_or(ir::Matrix{});
        std::vector<ir::Range> spans{{columns, columns}};
        const ir::Path line{{{frame * ir::Point{0, level}, frame * ir::Point{static_cast<double>(columns), level}}}};
        for (const ir::Subpath& piece : window.cut(line, clip_lines)) {
            const auto column_of = [&](ir::Point point) {
                return ir::clamped_integer((to_cells * point).x + 0.5, 0, columns);
            };
            const auto [low, high] = std::minmax({column_of(piece.points.front()), column_of(piece.points.back())});
            spans.push_back({low, high});
        }
        std::sort(spans.begin(), spans.end(),
                  [](const ir::Range& first, const ir::Range& second) { return first.low < second.low; });
        return spans;
    }

    static StylePointer unclipped(const ir::Style& style) {
        return restyled(style, [](ir::Style& copy) { copy.clip.reset(); });
    }

    std::shared_ptr<const ir::Clip> clip_;
    double tolerance_ = 0;
    std::optional<Window> window_;
};

}  // namespace

ir::PassDefinition clip_geometry() {
    return ir::define_pass<ClipGeometry>("clip-geometry");
}

}  // namespace metaglot::passes
