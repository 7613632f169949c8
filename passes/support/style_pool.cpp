#include "metaglot/passes/support/style_pool.hpp"

#include <algorithm>
#include <boost/pfr/core.hpp>
#include <tuple>

namespace metaglot::passes {
namespace {

// A texture, a clip and a palette are compared by address.
auto fields_of(const ir::Style& style) {
    const auto& [line, edge, edge_visible, fill, marker, gap_colour, opacity, clip, palette] = style;
    return std::tuple_cat(std::tie(line, edge, edge_visible, gap_colour, opacity, clip, palette),
                          boost::pfr::structure_tie(fill), boost::pfr::structure_tie(marker));
}

}  // namespace

void StylePool::share_style_of(ir::Node& node) {
    constexpr std::size_t most_kept = 64;
    if (!node.style) {
        return;
    }
    const auto known = std::find_if(recent_.begin(), recent_.end(), [&](const auto& style) {
        return style == node.style || fields_of(*style) == fields_of(*node.style);
    });
    if (known != recent_.end()) {
        node.style = *known;
        return;
    }
    recent_.push_front(node.style);
    recent_.resize(std::min(recent_.size(), most_kept));
}

}  // namespace metaglot::passes
