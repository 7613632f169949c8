#include "metaglot/passes/support/window.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace metaglot::passes {

Window::Window(const ir::Clip& clip, ir::Flattener curves) {
    for (const ir::ClipArea& area : clip) {
        areas_.push_back({IndexedArea(curves(area.path)), ir::bounds_of(area.path), area.is_shield});
    }
    deviation_ = curves.deviation();
}

ir::Coverage Window::coverage_of(const ir::Box& box) {
    ir::Coverage least = ir::Coverage::whole;
    for (Area& area : areas_) {
        least = std::min(least, ir::coverage_of(area.shape.near(box), area.bounds, area.is_shield, box));
    }
    return least;
}

bool Window::shows(ir::Point point) {
    return std::all_of(areas_.begin(), areas_.end(), [&](Area& area) {
        const ir::Path& path = area.shape.near({point, point});
        const std::optional<ir::Box> rectangle = ir::rectangle_of(path);
        return (rectangle ? rectangle->contains({point, point}) : ir::encloses(path, point)) != area.is_shield;
    });
}

ir::Path Window::cut_area(ir::Path path) {
    for (Area& area : areas_) {
        const ir::Box box = ir::bounds_of(path);
        const ir::Path& shape = area.shape.near(box);
        const ir::Coverage coverage = ir::coverage_of(shape, area.bounds, area.is_shield, box);
        if (coverage == ir::Coverage::hidden) {
            return {};
        }
        if (coverage == ir::Coverage::partial) {
            path = ir::clip_area(path, shape, area.is_shield ? ir::Keep::outside : ir::Keep::inside);
        }
    }
    return path;
}

std::vector<LinePiece> Window::cut_line(std::vector<ir::Point> points) {
    std::vector<LinePiece> pieces{{std::move(points)}};
    for (Area& area : areas_) {
        for (const LinePiece& piece : std::exchange(pieces, {})) {
            std::vector<LinePiece> kept =
                clip_line(piece, area.shape, area.is_shield ? ir::Keep::outside : ir::Keep::inside);
            std::move(kept.begin(), kept.end(), std::back_inserter(pieces));
        }
    }
    return pieces;
}

}  // namespace metaglot::passes
