#include "metaglot/formats/png/drawable.hpp"

#include "metaglot/ir/fonts/typeface.hpp"
#include "metaglot/ir/geometry/path_operations.hpp"
#include "metaglot/ir/rasters/runs.hpp"
#include "metaglot/ir/text/unicode.hpp"

namespace metaglot::png {

Drawable::Drawable(ir::Node&& drawn) : node(std::move(drawn)) {
    if (const auto* shape = node.as<ir::Shape>()) {
        bounds = ir::bounds_of(shape->path);
    } else if (const auto* run = node.as<ir::GlyphRun>()) {
        for (const ir::Glyph& glyph : run->font.typeface->shape(ir::code_points(run->text)).glyphs) {
            glyphs.push_back({&ir::outline_of(glyph), ir::spaced_position(glyph, run->letter_spacing)});
        }
    }
}

bool Drawable::is_grey() const {
    if (const auto* run = node.as<ir::GlyphRun>()) {
        return png::is_grey(run->colour);
    }
    if (const auto* array = node.as<ir::CellArray>()) {
        return !ir::has_colour(array->cells,
                               [](const ir::Cell& cell) { return cell[0] != cell[1] || cell[1] != cell[2]; });
    }
    const auto is_grey_fill = [](const ir::Brush& brush) {
        return (!brush.texture || brush.style == ir::InteriorStyle::hatch) && png::is_grey(brush.colour);
    };
    const auto& shape = std::get<ir::Shape>(node.value);
    return (!shape.fill || is_grey_fill(*shape.fill)) && (!shape.stroke || png::is_grey(shape.stroke->colour));
}

bool is_grey(const ir::Rgb& colour) {
    return colour.red == colour.green && colour.green == colour.blue;
}

}  // namespace metaglot::png
