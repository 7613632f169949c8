// Where evenly spaced lines cross an area. The area has no bends, and is given in a space in which the lines are
// those of whole y.
#pragma once

#include <functional>

#include "metaglot/ir/path.hpp"

namespace metaglot::passes {

/// How many pieces `for_each_hatch_piece` would give, or a few more.
double count_hatch_pieces(const ir::Path& area);

/// Gives the two ends of each piece that lies inside, by rising y and x.
void for_each_hatch_piece(const ir::Path& area, const std::function<void(ir::Point, ir::Point)>& take);

}  // namespace metaglot::passes
