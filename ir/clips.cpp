#include "metaglot/ir/clips.hpp"

namespace metaglot::ir {

std::optional<Box> rectangle_of(const Path& path) {
    if (path.size() != 1 || path.front().points.size() != 4 || has_bends(path)) {
        return std::nullopt;
    }
    const std::vector<Point>& points = path.front().points;
    const auto runs_round = [&](double Point::*first, double Point::*second) {
        return points[0].*first == points[1].*first && points[1].*second == points[2].*second &&
               points[2].*first == points[3].*first && points[3].*second == points[0].*second;
    };
    return runs_round(&Point::x, &Point::y) || runs_round(&Point::y, &Point::x) ? std::optional(bounds_of(path))
                                                                                : std::nullopt;
}

Coverage coverage_of(const ClipArea& area, const Box& box) {
    if (!bounds_of(area.path).overlaps(box)) {
        return area.is_shield ? Coverage::whole : Coverage::hidden;
    }
    if (const std::optional<Box> rectangle = rectangle_of(area.path); rectangle && rectangle->contains(box)) {
        return area.is_shield ? Coverage::hidden : Coverage::whole;
    }
    return Coverage::partial;
}

Coverage coverage_of(const Clip& clip, const Box& box) {
    Coverage least = Coverage::whole;
    for (const ClipArea& area : clip) {
        least = std::min(least, coverage_of(area, box));
    }
    return least;
}

}  // namespace metaglot::ir
