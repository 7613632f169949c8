// Chooses where a block ends; see ir/support/blocks.hpp.
#pragma once

#include "metaglot/formats/cgm/element_table.hpp"
#include "metaglot/ir/dialects/brackets.hpp"

namespace metaglot::cgm {

/// The state is most likely to be that of the block's start before a primitive that lies as deep in brackets.
class BlockCutter {
public:
    /// Call at least for each delimiter element of the block.
    void pass(const Element& element) {
        const ir::Node& node = element.prototype;
        if (ir::bracket_opened_by(node)) {
            ++depth_;
        } else if (node.is<ir::End>()) {
            const bool ends_body_too = node.ends(ir::Bracket::picture) || node.ends(ir::Bracket::group);
            depth_ -= ends_body_too ? 2 : 1;
        }
    }

    [[nodiscard]] bool may_cut_before(const ir::ElementCode& code) const {
        constexpr ir::Integer primitives = 4;
        return depth_ == 0 && code.element_class == primitives;
    }

private:
    int depth_ = 0;
};

}  // namespace metaglot::cgm
