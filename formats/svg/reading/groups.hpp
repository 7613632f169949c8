// Layers, links, titles and named groups become the IR's groups, with the attributes of WebCGM.
#pragma once

#include "metaglot/formats/svg/reading/scene.hpp"

namespace metaglot::svg::reading {

/// Finds the elements that links lead to, since each needs a group.
void find_link_targets(Scene& scene);

/// Opens a group if the element needs one, and returns whether it did. The caller must then close it.
/// `outer` is the state of the element's parent.
bool open_group(Scene& scene, const Element& element, const State& outer, State& state);

}  // namespace metaglot::svg::reading
