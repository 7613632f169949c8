// Markers and dots as strokes.
#pragma once

#include "metaglot/ir/nodes/primitives.hpp"
#include "metaglot/ir/style.hpp"

namespace metaglot::passes {

/// `nominal` is the nominal line width.
ir::Path marker_strokes(const ir::Markers& markers, const ir::MarkerStyle& style, double nominal);
ir::Pen marker_pen(const ir::MarkerStyle& style);

}  // namespace metaglot::passes
