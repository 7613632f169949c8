// Measures and divides polylines by length.
#pragma once

#include <functional>
#include <utility>
#include <vector>

#include "metaglot/ir/style.hpp"

namespace metaglot::ir {

using Chain = std::vector<Point>;

double length_along(const Chain& chain);

/// The parts before and after a distance along the chain. The second is empty if the chain is no longer than that.
std::pair<Chain, Chain> split_chain(const Chain& chain, double distance);

/// Calls `take` with each dash. `lengths` alternate dash and gap, with a sum above 0. `phase` is the distance into that
/// pattern at which the chain starts.
void for_each_dash(const Chain& chain, const std::vector<double>& lengths, double phase,
                   const std::function<void(const Chain&)>& take);

/// The pen with which single dashes are drawn.
Pen without_dashes(Pen pen);

}  // namespace metaglot::ir
