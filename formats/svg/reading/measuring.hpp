// The bounding box that `objectBoundingBox` refers to.
#pragma once

#include "metaglot/formats/svg/reading/scene.hpp"

namespace metaglot::svg::reading {

/// That of the geometry, without strokes, markers or clips, in the user space of the element's own state.
ir::Box bounding_box(Scene& scene, const Element& element, const State& state);

}  // namespace metaglot::svg::reading
