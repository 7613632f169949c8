// An independent clipper for the centre lines of lines and markers, used only for comparison.
#pragma once

#include "metaglot/ir/pass.hpp"

namespace metaglot::comparing {

/// Replaces the pass `clip-geometry`, and shares no clipping code with it. A bug in that pass therefore shows as a
/// difference instead of affecting both sides alike. This clipper is slower and simpler.
/// A line no wider than the nominal width is cut there too, unless it is taken `as_rendered`: with its clip.
ir::PassDefinition clip_centre_lines(bool as_rendered);

}  // namespace metaglot::comparing
