// Recognises marks that a writer has cut up or doubled for renderers, without changing the picture.
#pragma once

#include <span>

#include "metaglot/pipeline/comparing/alignment.hpp"
#include "metaglot/pipeline/comparing/marks.hpp"

namespace metaglot::comparing {

/// Whether the two sides of the hunk draw the same. That is so if one side only has the other's large marks in pieces,
/// or only repeats an opaque mark.
bool draw_alike(std::span<const Mark> first, std::span<const Mark> second, const Hunk& hunk, double tolerance);

}  // namespace metaglot::comparing
