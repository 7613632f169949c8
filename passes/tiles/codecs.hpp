// The compressions of tiles.
#pragma once

#include <stdexcept>
#include <string_view>

#include "metaglot/ir/limits.hpp"
#include "metaglot/ir/nodes/rasters.hpp"

namespace metaglot::passes::tiles {

struct TileRequest {
    ir::TileCount size;
    const ir::Limits& limits;
    ir::Origin origin;
};

/// The cells are empty if nothing could be read. Those of a bitonal tile are indices: 0 background, 1 foreground.
struct DecodedTile {
    ir::Cells cells;
    std::string fault;  ///< Empty if all went well.
};

/// JPEG and PNG have a size of their own, which may differ from the one requested.
DecodedTile decode_tile(const ir::Tile& tile, const TileRequest& request);

enum class TiffCoding : std::uint8_t { t6, t4_one_dimensional, t4_two_dimensional, modified_huffman, lzw };

/// Packed rows, each starting on a byte. `fault` is set if the data is not clean.
ir::Bytes decompress_with_tiff(std::string_view data, TiffCoding coding, ir::TileCount size, ir::Integer bits_per_cell,
                               std::string& fault);

DecodedTile decode_jpeg(std::string_view data, const TileRequest& request);
DecodedTile decode_png(std::string_view data, const TileRequest& request);

}  // namespace metaglot::passes::tiles
