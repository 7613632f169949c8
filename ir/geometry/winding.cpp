// A vertical line sweeps from left to right, and keeps the edges that it meets in order from the bottom up. If any two
// edges cross, then some two that cross become neighbours first (Shamos and Hoey, 1976).
#include "metaglot/ir/geometry/winding.hpp"

#include <algorithm>
#include <cmath>
#include <queue>
#include <set>
#include <tuple>

#include "metaglot/ir/geometry/geometry.hpp"

namespace metaglot::ir {
namespace {

bool is_met_before(Point first, Point second) {
    return std::tie(first.x, first.y) < std::tie(second.x, second.y);
}

struct SweptEdge {
    Point left;
    Point right;
    double slope = 0;
    int turn = 0;           // What passing upwards through it adds to the winding number.
    int winding_above = 0;  // Known once it has been met.

    // Positive above the edge's line.
    [[nodiscard]] double side_of(Point point) const { return cross(right - left, point - left); }
};

// Edges of which one starts on the other, or runs along it, count as equal.
struct IsBelow {
    bool operator()(const SweptEdge* first, const SweptEdge* second) const {
        if (first->left == second->left) {
            return first->slope < second->slope;
        }
        return is_met_before(first->left, second->left) ? first->side_of(second->left) > 0
                                                        : second->side_of(first->left) < 0;
    }
};

bool meet_within(const SweptEdge& first, const SweptEdge& second) {
    const auto straddles = [](const SweptEdge& edge, const SweptEdge& other) {
        return edge.side_of(other.left) * edge.side_of(other.right) <= 0;
    };
    const bool share_an_end = first.left == second.left || first.right == second.right;
    return !share_an_end && straddles(first, second) && straddles(second, first);
}

// In the order in which they are met.
std::vector<SweptEdge> swept_edges_of(const Path& loops) {
    std::vector<SweptEdge> edges;
    for (const Subpath& loop : loops) {
        for (std::size_t index = 0; index < loop.points.size(); ++index) {
            const Point from = loop.points[index];
            const Point to = loop.points[(index + 1) % loop.points.size()];
            const auto [left, right] = std::minmax(from, to, is_met_before);
            if (from != to) {
                const double slope = left.x == right.x ? HUGE_VAL : (right.y - left.y) / (right.x - left.x);
                edges.push_back({left, right, slope, left == from ? 1 : -1});
            }
        }
    }
    std::ranges::sort(edges, {}, [](const SweptEdge& edge) { return std::tie(edge.left.x, edge.left.y, edge.slope); });
    return edges;
}

// Its functions return false where the answer is not a plain yes.
class Sweep {
public:
    bool meet(SweptEdge& edge) {
        const auto [place, is_new] = met_.insert(&edge);
        if (!is_new || meets_next(place) || (place != met_.begin() && meets_next(std::prev(place)))) {
            return false;
        }
        endings_.push(place);
        edge.winding_above = edge.turn + (place == met_.begin() ? 0 : (*std::prev(place))->winding_above);
        return std::abs(edge.winding_above) <= 1;
    }

    // Drops the edges that end before the point, or at it.
    bool advance_to(Point point) {
        for (; !endings_.empty() && !is_met_before(point, (*endings_.top())->right); endings_.pop()) {
            if (const auto above = met_.erase(endings_.top()); above != met_.begin() && meets_next(std::prev(above))) {
                return false;
            }
        }
        return true;
    }

private:
    using Place = std::set<const SweptEdge*, IsBelow>::const_iterator;

    struct EndsLater {
        bool operator()(Place first, Place second) const { return is_met_before((*second)->right, (*first)->right); }
    };

    [[nodiscard]] bool meets_next(Place place) const {
        return std::next(place) != met_.end() && meet_within(**place, **std::next(place));
    }

    std::set<const SweptEdge*, IsBelow> met_;
    std::priority_queue<Place, std::vector<Place>, EndsLater> endings_;
};

}  // namespace

bool fill_rules_plainly_agree(const Path& loops) {
    constexpr double far = 1e100;  // Products of coordinates stay finite.
    const auto is_near = [](Point point) { return std::abs(point.x) < far && std::abs(point.y) < far; };
    if (!std::ranges::all_of(loops, [&](const Subpath& loop) { return std::ranges::all_of(loop.points, is_near); })) {
        return false;
    }
    std::vector<SweptEdge> edges = swept_edges_of(loops);
    Sweep sweep;
    return std::ranges::all_of(edges,
                               [&](SweptEdge& edge) { return sweep.advance_to(edge.left) && sweep.meet(edge); }) &&
           sweep.advance_to({far, far});
}

}  // namespace metaglot::ir
