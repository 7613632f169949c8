// Turns rows of one bit a cell into runs, without visiting each cell.
#pragma once

#include <cstdint>
#include <string_view>

#include "metaglot/ir/cells.hpp"

namespace metaglot::passes::tiles {

/// Appends the indices 0 and 1. The row starts at the high bit of its first byte, and must have a bit for each column.
void append_bit_row(ir::Cells& cells, std::string_view row, std::uint64_t columns);

}  // namespace metaglot::passes::tiles
