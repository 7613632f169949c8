#include "metaglot/ir/cells.hpp"

#include <bit>

namespace metaglot::ir {

void append(Cells& cells, const Cell& cell, std::uint64_t count) {
    while (count > 0) {
        if (cells.runs.empty() || cells.runs.back().cell != cell || cells.runs.back().length == UINT32_MAX) {
            cells.runs.push_back({cell, 0});
        }
        std::uint32_t& length = cells.runs.back().length;
        const std::uint64_t added = std::min<std::uint64_t>(count, UINT32_MAX - length);
        length += static_cast<std::uint32_t>(added);
        count -= added;
    }
}

Integer bits_needed(const Cells& cells) {
    std::uint32_t used = 0;
    for (const CellRun& run : cells.runs) {
        used |= run.cell[0] | run.cell[1] | run.cell[2] | run.cell[3];
    }
    return static_cast<Integer>(std::bit_width(used));
}

Colour colour_of(const Cell& cell, ColourForm form) {
    Colour colour{form, {}};
    std::copy(cell.begin(), cell.end(), colour.components.begin());
    return colour;
}

}  // namespace metaglot::ir
