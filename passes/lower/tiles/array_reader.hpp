// Decodes tile arrays, for both drawing and validation.
#pragma once

#include <cstdint>
#include <optional>

#include "metaglot/ir/dialects/state.hpp"
#include "metaglot/ir/geometry/geometry.hpp"
#include "metaglot/ir/nodes/rasters.hpp"
#include "metaglot/ir/origin.hpp"
#include "metaglot/ir/stage.hpp"
#include "metaglot/passes/lower/tiles/codecs.hpp"

namespace metaglot::passes::tiles {

/// The matrix that maps (column, row) of the image to picture coordinates.
ir::Matrix image_frame(const ir::BeginTileArray& array);

/// Copies the current colour form and precision into the tile, as decoding requires.
void fill_in_cell_form(ir::Tile& tile, const ir::State& state);

/// Reports any fault in an array or its tiles, and enforces the cell limit.
class ArrayReader {
public:
    explicit ArrayReader(ir::Context& context) : context_(context) {}

    /// Returns whether the array can be drawn. Any earlier one must have been closed.
    bool open(const ir::BeginTileArray& array, const ir::Origin& origin);

    /// Decodes as much of the next tile as is readable. Returns nothing if no array is open, or the array is full.
    std::optional<ir::DecodedImage> read(const ir::Tile& tile, const ir::Origin& origin, bool is_metafile_rgb,
                                         ir::KeptCompression kept = ir::KeptCompression::none);

    /// Does nothing if no array is open.
    void close();

private:
    void check_size(ir::TileCount found, const ir::Origin& origin);

    ir::Context& context_;
    std::optional<ir::BeginTileArray> array_;
    ir::Origin origin_;
    std::uint64_t tiles_read_ = 0;
};

}  // namespace metaglot::passes::tiles
