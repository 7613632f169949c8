// Rasters as embedded PNG images.
#pragma once

#include <string>

#include "metaglot/ir/cells.hpp"

namespace metaglot::svg {

/// A data: URL for cells of red, green, blue and alpha. Each cell becomes `across` by `down` pixels.
std::string png_url(const ir::Cells& cells, ir::Integer across, ir::Integer down);

}  // namespace metaglot::svg
