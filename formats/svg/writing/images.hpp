// Rasters, as images of a size that XML parsers and renderers can take.
#pragma once

#include "metaglot/formats/svg/writing/shapes.hpp"
#include "metaglot/formats/svg/writing/writer_state.hpp"
#include "metaglot/ir/nodes/rasters.hpp"
#include "metaglot/ir/nodes/styled.hpp"

namespace metaglot::svg {

/// `placement` maps (column, row) to SVG coordinates. `pixels_per_cell` is the size of a cell, along a row and along a
/// column, when the page is shown at an ordinary size.
void write_cells(WriterState& state, const ir::Cells& cells, const ir::Matrix& placement, ir::Point pixels_per_cell,
                 std::string_view attributes = {});

void write_raster(WriterState& state, ShapeWriter& shapes, const ir::CellArray& array, double opacity);

/// Embeds the JPEG file as it is, unless it must be cut, or enlarged without blur.
void write_jpeg(WriterState& state, ShapeWriter& shapes, const ir::CompressedImage& image, const ir::Origin& origin,
                double opacity);

/// Calls `visit(box, cell)` for each stretch of one colour within a row; the box is in columns and rows.
template <typename Visit>
void for_each_cell_run(const ir::Cells& cells, Visit visit) {
    ir::CellCursor cursor(cells);
    for (ir::Integer row = 0; row < cells.rows; ++row) {
        ir::Point corner{0, static_cast<double>(row)};
        cursor.read(cells.columns, [&](const ir::CellRun& run) {
            visit(ir::Box{corner, corner + ir::Point{static_cast<double>(run.length), 1}}, run.cell);
            corner.x += run.length;
        });
    }
}

}  // namespace metaglot::svg
