#include "metaglot/formats/png/painter.hpp"

#include "metaglot/formats/png/faint_lines.hpp"
#include "metaglot/formats/png/rasters.hpp"
#include "metaglot/formats/png/strokes.hpp"
#include "metaglot/ir/geometry/cutting.hpp"
#include "metaglot/ir/geometry/line_styles.hpp"
#include "metaglot/ir/geometry/path_operations.hpp"

namespace metaglot::png {
namespace {

// All in pixels.
constexpr double reach = 50'000;
constexpr double widest_line = 2 * reach;

}  // namespace

Painter::Painter(Surface surface, const View& view)
    : surface_(std::move(surface)),
      view_(view),
      pixel_(view.pixel()),
      shown_(view.part_under(surface_.box())),
      reach_(shown_.grown(reach * pixel_)) {
    const SavedState saved(surface_);
    cairo_set_operator(surface_.cairo(), CAIRO_OPERATOR_SOURCE);
    surface_.set_colour(view.background.value_or(ir::white), view.background ? 1 : 0);
    cairo_paint(surface_.cairo());
}

void Painter::draw(const Drawable& item) {
    const ir::Node& node = item.node;
    if (const auto* shape = node.as<ir::Shape>()) {
        draw_shape(*shape, item.bounds, *node.style);
        return;
    }
    clip_.use(node.style->clip, surface_, view_);
    if (node.is<ir::GlyphRun>()) {
        draw_text(item);
    } else if (const auto* array = node.as<ir::CellArray>(); !array->cells.runs.empty()) {
        const ir::Matrix placement =
            ir::frame(array->p, (array->r - array->p) / static_cast<double>(array->cells.columns),
                      (array->q - array->r) / static_cast<double>(array->cells.rows));
        paint_raster(surface_, array->cells, view_.to_pixels * placement, surface_.box(), node.style->opacity);
    }
}

void Painter::finish() {
    clip_.use(nullptr, surface_, view_);
    surface_.finish();
}

double Painter::width_of(const ir::Pen& pen) const {
    const double width = pen.width.value / pixel_;
    return ir::is_too_thin_to_show(width, view_.hairline_width) ? view_.hairline_width : std::min(width, widest_line);
}

void Painter::draw_shape(const ir::Shape& shape, const ir::Box& bounds, const ir::Style& style) {
    double margin = 1;
    if (shape.stroke) {
        margin += std::max(width_of(*shape.stroke), 1.0) *
                  (shape.stroke->join == ir::Join::mitre ? shape.stroke->mitre_limit : 1);
    }
    const ir::Box near = shown_.grown(margin * pixel_);
    if (bounds.empty() || !near.overlaps(bounds)) {
        return;
    }
    clip_.use(style.clip, surface_, view_);
    // cairo would outline all of a long line, to draw the little that is on this band.
    constexpr std::size_t few_vertices = 64;
    const ir::Box& kept = ir::vertex_count(shape.path) > few_vertices && margin < reach ? near : reach_;
    if (kept.contains(bounds)) {
        paint({&shape, 1}, style);
    } else {
        paint(ir::parts_within(shape, kept, view_.tolerance()), style);
    }
}

// Only the first of the parts of a shape may have a fill.
void Painter::paint(std::span<const ir::Shape> parts, const ir::Style& style) {
    if (parts.empty()) {
        return;
    }
    const ir::Shape& first = parts.front();
    if (first.fill && ir::vertex_count(first.path) > most_edges_at_once) {
        fill_through_mask(first, style.opacity);
    } else if (first.fill) {
        fill(first, style.opacity);
    }
    if (const std::span lines = parts.subspan(first.stroke ? 0 : 1); !lines.empty()) {
        stroke(lines, style);
    }
}

void Painter::stroke(std::span<const ir::Shape> parts, const ir::Style& style) {
    const ir::Pen& pen = *parts.front().stroke;
    const double width = width_of(pen);
    if (width <= widest_faint_line && pen.dashes.empty() && style.opacity == 1 && !style.clip && view_.background) {
        for (const ir::Shape& part : parts) {
            draw_faint_line(surface_, view_, part.path, pen, width);
        }
    } else {
        stroke_line(surface_, view_, parts, {width, style.opacity});
    }
}

// An area that abuts another covers whole pixels.
void Painter::fill_path(const ir::Shape& shape, bool is_opaque) {
    cairo_t* cairo = surface_.cairo();
    surface_.add_path(shape.path, view_.to_pixels);
    if (shape.abuts && is_opaque) {
        cairo_fill_preserve(cairo);  // With anti-aliasing too, so that a thin area does not vanish between pixels.
    }
    cairo_set_antialias(cairo, shape.abuts ? CAIRO_ANTIALIAS_NONE : CAIRO_ANTIALIAS_DEFAULT);
    cairo_fill(cairo);
    cairo_set_antialias(cairo, CAIRO_ANTIALIAS_DEFAULT);
}

void Painter::fill(const ir::Shape& shape, double opacity) {
    if (!shape.fill->texture) {
        surface_.set_colour(shape.fill->colour, opacity);
        fill_path(shape, opacity == 1);
        return;
    }
    cairo_t* cairo = surface_.cairo();
    const SavedState saved(surface_);
    surface_.add_path(shape.path, view_.to_pixels);
    cairo_set_antialias(cairo, shape.abuts ? CAIRO_ANTIALIAS_NONE : CAIRO_ANTIALIAS_DEFAULT);
    cairo_clip(cairo);
    paint_texture(surface_, view_, *shape.fill, opacity);
}

void Painter::fill_through_mask(const ir::Shape& shape, double opacity) {
    cairo_t* cairo = surface_.cairo();
    const SavedState saved(surface_);
    const ir::Box bounds = ir::bounds_of(shape.path).transformed(view_.to_pixels);
    surface_.clip_to_pixels(bounds);
    const Mask mask = make_mask(surface_, [&] { fill_path(shape, opacity == 1); });
    if (shape.fill->texture) {
        push_copy(surface_);  // A fine hatch depends on what lies below it.
        cairo_reset_clip(cairo);
        surface_.clip_to_pixels(bounds);
        paint_texture(surface_, view_, *shape.fill, opacity);
        cairo_pop_group_to_source(cairo);
        cairo_set_operator(cairo, CAIRO_OPERATOR_SOURCE);
    } else {
        surface_.set_colour(shape.fill->colour, opacity);
    }
    cairo_mask(cairo, mask.get());
}

void Painter::draw_text(const Drawable& text) {
    const auto& run = std::get<ir::GlyphRun>(text.node.value);
    for (const Drawable::PlacedGlyph& glyph : text.glyphs) {
        ir::Path outline = *glyph.outline;
        ir::transform(outline, run.placement * ir::translation(glyph.position));
        const ir::Box bounds = ir::bounds_of(outline);
        if (!reach_.contains(bounds)) {
            outline = ir::area_within(ir::Flattener(view_.tolerance())(outline), reach_);
        }
        if (shown_.overlaps(bounds)) {
            surface_.add_path(outline, view_.to_pixels);
        }
    }
    surface_.set_colour(run.colour, text.node.style->opacity);
    cairo_set_fill_rule(surface_.cairo(), CAIRO_FILL_RULE_WINDING);
    cairo_fill(surface_.cairo());
    cairo_set_fill_rule(surface_.cairo(), CAIRO_FILL_RULE_EVEN_ODD);
}

}  // namespace metaglot::png
