// Lets nodes that are held for long share equal styles, each of which is larger than most nodes.
#pragma once

#include <deque>
#include <memory>

#include "metaglot/ir/node.hpp"

namespace metaglot::passes {

class StylePool {
public:
    /// Gives the node an equal style that was met lately, if there is one.
    void share_style_of(ir::Node& node);

private:
    std::deque<std::shared_ptr<const ir::Style>> recent_;  // The latest first.
};

}  // namespace metaglot::passes
