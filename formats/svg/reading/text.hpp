// Lays out a `text` element as labels.
#pragma once

#include "metaglot/formats/svg/reading/scene.hpp"

namespace metaglot::svg::reading {

/// Characters that run on along one baseline become one label. Others are placed by the standard fonts' metrics.
void draw_text(Scene& scene, const Element& text, const State& state);

/// In user space.
ir::Box text_box(Scene& scene, const Element& text, const State& state);

}  // namespace metaglot::svg::reading
