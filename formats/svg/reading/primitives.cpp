#include "metaglot/formats/svg/reading/primitives.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "metaglot/ir/codes/curve_approximated.hpp"
#include "metaglot/ir/codes/fill_approximated.hpp"
#include "metaglot/ir/geometry/clipping.hpp"
#include "metaglot/ir/geometry/half_planes.hpp"
#include "metaglot/ir/geometry/path_operations.hpp"
#include "metaglot/ir/geometry/primitives.hpp"
#include "metaglot/ir/geometry/transform.hpp"
#include "metaglot/ir/geometry/winding.hpp"

namespace metaglot::svg::reading {
namespace {

// Over this angle, a cubic curve is true to an arc to 15 digits.
constexpr double slight_turn = 0.01;

bool has_close_ends(const ir::Bend& bend) {
    const auto* arc = std::get_if<ir::Arc>(&bend.shape);
    const double sweep = arc != nullptr ? std::abs(arc->sweep) : 1;
    return sweep < slight_turn || (sweep > ir::full_turn - slight_turn && sweep < ir::full_turn);
}

void replace_close_arcs(ir::Subpath& subpath) {
    const ir::Subpath old = std::exchange(subpath, {.closed = subpath.closed});
    auto bend = old.bends.begin();
    for (std::size_t index = 0; index < old.points.size(); ++index) {
        const ir::Point end = old.points[index];
        if (bend != old.bends.end() && bend->end == index) {
            auto shape = bend->shape;
            if (auto* arc = std::get_if<ir::Arc>(&shape); has_close_ends(*bend) && std::abs(arc->sweep) > 1) {
                arc->sweep /= 2;
                ir::add_arc(subpath, *arc);
                arc->start += arc->sweep;
            } else if (has_close_ends(*bend)) {
                const auto handle = [&](double angle) {
                    return ir::point_on({{}, arc->u, arc->v}, angle + ir::pi / 2) * (arc->sweep / 3);
                };
                shape = ir::Cubic{old.points[index - 1] + handle(arc->start), end - handle(arc->start + arc->sweep)};
            }
            subpath.bends.push_back({subpath.points.size(), shape});
            ++bend;
        }
        subpath.points.push_back(end);
    }
}

bool ends_straight(const ir::Subpath& subpath) {
    return subpath.bends.empty() || subpath.bends.back().end + 1 < subpath.points.size();
}

// Cubic curves in a row become one primitive.
std::vector<ir::Node> parts_along(const ir::Subpath& subpath) {
    std::vector<ir::Node> parts;
    for (ir::NodeValue& primitive : ir::primitives_along(subpath)) {
        auto* curve = std::get_if<ir::Polybezier>(&primitive);
        auto* previous = parts.empty() ? nullptr : parts.back().as<ir::Polybezier>();
        if (curve != nullptr && previous != nullptr) {
            previous->points.insert(previous->points.end(), curve->points.begin() + 1, curve->points.end());
            continue;
        }
        if (curve != nullptr) {
            curve->continuity = 2;
        }
        parts.emplace_back(std::move(primitive));
    }
    return parts;
}

// A `Rectangle` starts along x, which dashes show.
std::optional<ir::NodeValue> as_rectangle_or_ellipse(const ir::Subpath& loop) {
    const std::vector<ir::Point>& points = loop.points;
    if (points.size() == 4 && loop.bends.empty() && points[1] == ir::Point{points[2].x, points[0].y} &&
        points[3] == ir::Point{points[0].x, points[2].y}) {
        return ir::Rectangle{{points[0], points[2]}};
    }
    const auto* arc = points.size() == 2 && !loop.bends.empty() ? std::get_if<ir::Arc>(&loop.bends[0].shape) : nullptr;
    if (arc != nullptr && arc->start == 0 && arc->sweep == ir::full_turn) {
        return ir::primitive_for(*arc, std::nullopt, true);
    }
    return std::nullopt;
}

}  // namespace

void tidy(ir::Path& path) {
    std::erase_if(path, [](const ir::Subpath& subpath) { return subpath.points.size() < 2 && !subpath.closed; });
    for (ir::Subpath& subpath : path) {
        std::vector<ir::Point>& points = subpath.points;
        if (subpath.closed && points.size() > 2 && points.back() == points.front() && ends_straight(subpath)) {
            points.pop_back();
        }
        if (std::any_of(subpath.bends.begin(), subpath.bends.end(), has_close_ends)) {
            replace_close_arcs(subpath);
        }
    }
}

ir::NodeValue area_bounded_by(ir::Path path) {
    if (auto simple = path.size() == 1 ? as_rectangle_or_ellipse(path.front()) : std::nullopt) {
        return std::move(*simple);
    }
    if (!ir::has_bends(path)) {
        return path.size() == 1 ? ir::Polygon{std::move(path.front().points)} : ir::area_of(path);
    }
    ir::Compound figure;
    for (ir::Subpath& loop : path) {
        if (!figure.parts.empty()) {
            figure.parts.emplace_back(ir::FigureMark{ir::FigureStep::new_region});
        }
        if (loop.points.size() == 1 || !ir::coincide(loop.points.back(), loop.points.front())) {
            loop.points.push_back(loop.points.front());
        }
        std::vector<ir::Node> parts = parts_along(loop);
        std::move(parts.begin(), parts.end(), std::back_inserter(figure.parts));
    }
    return figure;
}

std::optional<ir::Circle> circle_along(const ir::Subpath& loop, double tolerance) {
    constexpr std::size_t fewest_curves = 4;
    if (loop.bends.size() < fewest_curves || loop.bends.size() + 1 != loop.points.size() ||
        ir::length(loop.points.back() - loop.points.front()) > tolerance) {
        return std::nullopt;
    }
    // Programs space the ends of the curves evenly.
    const ir::Point sum = std::accumulate(loop.points.begin() + 1, loop.points.end(), ir::Point{},
                                          [](ir::Point all, ir::Point each) { return all + each; });
    const ir::Point centre = sum / static_cast<double>(loop.bends.size());
    const double radius = ir::length(loop.points.front() - centre);
    double turn = 0;
    for (const ir::Bend& bend : loop.bends) {
        const auto* cubic = std::get_if<ir::Cubic>(&bend.shape);
        const ir::Point from = loop.points[bend.end - 1];
        const ir::Point to = loop.points[bend.end];
        const auto strays = [&](double share) {
            const double rest = 1 - share;
            const ir::Point point = from * (rest * rest * rest) +
                                    ir::between(cubic->first, cubic->second, share) * (3 * rest * share) +
                                    to * (share * share * share);
            return std::abs(ir::length(point - centre) - radius) > tolerance;
        };
        if (cubic == nullptr || std::ranges::any_of(std::array{0.2, 0.5, 0.8, 1.0}, strays)) {
            return std::nullopt;
        }
        turn += std::atan2(ir::cross(from - centre, to - centre), ir::dot(from - centre, to - centre));
    }
    return std::abs(std::abs(turn) - ir::full_turn) < 1 ? std::optional(ir::Circle{centre, radius}) : std::nullopt;
}

ir::NodeValue line_along(ir::Subpath subpath) {
    if (subpath.bends.empty()) {
        return ir::Polyline{std::move(subpath.points)};
    }
    std::vector<ir::Node> parts = parts_along(subpath);
    return parts.size() == 1 ? std::move(parts.front().value) : ir::Compound{false, std::move(parts)};
}

std::optional<ir::Path> as_even_odd(Scene& scene, const ir::Path& boundary, const Element& element) {
    const bool is_plainly_simple =
        boundary.size() == 1 && (as_rectangle_or_ellipse(boundary.front()) ||
                                 (boundary.front().bends.empty() && boundary.front().points.size() <= 4));
    if (boundary.empty() || is_plainly_simple) {
        return std::nullopt;
    }
    ir::Flattener curves(scene.canvas.tolerance());
    const ir::Path flat = curves(boundary);
    if (ir::convex_corners(flat) || ir::fill_rules_plainly_agree(flat)) {
        return std::nullopt;
    }
    if (ir::is_tangled(flat)) {
        scene.report(ir::code::fill_approximated, element,
                     "an area is too tangled to work out the non-zero rule; it was filled by the even-odd rule");
        return std::nullopt;
    }
    std::optional<ir::Path> merged = ir::merge_overlapping(flat);
    if (merged && curves.deviation() > 0) {
        scene.report(ir::code::curve_approximated, element,
                     "an area that overlaps itself became a polygon, to keep the non-zero rule",
                     {.deviation = curves.deviation()});
    }
    return merged;
}

}  // namespace metaglot::svg::reading
