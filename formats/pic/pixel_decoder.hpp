// Reads the colours of cell and pixel arrays: NONE, and PACK (appendix B).
#pragma once

#include <string_view>

#include "metaglot/ir/cells.hpp"

namespace metaglot::pic {

struct PixelFaults {
    bool too_few = false;  ///< The missing cells are white.
    bool too_many = false;
};

/// Decodes the cells of `grid`, whose dimensions must be set. `data` starts with the compression mode; an unknown mode
/// leaves the grid without runs. Throws `MalformedBlock`.
PixelFaults decode_pixels(std::string_view data, ir::Cells& grid);

}  // namespace metaglot::pic
