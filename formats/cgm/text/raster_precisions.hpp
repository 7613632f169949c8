// Converts clear-text rasters to the cell precisions that binary and the IR support.
#pragma once

#include <cstdint>

#include "metaglot/formats/cgm/text/declared_ranges.hpp"
#include "metaglot/ir/diagnostics.hpp"
#include "metaglot/ir/dialects/state.hpp"
#include "metaglot/ir/node.hpp"

namespace metaglot::cgm::text {

/// Clear text gives the precision of cells as their largest value, which may be any number, and a tile packs each cell
/// into as many bits as that number needs (ISO/IEC 8632-4, 7.5 and 6.3.6). Binary allows only 1, 2, 4, 8, 16, 24 and 32
/// bits, and a direct colour uses their full range. So cells may have to be repacked, and colours rescaled.
class RasterPrecisions {
public:
    RasterPrecisions(const ir::State& state, const DeclaredRanges& ranges, ir::Diagnostics& diagnostics)
        : state_(state), ranges_(ranges), diagnostics_(diagnostics) {}

    /// Call for each node. `maximum` is the precision that a raster's text gave.
    void adapt(ir::Node& node, std::uint32_t maximum);

    /// Goes on from where other precisions are, outside a tile array.
    void resume(const RasterPrecisions& other) { brightest_ = other.brightest_; }

private:
    void adapt_cells(ir::Cells& cells, std::uint32_t maximum, const ir::Origin& origin);
    void adapt_tile(ir::Tile& tile, std::uint32_t maximum, const ir::Origin& origin);
    /// The largest value implied by a tile precision of 0; returns 0 if binary implies the same value.
    [[nodiscard]] std::uint32_t maximum_in_effect(const ir::Tile& tile) const;
    /// The largest value after rescaling; `maximum` if no rescaling is needed.
    [[nodiscard]] std::uint32_t binary_maximum(std::uint32_t maximum) const;
    void report_rescaling(std::uint32_t from, std::uint32_t to, bool is_exact, const ir::Origin& origin);

    const ir::State& state_;
    const DeclaredRanges& ranges_;
    ir::Diagnostics& diagnostics_;
    std::uint32_t brightest_ = 255;  // The top of the colour extent.
    ir::TileCount tile_size_;
};

}  // namespace metaglot::cgm::text
