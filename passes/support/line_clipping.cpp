#include "metaglot/passes/support/line_clipping.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace metaglot::passes {
namespace {

// Points on an edge that are closer than this fraction of its length count as equal.
constexpr double rounding_share = 1e-12;

// The line through an edge is tested as two tracks, offset infinitesimally to its left and to its right. Neither can
// touch a vertex or run along a side of the area, so every crossing either enters or leaves it. A part of the edge is
// kept if either track keeps it.
struct Crossing {
    double share = 0;  // 0 at the start of the edge, and 1 at its end.
    ir::Point point;
    bool crosses_left = false;
    bool crosses_right = false;
};

std::vector<Crossing> crossings_of(ir::Point from, ir::Point to, const ir::Path& area) {
    const ir::Point along = to - from;
    std::vector<Crossing> crossings;
    for (const ir::Subpath& loop : area) {
        for (std::size_t index = 0; index < loop.points.size(); ++index) {
            const ir::Point first = loop.points[index];
            const ir::Point second = loop.points[(index + 1) % loop.points.size()];
            const double first_side = ir::cross(along, first - from);
            const double second_side = ir::cross(along, second - from);
            const bool crosses_left = (first_side > 0) != (second_side > 0);
            const bool crosses_right = (first_side < 0) != (second_side < 0);
            if (!crosses_left && !crosses_right) {
                continue;
            }
            ir::Point point = ir::between(first, second, first_side / (first_side - second_side));
            // Keep the crossing exactly on a vertical or horizontal edge, despite rounding.
            point = {along.x == 0 ? from.x : point.x, along.y == 0 ? from.y : point.y};
            // The first form is exactly 0 or 1 where the edge ends on the side. But it is mere rounding noise for an
            // edge that runs along a slanted side.
            const ir::Point side = second - first;
            const double share = side.x == 0 || side.y == 0 ? ir::cross(first - from, side) / ir::cross(along, side)
                                                            : ir::dot(point - from, along) / ir::dot(along, along);
            if (!std::isnan(share)) {
                crossings.push_back({share, point, crosses_left, crosses_right});
            }
        }
    }
    std::stable_sort(crossings.begin(), crossings.end(),
                     [](const Crossing& first, const Crossing& second) { return first.share < second.share; });
    return crossings;
}

class LineCutter {
public:
    LineCutter(IndexedArea& area, ir::Keep keep, double offset)
        : area_(area), keeps_inside_(keep == ir::Keep::inside), offset_(offset) {}

    void add_edge(ir::Point from, ir::Point to) {
        const double span = ir::length(to - from);
        bool left_is_kept = !keeps_inside_;
        bool right_is_kept = !keeps_inside_;
        Crossing last{0, from};
        for (const Crossing& crossing : crossings_of(from, to, area_.near(ir::Box::around({from, to})))) {
            if (crossing.share >= 1 - rounding_share) {
                break;
            }
            if (crossing.share > last.share + rounding_share) {
                add_stretch(last.point, crossing.point, last.share * span, left_is_kept || right_is_kept);
                last = crossing;
            }
            left_is_kept = left_is_kept != crossing.crosses_left;
            right_is_kept = right_is_kept != crossing.crosses_right;
        }
        add_stretch(last.point, to, last.share * span, left_is_kept || right_is_kept);
        offset_ += span;
        extends_edge_ = false;
    }

    // A zero-length line is a dot. It is kept if it lies on a kept part of the horizontal line through it.
    void add_dot(const LinePiece& dot) {
        const ir::Point point = dot.points.front();
        bool left_is_kept = !keeps_inside_;
        bool right_is_kept = !keeps_inside_;
        bool is_on_boundary = false;
        const ir::Point beside = point + ir::Point{std::max(1.0, std::abs(point.x)), 0};
        for (const Crossing& crossing : crossings_of(point, beside, area_.near({point, point}))) {
            is_on_boundary = is_on_boundary || crossing.share == 0;
            left_is_kept = left_is_kept != (crossing.share < 0 && crossing.crosses_left);
            right_is_kept = right_is_kept != (crossing.share < 0 && crossing.crosses_right);
        }
        if (left_is_kept || right_is_kept || is_on_boundary) {
            pieces.push_back(dot);
        }
    }

    std::vector<LinePiece> pieces;

private:
    void add_stretch(ir::Point from, ir::Point to, double offset, bool is_kept) {
        if (is_kept && extends_edge_) {
            pieces.back().points.back() = to;
        } else if (is_kept && extends_piece_) {
            pieces.back().points.push_back(to);
        } else if (is_kept) {
            pieces.push_back({{from, to}, offset_ + offset});
        }
        extends_piece_ = extends_edge_ = is_kept;
    }

    IndexedArea& area_;
    bool keeps_inside_;
    double offset_;
    bool extends_piece_ = false;  // The previous part was kept.
    bool extends_edge_ = false;   // The previous part was kept, and belongs to the current edge.
};

}  // namespace

std::vector<LinePiece> clip_line(const LinePiece& line, IndexedArea& area, ir::Keep keep) {
    const std::vector<ir::Point>& points = line.points;
    LineCutter cutter(area, keep, line.offset);
    if (!points.empty() && std::adjacent_find(points.begin(), points.end(), std::not_equal_to()) == points.end()) {
        cutter.add_dot(line);
    }
    for (std::size_t end = 1; end < points.size(); ++end) {
        if (points[end] != points[end - 1]) {
            cutter.add_edge(points[end - 1], points[end]);
        }
    }
    return std::move(cutter.pieces);
}

}  // namespace metaglot::passes
