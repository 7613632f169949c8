// Walks the tree, and draws what is rendered.
#pragma once

#include "metaglot/formats/svg/reading/scene.hpp"

namespace metaglot::svg::reading {

void draw_children(Scene& scene, const Element& container, const State& state);

/// Applies the root's clip path and opacity, and draws its children.
void draw_root(Scene& scene, State state);

/// That of a nested `svg` or a `symbol`, in user space. `user` is the `use` that refers to it, or null.
ir::Box viewport_of(Scene& scene, const Element& element, const Element* user, const State& state);

}  // namespace metaglot::svg::reading
