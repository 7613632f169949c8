#include "metaglot/formats/svg/writing/png_image.hpp"

#include <algorithm>
#include <vector>

#include "metaglot/ir/colour/colours.hpp"
#include "metaglot/ir/io/png_encoder.hpp"
#include "metaglot/ir/text/markup.hpp"

namespace metaglot::svg {

namespace {

// Sets the bits from `begin` up to `end`, counting from the high bit of the first byte.
void set_bits(std::vector<std::uint8_t>& bytes, std::size_t begin, std::size_t end) {
    while (begin < end) {
        const std::size_t count = std::min(8 - begin % 8, end - begin);
        bytes[begin / 8] |= static_cast<std::uint8_t>((0xff00U >> count & 0xffU) >> begin % 8);
        begin += count;
    }
}

void pack_row(ir::CellCursor& cursor, const ir::Cells& cells, ir::Integer across, std::vector<std::uint8_t>& row) {
    row.assign(static_cast<std::size_t>(cells.columns * across + 7) / 8, 0);
    std::size_t pixel = 0;
    cursor.read(cells.columns, [&](const ir::CellRun& run) {
        const std::size_t end = pixel + static_cast<std::size_t>(run.length * across);
        if (run.cell != cells.runs.front().cell) {
            set_bits(row, pixel, end);
        }
        pixel = end;
    });
}

void spell_out_row(ir::CellCursor& cursor, ir::Integer columns, ir::Integer across,
                   const std::map<ir::Cell, std::uint8_t>& palette, std::vector<std::uint8_t>& row) {
    row.clear();
    cursor.read(columns, [&](const ir::CellRun& run) {
        const auto pixels = static_cast<std::size_t>(run.length * across);
        if (!palette.empty()) {
            row.insert(row.end(), pixels, palette.at(run.cell));
        }
        for (std::size_t sample = 0; palette.empty() && sample < pixels * run.cell.size(); ++sample) {
            row.push_back(static_cast<std::uint8_t>(run.cell.at(sample % run.cell.size())));
        }
    });
}

}  // namespace

std::string png_url(const ir::Cells& cells, ir::Integer across, ir::Integer down) {
    const std::map<ir::Cell, std::uint8_t> palette = ir::palette_of(cells);
    io::PngEncoder encoder;
    const bool is_bitonal = palette.size() == 1 || palette.size() == 2;
    encoder.start(
        {.width = cells.columns * across, .height = cells.rows * down, .palette = palette, .is_packed = is_bitonal});

    ir::CellCursor cursor(cells);
    std::vector<std::uint8_t> row;
    for (ir::Integer line = 0; line < cells.rows; ++line) {
        if (is_bitonal) {
            pack_row(cursor, cells, across, row);
        } else {
            spell_out_row(cursor, cells.columns, across, palette, row);
        }
        for (ir::Integer copy = 0; copy < down; ++copy) {
            encoder.write_row(row.data());
        }
    }
    encoder.finish();
    return "data:image/png;base64," + ir::base64(encoder.take_bytes());
}

}  // namespace metaglot::svg
