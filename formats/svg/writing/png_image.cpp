#include "metaglot/formats/svg/writing/png_image.hpp"

#include <vector>

#include "metaglot/ir/colour/colours.hpp"
#include "metaglot/ir/io/png_encoder.hpp"
#include "metaglot/ir/text/markup.hpp"

namespace metaglot::svg {

std::string png_url(const ir::Cells& cells, ir::Integer across, ir::Integer down) {
    const std::map<ir::Cell, std::uint8_t> palette = ir::palette_of(cells);
    io::PngEncoder encoder;
    encoder.start({cells.columns * across, cells.rows * down, palette});

    ir::CellCursor cursor(cells);
    std::vector<std::uint8_t> row;
    for (ir::Integer line = 0; line < cells.rows; ++line) {
        row.clear();
        cursor.read(cells.columns, [&](const ir::CellRun& run) {
            const auto pixels = static_cast<std::size_t>(run.length * across);
            if (!palette.empty()) {
                row.insert(row.end(), pixels, palette.at(run.cell));
            }
            for (std::size_t sample = 0; palette.empty() && sample < pixels * run.cell.size(); ++sample) {
                row.push_back(static_cast<std::uint8_t>(run.cell.at(sample % run.cell.size())));
            }
        });
        for (ir::Integer copy = 0; copy < down; ++copy) {
            encoder.write_row(row.data());
        }
    }
    encoder.finish();
    return "data:image/png;base64," + ir::base64(encoder.take_bytes());
}

}  // namespace metaglot::svg
