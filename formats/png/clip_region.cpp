#include "metaglot/formats/png/clip_region.hpp"

#include <utility>

#include "metaglot/ir/geometry/cutting.hpp"
#include "metaglot/ir/geometry/path_operations.hpp"

namespace metaglot::png {
namespace {

// The copy has the size of the clip. cairo keeps the clip itself with the state that it saves.
void start_copy(cairo_t* cairo) {
    cairo_push_group(cairo);
    cairo_reset_clip(cairo);
    cairo_set_source_surface(cairo, cairo_get_target(cairo), 0, 0);
    cairo_paint(cairo);
}

void copy_back(cairo_t* cairo) {
    cairo_pop_group_to_source(cairo);
    cairo_set_operator(cairo, CAIRO_OPERATOR_SOURCE);
    cairo_paint(cairo);
    cairo_set_operator(cairo, CAIRO_OPERATOR_OVER);
}

}  // namespace

void ClipRegion::use(const std::shared_ptr<const ir::Clip>& clip, const Surface& surface, const View& view) {
    constexpr std::size_t few_vertices = 64;
    constexpr std::size_t edges_worth_a_copy = 50'000;
    if (std::exchange(clip_, clip) != clip) {
        if (std::exchange(draws_on_copy_, false)) {
            copy_back(surface.cairo());
        }
        trace(surface, view);
    } else if (!draws_on_copy_ && vertices_ > few_vertices && ++uses_ * vertices_ > edges_worth_a_copy) {
        draws_on_copy_ = true;
        start_copy(surface.cairo());
    }
}

void ClipRegion::trace(const Surface& surface, const View& view) {
    cairo_reset_clip(surface.cairo());
    vertices_ = uses_ = 0;
    const ir::Box around = view.part_under(surface.box().grown(2));
    for (std::size_t index = 0; clip_ && index < clip_->size(); ++index) {
        const ir::ClipArea& area = (*clip_)[index];
        ir::Path kept = ir::area_within(ir::Flattener(view.tolerance())(area.path), around);
        if (area.is_shield) {
            kept.push_back(ir::polygon_of(around));
        }
        vertices_ += ir::vertex_count(kept);
        surface.add_path(kept, view.to_pixels);
        cairo_clip(surface.cairo());
    }
}

}  // namespace metaglot::png
