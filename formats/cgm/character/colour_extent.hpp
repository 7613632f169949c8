// States the colour value extent that a metafile leaves to its default.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "metaglot/ir/diagnostics.hpp"
#include "metaglot/ir/node.hpp"

namespace metaglot::cgm::character {

/// The default extent is the whole range of the colour precision, 0 to 63 at first. In the other encodings it is 0 to
/// 255, so they must be told.
class DefaultColourExtent {
public:
    explicit DefaultColourExtent(ir::Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

    /// Call for each node, with the colour precision in effect. Returns the extent if it must precede this node. Adds
    /// the extent to an element list that would otherwise lack it.
    std::optional<ir::Node> prepare_for(ir::Node& node, std::size_t colour_bits);

private:
    ir::Diagnostics& diagnostics_;
    bool is_declared_ = false;
    std::uint32_t assumed_white_ = UINT8_MAX;  // What a reader of the nodes so far takes as the top.
};

}  // namespace metaglot::cgm::character
