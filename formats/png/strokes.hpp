// Strokes lines of any width, also those that are thinner than a pixel.
#pragma once

#include <span>

#include "metaglot/formats/png/surface.hpp"
#include "metaglot/formats/png/textures.hpp"

namespace metaglot::png {

/// A thinner line than a pixel is paler instead, but never vanishes; and many such lines are about as dark as the ink
/// that they hold.
struct Weight {
    double width = 1;  ///< In pixels.
    double opacity = 1;
};

/// Strokes and clears cairo's current path.
void stroke_path(const Surface& surface, const View& view, const ir::Rgb& colour, Weight weight);

/// Strokes the parts of one line of the picture, whose pens differ only in the dash offset. Their width does not count.
void stroke_line(const Surface& surface, const View& view, std::span<const ir::Shape> parts, Weight weight);

}  // namespace metaglot::png
