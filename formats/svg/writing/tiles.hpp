// Writes hatches and patterns as `pattern` elements. A renderer rasterises one tile, and fails if the tile is far from
// the page, much larger than the page, or smaller than a pixel. So tiles are moved by whole periods, cropped to the
// visible part, or repeated.
#pragma once

#include <string>

#include "metaglot/formats/svg/writing/writer_state.hpp"
#include "metaglot/ir/style.hpp"

namespace metaglot::svg {

struct TileDefinition {
    std::string id;
    bool is_cropped = false;   ///< A cropped tile is valid only within the box that it was made for.
    bool is_enlarged = false;  ///< It was too fine for renderers. The caller reports that for each area.
};

/// `seen` is a bounding box of the visible part of the area.
TileDefinition define_hatch(WriterState& state, const ir::HatchLines& lines, const ir::Rgb& ink, const ir::Box& seen);
TileDefinition define_pattern(WriterState& state, const ir::Pattern& pattern, const ir::Box& seen);

}  // namespace metaglot::svg
