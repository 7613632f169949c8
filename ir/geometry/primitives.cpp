#include "metaglot/ir/geometry/primitives.hpp"

#include "metaglot/ir/geometry/transform.hpp"

namespace metaglot::ir {

NodeValue area_of(const Path& flat) {
    if (flat.size() == 1) {
        return Polygon{flat.front().points};
    }
    PolygonSet set;
    for (const Subpath& loop : flat) {
        for (const Point& point : loop.points) {
            set.vertices.push_back({point, &point == &loop.points.back() ? EdgeOut::close_visible : EdgeOut::visible});
        }
    }
    return set;
}

std::vector<NodeValue> primitives_along(const Subpath& subpath) {
    std::vector<NodeValue> primitives;
    auto straight_from = subpath.points.begin();
    const auto add_straight_to = [&](auto end) {
        if (end - straight_from > 1) {
            primitives.emplace_back(Polyline{{straight_from, end}});
        }
        straight_from = end;
    };
    for (const Bend& bend : subpath.bends) {
        add_straight_to(subpath.points.begin() + static_cast<std::ptrdiff_t>(bend.end));
        if (const auto* cubic = std::get_if<Cubic>(&bend.shape)) {
            primitives.emplace_back(
                Polybezier{1, {subpath.points[bend.end - 1], cubic->first, cubic->second, subpath.points[bend.end]}});
        } else {
            primitives.push_back(primitive_for(std::get<Arc>(bend.shape), Closure::open));
        }
    }
    add_straight_to(subpath.points.end());
    return primitives;
}

}  // namespace metaglot::ir
