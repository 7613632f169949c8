// A node, made ready to be drawn on several bands of an image, and by several threads.
#pragma once

#include <vector>

#include "metaglot/ir/geometry/geometry.hpp"
#include "metaglot/ir/node.hpp"

namespace metaglot::png {

struct Drawable {
    /// Takes a shape, a glyph run or a cell array. It uses the font, which belongs to the calling thread.
    explicit Drawable(ir::Node&& drawn);

    /// False if it may paint any other colour.
    [[nodiscard]] bool is_grey() const;

    struct PlacedGlyph {
        const ir::Path* outline = nullptr;  ///< It lives as long as the node's font.
        ir::Point position;                 ///< In ems.
    };

    ir::Node node;
    ir::Box bounds;  ///< Of a shape's path.
    std::vector<PlacedGlyph> glyphs;
};

bool is_grey(const ir::Rgb& colour);

}  // namespace metaglot::png
