// Rasters as embedded PNG images.
#pragma once

#include <string>

#include "metaglot/ir/cells.hpp"

namespace metaglot::svg {

/// A data: URL for cells of red, green, blue and alpha. Some renderers blur an image that they enlarge, whatever
/// they are asked; so each cell is repeated until the image is about `least_side` across.
std::string png_url(const ir::Cells& cells, ir::Integer least_side);

}  // namespace metaglot::svg
