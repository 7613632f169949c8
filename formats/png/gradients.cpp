// cairo's gradients compute in pixman's fixed point, which ends at 32767. Beyond that they paint nothing and report
// success, and a thin or stretched gradient gets there on any page. So the pixels are computed here.
#include "metaglot/formats/png/gradients.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <optional>
#include <vector>

#include "metaglot/ir/colour/colours.hpp"

namespace metaglot::png {
namespace {

ir::Rgb gradient_colour_at(const std::vector<ir::GradientStop>& stops, double position) {
    const auto after = std::ranges::upper_bound(stops, position, {}, &ir::GradientStop::position);
    if (after == stops.begin() || after == stops.end()) {
        return after == stops.begin() ? stops.front().colour : stops.back().colour;
    }
    const ir::GradientStop& before = *std::prev(after);
    return ir::mix(before.colour, after->colour, (position - before.position) / (after->position - before.position));
}

Pixel opaque_pixel(const ir::Rgb& colour) {
    const ir::Cell cell = ir::to_cell(colour);
    return 0xff000000U | cell[0] << 16U | cell[1] << 8U | cell[2];
}

}  // namespace

void paint_gradient(const Surface& surface, const ir::Gradient& gradient, const ir::Matrix& to_pixels,
                    const ir::Box& seen, double opacity) {
    const std::optional<ir::Matrix> to_gradient = ir::inverse(to_pixels * gradient.placement);
    if (!to_gradient) {
        surface.set_colour(gradient.stops.back().colour, opacity);
        cairo_paint(surface.cairo());
        return;
    }
    const ir::Point corner{std::floor(seen.low.x), std::floor(seen.low.y)};
    const auto width = static_cast<int>(std::ceil(seen.high.x - corner.x));
    const auto height = static_cast<int>(std::ceil(seen.high.y - corner.y));
    if (width <= 0 || height <= 0) {
        return;
    }
    std::vector<Pixel> pixels;
    pixels.reserve(static_cast<std::size_t>(width) * static_cast<std::size_t>(height));
    for (int row = 0; row < height; ++row) {
        for (int column = 0; column < width; ++column) {
            const ir::Point place = *to_gradient * (corner + ir::Point{column + 0.5, row + 0.5});
            const double position = gradient.kind == ir::GradientKind::parallel ? place.x : ir::length(place);
            pixels.push_back(opaque_pixel(gradient_colour_at(gradient.stops, position)));
        }
    }
    const Surface colours(pixels.data(), width, width, height);
    const SavedState saved(surface);  // cairo must let go of the pixels before they are freed.
    cairo_set_source_surface(surface.cairo(), cairo_get_target(colours.cairo()), corner.x, corner.y);
    cairo_paint_with_alpha(surface.cairo(), opacity);
}

}  // namespace metaglot::png
