// Draws the nodes of the shapes dialect on a surface.
#pragma once

#include <span>

#include "metaglot/formats/png/clip_region.hpp"
#include "metaglot/formats/png/drawable.hpp"
#include "metaglot/formats/png/surface.hpp"
#include "metaglot/formats/png/textures.hpp"

namespace metaglot::png {

class Painter {
public:
    /// Starts by filling the surface with the background.
    Painter(Surface surface, const View& view);

    void draw(const Drawable& item);
    /// Must be called before the pixels are read.
    void finish();

private:
    void draw_shape(const ir::Shape& shape, const ir::Box& bounds, const ir::Style& style);
    void paint(std::span<const ir::Shape> parts, const ir::Style& style);
    void stroke(std::span<const ir::Shape> parts, const ir::Style& style);
    void fill(const ir::Shape& shape, double opacity);
    void fill_through_mask(const ir::Shape& shape, double opacity);
    void fill_path(const ir::Shape& shape, bool is_opaque);
    void draw_text(const Drawable& text);
    /// In pixels.
    [[nodiscard]] double width_of(const ir::Pen& pen) const;

    Surface surface_;
    View view_;
    double pixel_;  // Its size in the picture's units, as are the boxes.
    ir::Box shown_;
    ir::Box reach_;  // cairo overflows on what lies far beyond this.
    ClipRegion clip_;
};

}  // namespace metaglot::png
