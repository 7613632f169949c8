#include "metaglot/formats/png/clip_region.hpp"

#include <utility>

#include "metaglot/ir/geometry/cutting.hpp"
#include "metaglot/ir/geometry/path_operations.hpp"

namespace metaglot::png {

void ClipRegion::use(const std::shared_ptr<const ir::Clip>& clip, const Surface& surface, const View& view) {
    if (std::exchange(clip_, clip) != clip) {
        leave(surface, view);
        enter(surface, view);
    }
}

void ClipRegion::enter(const Surface& surface, const View& view) {
    cairo_t* cairo = surface.cairo();
    const ir::Box around = view.part_under(surface.box().grown(2));
    std::vector<ir::Path> short_areas;
    for (std::size_t index = 0; clip_ && index < clip_->size(); ++index) {
        const ir::ClipArea& area = (*clip_)[index];
        ir::Path kept = ir::area_within(ir::Flattener(view.tolerance())(area.path), around);
        if (area.is_shield) {
            kept.push_back(ir::polygon_of(around));
        }
        (ir::vertex_count(kept) > most_edges_at_once ? long_areas_ : short_areas).push_back(std::move(kept));
    }
    for (const ir::Path& area : long_areas_) {
        surface.clip_to_pixels(ir::bounds_of(area).transformed(view.to_pixels));
        push_copy(surface);
    }
    for (const ir::Path& area : short_areas) {
        surface.add_path(area, view.to_pixels);
        cairo_clip(cairo);
    }
}

void ClipRegion::leave(const Surface& surface, const View& view) {
    cairo_t* cairo = surface.cairo();
    for (; !long_areas_.empty(); long_areas_.pop_back()) {
        cairo_pop_group_to_source(cairo);
        cairo_set_operator(cairo, CAIRO_OPERATOR_SOURCE);
        surface.add_path(long_areas_.back(), view.to_pixels);
        cairo_fill(cairo);
        cairo_set_operator(cairo, CAIRO_OPERATOR_OVER);
    }
    cairo_reset_clip(cairo);
}

}  // namespace metaglot::png
