#include "metaglot/formats/png/textures.hpp"

#include <numeric>

#include "metaglot/formats/png/gradients.hpp"
#include "metaglot/formats/png/rasters.hpp"
#include "metaglot/formats/png/strokes.hpp"
#include "metaglot/ir/geometry/line_styles.hpp"
#include "metaglot/ir/geometry/textures.hpp"
#include "metaglot/ir/support/reals.hpp"

namespace metaglot::png {
namespace {

// In pixels. What repeats more often is drawn as its average.
constexpr double finest_period = 1;

void stroke_hatch_lines(const Surface& surface, const View& view, const ir::HatchLines& lines, const ir::Rgb& ink,
                        const ir::Box& seen) {
    const double scale = ir::mean_scale(view.to_pixels);
    const double width = ir::hatch_width(lines, view.nominal_width) * scale;
    // In this space x runs along the lines in the picture's units, and line n lies at y = n.
    const ir::Matrix to_pixels =
        view.to_pixels * ir::frame(lines.origin, lines.direction, ir::perpendicular(lines.direction) * lines.spacing);
    const ir::Box span = seen.grown(width + 1).transformed(ir::inverse(to_pixels).value_or(ir::Matrix{}));
    const double cycle = std::accumulate(lines.dashes.begin(), lines.dashes.end(), 0.0);
    const double inked = set_dashes(surface, view, lines.dashes, cycle > 0 ? span.low.x / cycle : 0);
    cairo_set_line_cap(surface.cairo(), CAIRO_LINE_CAP_BUTT);
    const double first = std::ceil(span.low.y);
    const ir::Integer count = ir::clamped_integer(span.high.y - first + 1, 0, ir::Integer{2} * longest_surface_side);
    for (ir::Integer line = 0; line < count; ++line) {
        const double level = first + static_cast<double>(line);
        surface.add_path({{{to_pixels * ir::Point{span.low.x, level}, to_pixels * ir::Point{span.high.x, level}}}}, {});
    }
    stroke_path(surface, view, ink, {width, inked});
}

void paint_hatch(const Surface& surface, const View& view, const ir::Brush& brush, const ir::Box& seen,
                 double opacity) {
    // As a group, the lines are no darker where they cross.
    if (opacity != 1) {
        cairo_push_group(surface.cairo());
    }
    for (const ir::HatchLines& lines : std::get<std::vector<ir::HatchLines>>(*brush.texture)) {
        if (lines.spacing * ir::mean_scale(view.to_pixels) >= 2 * finest_period) {
            stroke_hatch_lines(surface, view, lines, brush.colour, seen);
        } else {
            surface.set_colour(brush.colour, ir::hatch_width(lines, view.nominal_width) / lines.spacing);
            cairo_paint(surface.cairo());
        }
    }
    if (opacity != 1) {
        cairo_pop_group_to_source(surface.cairo());
        cairo_paint_with_alpha(surface.cairo(), opacity);
    }
}

}  // namespace

void paint_texture(const Surface& surface, const View& view, const ir::Brush& brush, double opacity) {
    ir::Box seen;
    cairo_clip_extents(surface.cairo(), &seen.low.x, &seen.low.y, &seen.high.x, &seen.high.y);
    const auto* pattern = ir::texture_of<ir::Pattern>(brush);
    if (const auto* gradient = ir::texture_of<ir::Gradient>(brush)) {
        paint_gradient(surface, *gradient, view.to_pixels, seen, opacity);
    } else if (pattern == nullptr) {
        paint_hatch(surface, view, brush, seen, opacity);
    } else if (ir::shortest_period(brush) * ir::mean_scale(view.to_pixels) >= finest_period) {
        const ir::Cells& cells = *pattern->cells;
        const ir::Matrix from_cells =
            ir::frame({0, 1}, {1 / static_cast<double>(cells.columns), 0}, {0, -1 / static_cast<double>(cells.rows)});
        paint_repeated(surface, cells, view.to_pixels * pattern->placement * from_cells, seen, opacity);
    } else {
        surface.set_colour(ir::overall_colour(brush), opacity);
        cairo_paint(surface.cairo());
    }
}

double set_dashes(const Surface& surface, const View& view, std::vector<double> dashes, double offset_in_cycles) {
    constexpr double longest_dash = 1e7;  // In pixels; beyond any line that is drawn.
    double inked = 0;
    double cycle = 0;
    for (std::size_t index = 0; index < dashes.size(); ++index) {
        dashes[index] = std::clamp(dashes[index] * ir::mean_scale(view.to_pixels), 0.0, longest_dash);
        inked += index % 2 == 0 ? dashes[index] : 0;
        cycle += dashes[index];
    }
    if (!(cycle >= finest_period)) {
        cairo_set_dash(surface.cairo(), nullptr, 0, 0);
        return inked > 0 ? inked / cycle : 1;
    }
    const double phase = std::isfinite(offset_in_cycles) ? offset_in_cycles - std::floor(offset_in_cycles) : 0;
    cairo_set_dash(surface.cairo(), dashes.data(), static_cast<int>(dashes.size()), phase * cycle);
    return 1;
}

}  // namespace metaglot::png
