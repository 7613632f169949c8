#include "metaglot/passes/lower/tiles/bit_runs.hpp"

#include <algorithm>
#include <bit>

#include "metaglot/ir/support/bits.hpp"

namespace metaglot::passes::tiles {

void BitRuns::add_row(std::string_view row, std::uint64_t columns) {
    constexpr std::uint64_t word_bits = 64;
    for (std::uint64_t column = 0; column < columns; column += word_bits) {
        std::uint64_t left = std::min(word_bits, columns - column);
        const std::size_t bytes = (left + 7) / 8;
        const char* start = row.data() + column / 8;
        std::uint64_t word =
            bytes == 8 ? ir::load_big_endian(start, 8) : ir::load_big_endian(start, bytes) << (word_bits - 8 * bytes);
        for (;;) {
            const bool is_in_ones = lengths_.size() % 2 == 0;
            const auto same = static_cast<std::uint64_t>(std::countl_zero(is_in_ones ? ~word : word));
            extend(std::min(same, left));
            if (same >= left) {
                break;
            }
            word <<= same;
            left -= same;
            lengths_.push_back(0);
        }
    }
}

void BitRuns::extend(std::uint64_t count) {
    if (lengths_.back() + count > UINT16_MAX) {
        lengths_.insert(lengths_.end(), {0, 0});
    }
    lengths_.back() = static_cast<std::uint16_t>(lengths_.back() + count);
}

void BitRuns::append_to(ir::Cells& cells) const {
    cells.runs.reserve(cells.runs.size() + lengths_.size());
    for (std::size_t run = 0; run < lengths_.size(); ++run) {
        ir::append(cells, {static_cast<std::uint32_t>(run % 2)}, lengths_[run]);
    }
}

}  // namespace metaglot::passes::tiles
