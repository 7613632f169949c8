// Cuts paths by areas, with Clipper. No path here may have bends.
#pragma once

#include "metaglot/ir/path.hpp"

namespace metaglot::passes {

enum class Keep : std::uint8_t { inside, outside };

ir::Path clip_area(const ir::Path& area, const ir::Path& window, Keep keep = Keep::inside);

/// The pieces may come in any order and direction.
ir::Path clip_lines(const ir::Path& lines, const ir::Path& window, Keep keep = Keep::inside);

}  // namespace metaglot::passes
