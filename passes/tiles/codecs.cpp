#include "metaglot/passes/tiles/codecs.hpp"

#include <fmt/core.h>

#include "metaglot/ir/bits.hpp"
#include "metaglot/ir/geometry.hpp"
#include "metaglot/ir/node.hpp"
#include "metaglot/ir/terms.hpp"

namespace metaglot::passes::tiles {
namespace {

enum Compression : ir::Integer {
    null_background,
    null_foreground,
    t6,
    t4_1d,
    t4_2d,
    bitmap,
    run_length,
    jpeg,
    lzw,
    png
};

class RawDecoder {
public:
    RawDecoder(const ir::Tile& tile, ir::TileCount size)
        : width_(static_cast<std::size_t>(tile.bitonal ? 1 : tile.cell_bits)),
          is_bitonal_(tile.bitonal),
          result_{{size.path,
                   size.line,
                   tile.bitonal ? ir::ColourForm::indexed : tile.form,
                   tile.bitonal ? 1 : tile.cell_bits,
                   {}},
                  {}} {}

    [[nodiscard]] std::size_t bits_per_cell() const { return width_ * ir::component_count(result_.cells.form); }

    DecodedTile uniform(std::uint32_t index) {
        result_.cells.form = ir::ColourForm::indexed;
        ir::append(result_.cells, {index}, cell_count());
        return std::move(result_);
    }

    DecodedTile packed(std::string_view data, std::uint64_t row_alignment, std::string fault = {}) {
        result_.fault = std::move(fault);
        ir::BitReader bits(data);
        const auto columns = static_cast<std::uint64_t>(result_.cells.columns);
        while (done_ < cell_count() && bits.has(columns * bits_per_cell())) {
            for (std::uint64_t column = 0; column < columns;) {
                // Scans are mostly blank, so whole blank bytes are worth a short cut.
                const bool at_byte = bits_per_cell() == 1 && bits.position() % 8 == 0 && column + 8 <= columns;
                const bool is_blank_byte = at_byte && data[bits.position() / 8] == 0;
                add(is_blank_byte ? ir::Cell{bits.read(8)} : read_cell(bits), is_blank_byte ? 8 : 1);
                column += is_blank_byte ? 8 : 1;
            }
            bits.align(row_alignment);
        }
        return finish();
    }

    // Bitonal runs have no colours: they alternate, from the background at the start of each row.
    DecodedTile runs(std::string_view data, std::size_t count_bits, std::uint64_t row_alignment) {
        ir::BitReader bits(data);
        const auto columns = static_cast<std::uint64_t>(result_.cells.columns);
        std::uint32_t tone = 0;
        while (done_ < cell_count() && bits.has(count_bits + (is_bitonal_ ? 0 : bits_per_cell()))) {
            const std::uint64_t count = bits.read(count_bits);
            add(is_bitonal_ ? ir::Cell{tone} : read_cell(bits), std::min(count, cell_count() - done_));
            tone ^= 1U;
            if (count > 0 && done_ % columns == 0) {
                tone = 0;
                bits.align(row_alignment);
            }
        }
        return finish();
    }

private:
    [[nodiscard]] std::uint64_t cell_count() const {
        return ir::saturating_product(result_.cells.columns, result_.cells.rows);
    }

    ir::Cell read_cell(ir::BitReader& bits) const {
        ir::Cell cell{};
        for (std::size_t component = 0; component < ir::component_count(result_.cells.form); ++component) {
            cell.at(component) = bits.read(width_);
        }
        return cell;
    }

    void add(const ir::Cell& cell, std::uint64_t count) {
        ir::append(result_.cells, cell, count);
        done_ += count;
    }

    // Only whole rows count, and the rest of the tile stays unpainted.
    DecodedTile finish() {
        if (done_ < cell_count()) {
            const auto columns = static_cast<std::uint64_t>(result_.cells.columns);
            add({}, ir::round_up(done_, columns) - done_);
            result_.cells.rows = static_cast<ir::Integer>(done_ / columns);
            result_.fault = result_.fault.empty() ? "the data ends before the tile does" : result_.fault;
        }
        return std::move(result_);
    }

    std::size_t width_;
    bool is_bitonal_;
    DecodedTile result_;
    std::uint64_t done_ = 0;
};

DecodedTile through_tiff(const ir::Tile& tile, ir::TileCount size, TiffCoding coding) {
    RawDecoder decoder(tile, size);
    std::string fault;
    const ir::Bytes rows =
        decompress_with_tiff(tile.data, coding, size, static_cast<ir::Integer>(decoder.bits_per_cell()), fault);
    return decoder.packed(rows, 8, std::move(fault));
}

// The record holds the chunks before the image data, and the bitstream the rest.
ir::Bytes whole_png(const ir::Tile& tile) {
    using namespace std::string_view_literals;
    constexpr std::string_view signature = "\x89PNG\r\n\x1a\n";
    constexpr std::size_t chunk_overhead = 12;
    if (tile.data.starts_with(signature)) {
        return tile.data;
    }
    ir::Bytes file(signature);
    for (const ir::Bytes& chunks : ir::strings_in(tile.parameters)) {
        std::string_view rest = chunks;
        while (rest.size() >= chunk_overhead) {
            const std::size_t size =
                std::min<std::size_t>(ir::load_big_endian(rest.data(), 4) + chunk_overhead, rest.size());
            file += rest.substr(0, size);
            rest.remove_prefix(size);
            // A pad may follow, and then the type and count of a further member.
            const auto starts_chunk = [&](std::size_t at) {
                return std::all_of(&rest[at + 4], &rest[at + 8],
                                   [](char letter) { return (letter | 0x20) >= 'a' && (letter | 0x20) <= 'z'; });
            };
            while (rest.size() >= chunk_overhead && !starts_chunk(0)) {
                rest.remove_prefix(1);
            }
        }
    }
    return file.append(tile.data).append("\0\0\0\0IEND\xae\x42\x60\x82"sv);
}

}  // namespace

DecodedTile decode_tile(const ir::Tile& tile, const TileRequest& request) {
    const auto alignment = static_cast<std::uint64_t>(std::max<ir::Integer>(tile.row_padding, 1));
    const std::vector<double> parameters = ir::numbers_in(tile.parameters);
    switch (tile.compression) {
        case null_background:
        case null_foreground:
            return RawDecoder(tile, request.size).uniform(tile.compression == null_foreground ? 1 : 0);
        case t6:
            return through_tiff(tile, request.size, TiffCoding::t6);
        case t4_1d: {
            const bool starts_with_end_of_line =
                tile.data.size() > 1 && tile.data[0] == 0 && (tile.data[1] & 0xe0) == 0;
            return through_tiff(
                tile, request.size,
                starts_with_end_of_line ? TiffCoding::t4_one_dimensional : TiffCoding::modified_huffman);
        }
        case t4_2d:
            return through_tiff(tile, request.size, TiffCoding::t4_two_dimensional);
        case lzw:
            return through_tiff(tile, request.size, TiffCoding::lzw);
        case bitmap:
            return RawDecoder(tile, request.size).packed(tile.data, alignment);
        case run_length:
            return RawDecoder(tile, request.size)
                .runs(tile.data,
                      static_cast<std::size_t>(ir::clamped_integer(parameters.empty() ? 8 : parameters.front(), 1, 32)),
                      alignment);
        case jpeg:
            return decode_jpeg(tile.data, request);
        case png:
            return decode_png(whole_png(tile), request);
        default:
            return {{}, fmt::format("compression {} is unknown", tile.compression)};
    }
}

}  // namespace metaglot::passes::tiles
