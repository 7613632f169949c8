// Nodes that draw grids of colour.
#pragma once

#include "metaglot/ir/cells.hpp"
#include "metaglot/ir/record.hpp"
#include "metaglot/ir/values.hpp"

namespace metaglot::ir {

/// The first row runs from `p` to `r`; rows advance from `r` to `q`.
struct CellArray {
    Point p;
    Point q;
    Point r;
    Cells cells;
};

enum class PathDirection : std::int16_t { degrees0, degrees90, degrees180, degrees270 };
enum class LineDirection : std::int16_t { degrees90, degrees270 };

/// A count along the cell path, and one along the line progression.
struct TileCount {
    Integer path = 0;
    Integer line = 0;
};

struct BeginTileArray {
    Point position;
    PathDirection path_direction = PathDirection::degrees0;
    LineDirection line_direction = LineDirection::degrees270;
    TileCount tiles;
    TileCount cells_per_tile;
    Point cells_per_unit;
    TileCount image_offset;
    TileCount image_cells;
};

/// One tile of the enclosing array, still compressed.
struct Tile {
    bool bitonal = false;
    Integer compression = 0;
    Integer row_padding = 0;
    Colour background;  ///< Bitonal only, like `foreground`.
    Colour foreground;
    Integer cell_bits = 0;
    Record parameters;
    Bytes data;
    ColourForm form = ColourForm::indexed;  ///< Of the cells; only a styled stream fills it in.
};

}  // namespace metaglot::ir
