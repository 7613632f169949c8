// Paints hatches, patterns and gradients.
#pragma once

#include <optional>

#include "metaglot/formats/png/surface.hpp"

namespace metaglot::png {

/// Where the picture lies on a surface.
struct View {
    ir::Matrix to_pixels;               ///< It scales both axes alike, and turns y downwards.
    double nominal_width = 1;           ///< In the picture's units.
    double hairline_width = 1;          ///< In pixels.
    std::optional<ir::Rgb> background;  ///< None if the page is transparent.

    /// The size of a pixel, in the picture's units.
    [[nodiscard]] double pixel() const { return 1 / ir::mean_scale(to_pixels); }
    /// How far a chord may stray from its curve, likewise.
    [[nodiscard]] double tolerance() const { return pixel() / 20; }
    /// The part of the picture that these pixels show.
    [[nodiscard]] ir::Box part_under(const ir::Box& pixels) const {
        return pixels.transformed(ir::inverse(to_pixels).value_or(ir::Matrix{}));
    }
};

/// Paints the brush's texture over all of the current clip.
void paint_texture(const Surface& surface, const View& view, const ir::Brush& brush, double opacity);

/// Sets cairo's dashes, which are in the picture's units. Returns the share of the line that they cover if they are too
/// fine to draw, and else 1.
double set_dashes(const Surface& surface, const View& view, std::vector<double> dashes, double offset_in_cycles);

}  // namespace metaglot::png
