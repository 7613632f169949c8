// The attribute elements that other formats have too, as `Set` nodes and back.
#pragma once

#include <optional>
#include <vector>

#include "metaglot/ir/attributes.hpp"
#include "metaglot/ir/nodes/structured.hpp"

namespace metaglot::phigs {

/// Nothing if the IR has no such attribute, or cannot hold the value exactly.
std::optional<ir::Set> to_change(const ir::Statement& statement);

/// Each of the elements that can make the change, the plainest first.
std::vector<ir::Statement> to_statements(const ir::Set& change);

}  // namespace metaglot::phigs
