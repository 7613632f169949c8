// PNG and JPEG images, embedded or in a file under the input's folder.
#pragma once

#include "metaglot/formats/svg/reading/scene.hpp"

namespace metaglot::svg::reading {

void draw_image(Scene& scene, const Element& image, const State& state);

/// The viewport of the image, in user space. Empty if the image cannot be read.
ir::Box image_box(Scene& scene, const Element& image, const State& state);

}  // namespace metaglot::svg::reading
