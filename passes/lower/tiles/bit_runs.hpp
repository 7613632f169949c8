// Turns rows of one bit a cell into runs, without visiting each cell.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "metaglot/ir/cells.hpp"

namespace metaglot::passes::tiles {

class BitRuns {
public:
    /// The row starts at the high bit of its first byte, and must have a bit for each column.
    void add_row(std::string_view row, std::uint64_t columns);
    /// Appends the cells, as the indices 0 and 1.
    void append_to(ir::Cells& cells) const;

private:
    void extend(std::uint64_t count);

    // Of 0 and 1 in turn. They take a tenth of the room of cell runs, whose list can then be allocated once.
    std::vector<std::uint16_t> lengths_{0};
};

}  // namespace metaglot::passes::tiles
