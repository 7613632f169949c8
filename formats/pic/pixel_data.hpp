// The colours of cell and pixel arrays: NONE, and PACK (appendix B).
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "metaglot/ir/cells.hpp"

namespace metaglot::pic {

struct PixelFaults {
    bool too_few = false;  ///< The rest are white.
    bool too_many = false;
};

/// Fills a grid whose dimensions are set. `data` starts with the compression mode. An unknown mode leaves it without
/// runs. Throws `Faulty`.
PixelFaults decode_pixels(std::string_view data, ir::Cells& grid);

/// `b` and `r` of appendix B.
struct PackSettings {
    std::size_t colour_bits = 0;
    std::size_t run_bits = 0;
};

/// Nothing, if the grid has more colours than the settings hold.
std::optional<ir::Bytes> pack_pixels(const ir::Cells& grid, PackSettings settings);

/// In whichever mode, and with whichever settings, takes the fewest bytes.
ir::Bytes encode_pixels(const ir::Cells& grid);

}  // namespace metaglot::pic
