// Converts paths to primitives.
#pragma once

#include <vector>

#include "metaglot/ir/node.hpp"

namespace metaglot::ir {

/// Makes a polygon, or a polygon set with all edges flagged visible. The path must be flattened.
NodeValue area_of(const Path& flat);

/// Open primitives that draw the subpath exactly, in order, but for the edge that closes it.
std::vector<NodeValue> primitives_along(const Subpath& subpath);

}  // namespace metaglot::ir
