// Recognises marks that a writer has cut up or doubled for renderers, without changing the picture.
#pragma once

#include "metaglot/pipeline/comparing/alignment.hpp"
#include "metaglot/pipeline/comparing/mark_list.hpp"

namespace metaglot::comparing {

/// Whether the two sides of the hunk draw the same. That is so if one side only has the other's large marks in pieces,
/// or only repeats an opaque mark.
bool draw_alike(const MarkList& first, const MarkList& second, const Hunk& hunk, double tolerance);

}  // namespace metaglot::comparing
