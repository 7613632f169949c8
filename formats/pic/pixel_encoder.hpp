// Writes the colours of cell and pixel arrays: NONE, and PACK (appendix B).
#pragma once

#include <optional>

#include "metaglot/ir/cells.hpp"

namespace metaglot::pic {

/// `b` and `r` of appendix B.
struct PackSettings {
    std::size_t colour_bits = 0;
    std::size_t run_bits = 0;
};

/// Returns nothing if the grid has more colours than `settings.colour_bits` can index.
std::optional<ir::Bytes> pack_pixels(const ir::Cells& grid, PackSettings settings);

/// Encodes with the mode and settings that take the fewest bytes.
ir::Bytes encode_pixels(const ir::Cells& grid);

}  // namespace metaglot::pic
