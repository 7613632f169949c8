#include "metaglot/passes/lower/tiles/bit_runs.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "metaglot/ir/support/bits.hpp"

namespace metaglot::passes::tiles {

void append_bit_row(ir::Cells& cells, std::string_view row, std::uint64_t columns) {
    constexpr std::uint64_t word_bits = 64;
    std::uint32_t tone = 0;
    std::uint64_t length = 0;
    for (std::uint64_t column = 0; column < columns; column += word_bits) {
        std::uint64_t left = std::min(word_bits, columns - column);
        const std::size_t bytes = (left + 7) / 8;
        const char* start = row.data() + column / 8;
        std::uint64_t word =
            bytes == 8 ? ir::load_big_endian(start, 8) : ir::load_big_endian(start, bytes) << (word_bits - 8 * bytes);
        for (;;) {
            const auto same = static_cast<std::uint64_t>(std::countl_zero(tone == 1 ? ~word : word));
            length += std::min(same, left);
            if (same >= left) {
                break;
            }
            word <<= same;
            left -= same;
            ir::append(cells, {tone}, std::exchange(length, 0));
            tone ^= 1U;
        }
    }
    ir::append(cells, {tone}, length);
}

}  // namespace metaglot::passes::tiles
