// Clip paths, and the clips of viewports. Each function narrows the clip of a state.
#pragma once

#include <functional>

#include "metaglot/formats/svg/reading/scene.hpp"

namespace metaglot::svg::reading {

/// The area is on the page.
void clip_to_area(Scene& scene, ir::Path area, State& state);
/// The rectangle is in user space.
void clip_to_rectangle(Scene& scene, const ir::Box& rectangle, State& state);

/// Applies the element's `clip-path`. Returns false if that leaves nothing to see.
bool apply_clip_path(Scene& scene, const Element& element, State& state);

}  // namespace metaglot::svg::reading
