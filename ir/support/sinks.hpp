// Sinks that collect or discard nodes.
#pragma once

#include <vector>

#include "metaglot/ir/node.hpp"
#include "metaglot/ir/stage.hpp"

namespace metaglot::ir {

class NodeList final : public Sink {
public:
    void put(Node& node) override { nodes.push_back(std::move(node)); }

    std::vector<Node> nodes;
};

class Discard final : public Sink {
public:
    void put(Node& /*node*/) override {}
};

}  // namespace metaglot::ir
