// Brings a drawing into the coordinates of another.
#pragma once

#include <span>

#include "metaglot/ir/pass.hpp"
#include "metaglot/pipeline/comparing/marks.hpp"

namespace metaglot::comparing {

/// Scales and moves each picture, so that its page has the lower left corner and the longer side of the sheet with the
/// same index. The sheets must outlive the pass, and the stream must have no instances.
ir::PassDefinition map_pages(std::span<const MarkCollector::Sheet> pages);

}  // namespace metaglot::comparing
