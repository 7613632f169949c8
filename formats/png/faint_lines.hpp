// Draws solid lines of up to half a pixel, as most of a thumbnail's are, several times as fast as cairo does.
#pragma once

#include "metaglot/formats/png/surface.hpp"
#include "metaglot/formats/png/textures.hpp"

namespace metaglot::png {

/// The share of its colour that the thinnest line gets.
inline constexpr double palest_line = 0.35;

/// In pixels. A wider line would look bolder than cairo's.
inline constexpr double widest_faint_line = 0.5;

/// Draws an opaque line of `width` pixels on a view that has a background. It writes to the pixels themselves, so cairo
/// must have no clip or group.
void draw_faint_line(const Surface& surface, const View& view, const ir::Path& path, const ir::Pen& pen, double width);

}  // namespace metaglot::png
