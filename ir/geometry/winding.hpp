// A quick answer, for tidy areas, to whether the rule of filling matters.
#pragma once

#include "metaglot/ir/path.hpp"

namespace metaglot::ir {

/// True if the even-odd and the non-zero rule fill the same. False if they do not, or if edges cross or overlap. The
/// loops must be flattened. For n vertices, its time grows as n log n.
bool fill_rules_plainly_agree(const Path& loops);

}  // namespace metaglot::ir
