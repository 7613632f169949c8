#include "metaglot/passes/support/markers.hpp"

#include "metaglot/ir/geometry/line_styles.hpp"
#include "metaglot/ir/geometry/path_operations.hpp"

namespace metaglot::passes {
namespace {

// Centred on the origin. Type 1 is a dot, 2 a plus, 3 an asterisk, 4 a circle, 5 a cross.
ir::Path marker_shape(ir::Integer type, double radius) {
    const auto stroke = [&](double x, double y) {
        return ir::Subpath{{{-x * radius, -y * radius}, {x * radius, y * radius}}};
    };
    constexpr double diagonal = 0.7071;
    ir::Subpath circle{.closed = true};
    switch (type) {
        case 1:
            return {stroke(0, 0)};
        case 2:
            return {stroke(1, 0), stroke(0, 1)};
        case 4:
            ir::add_arc(circle, {{}, {radius, 0}, {0, radius}});
            return {circle};
        case 5:
            return {stroke(1, 1), stroke(1, -1)};
        default:
            return {stroke(1, 0), stroke(0, 1), stroke(diagonal, diagonal), stroke(diagonal, -diagonal)};
    }
}

}  // namespace

ir::Path marker_strokes(const ir::Markers& markers, const ir::MarkerStyle& style, double nominal) {
    const ir::Path shape = marker_shape(style.type, ir::absolute_marker_size(style.size, nominal) / 2);
    ir::Path path;
    for (const ir::Point point : markers.points) {
        ir::Path placed = shape;
        ir::transform(placed, ir::translation(point));
        path.insert(path.end(), placed.begin(), placed.end());
    }
    return path;
}

ir::Pen marker_pen(const ir::MarkerStyle& style) {
    const bool is_point = style.type == 1 || style.size.value == 0;
    return {.colour = style.colour, .width = {is_point ? 3.0 : 1.5, true}};
}

}  // namespace metaglot::passes
