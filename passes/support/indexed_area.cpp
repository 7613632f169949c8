#include "metaglot/passes/support/indexed_area.hpp"

#include "metaglot/ir/geometry/clipping.hpp"

namespace metaglot::passes {

IndexedArea::Cell::Cell(const ir::Box& place, ir::Path content)
    : square(place), path(std::move(content)), vertices(ir::vertex_count(path)) {}

IndexedArea::IndexedArea(ir::Path area) {
    const ir::Box bounds = ir::bounds_of(area);
    const double side = bounds.longer_side();
    root_ = std::make_unique<Cell>(ir::Box{bounds.low, bounds.low + ir::Point{side, side}}, std::move(area));
}

// Each quadrant stores the area with a margin around it, so that a small box always fits within one quadrant.
const ir::Path& IndexedArea::near(const ir::Box& box) {
    constexpr std::size_t few_vertices = 64;
    constexpr int deepest = 16;
    const ir::Point centre = ir::between(box.low, box.high, 0.5);
    Cell* cell = root_.get();
    for (int depth = 0; depth < deepest && cell->vertices > few_vertices; ++depth) {
        const double side = cell->square.longer_side() / 2;
        const bool is_right = centre.x > cell->square.low.x + side;
        const bool is_above = centre.y > cell->square.low.y + side;
        const ir::Point low = cell->square.low + ir::Point{is_right ? side : 0, is_above ? side : 0};
        const ir::Box square{low, low + ir::Point{side, side}};
        if (!std::isnormal(side) || !square.grown(side / 5).contains(box)) {
            break;
        }
        std::unique_ptr<Cell>& quarter = cell->quarters.at((is_right ? 1U : 0U) + (is_above ? 2U : 0U));
        if (!quarter) {
            quarter =
                std::make_unique<Cell>(square, ir::clip_area(cell->path, {ir::polygon_of(square.grown(side / 4))}));
        }
        cell = quarter.get();
    }
    return cell->path;
}

}  // namespace metaglot::passes
