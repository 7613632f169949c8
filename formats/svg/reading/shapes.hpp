// The geometry of paths and basic shapes.
#pragma once

#include "metaglot/formats/svg/reading/scene.hpp"

namespace metaglot::svg::reading {

bool is_shape(Tag tag);

/// In user space. It starts and turns as SVG 2 prescribes, which dashes show. Empty if the shape is not rendered.
ir::Path outline_of(Scene& scene, const Element& shape, const State& state);

}  // namespace metaglot::svg::reading
