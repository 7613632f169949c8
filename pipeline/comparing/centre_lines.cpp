#include "metaglot/pipeline/comparing/centre_lines.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "metaglot/ir/dialects/vocabulary.hpp"
#include "metaglot/ir/fonts/bounds.hpp"
#include "metaglot/ir/geometry/clips.hpp"
#include "metaglot/ir/geometry/line_styles.hpp"
#include "metaglot/passes/support/ink.hpp"
#include "metaglot/passes/support/styled_pass.hpp"
#include "metaglot/pipeline/comparing/segment_index.hpp"

namespace metaglot::comparing {
namespace {

std::vector<Segment> sides_of(const ir::Path& area) {
    std::vector<Segment> sides;
    for (const ir::Subpath& loop : area) {
        for (std::size_t index = 0; index < loop.points.size(); ++index) {
            sides.emplace_back(loop.points[index], loop.points[(index + 1) % loop.points.size()]);
        }
    }
    return sides;
}

// A clip with its curves flattened. It shares no code with the passes that cut lines, whose work it checks.
class PlainClip {
public:
    PlainClip(const ir::Clip& clip, double tolerance) : rounding_(tolerance * 1e-3) {
        ir::Flattener curves(tolerance);
        for (const ir::ClipArea& area : clip) {
            const ir::Path flat = curves(area.path);
            areas_.push_back({flat, ir::bounds_of(area.path), area.is_shield, SegmentIndex(sides_of(flat))});
        }
    }

    [[nodiscard]] bool leaves_alone(const ir::Box& box) const {
        return std::all_of(areas_.begin(), areas_.end(), [&](const Area& area) {
            return ir::coverage_of(area.path, area.bounds, area.is_shield, box) == ir::Coverage::whole;
        });
    }

    // A point on the boundary counts as visible.
    [[nodiscard]] bool shows(ir::Point point) {
        return std::all_of(areas_.begin(), areas_.end(), [&](Area& area) {
            bool is_inside = false;
            const Segment ray{point, {std::max(point.x, area.bounds.high.x), point.y}};
            for (const std::size_t number : area.sides.near(ray, rounding_)) {
                const auto& [first, second] = area.sides.all()[number];
                if (ir::distance_to_segment(point, first, second) <= rounding_) {
                    return true;
                }
                const bool spans_ray = (first.y > point.y) != (second.y > point.y);
                const bool passes_on_right = (ir::cross(second - first, point - first) > 0) == (second.y > first.y);
                is_inside = is_inside != (spans_ray && passes_on_right);
            }
            return is_inside != area.is_shield;
        });
    }

    // The fractions along the segment at which it crosses an edge of the clip, together with 0 and 1.
    [[nodiscard]] std::vector<double> divisions(ir::Point from, ir::Point to) {
        constexpr double slack = 1e-9;
        std::vector<double> shares{0, 1};
        for (Area& area : areas_) {
            for (const std::size_t number : area.sides.near({from, to}, rounding_)) {
                const auto& [first, second] = area.sides.all()[number];
                const double turn = ir::cross(to - from, second - first);
                const double along_line = ir::cross(first - from, second - first) / turn;
                const double along_side = ir::cross(first - from, to - from) / turn;
                if (along_line > slack && along_line < 1 - slack && along_side >= -slack && along_side <= 1 + slack) {
                    shares.push_back(along_line);
                }
            }
        }
        std::sort(shares.begin(), shares.end());
        const auto are_one = [](double first, double second) { return second - first < slack; };
        shares.erase(std::unique(shares.begin(), shares.end(), are_one), shares.end());
        return shares;
    }

private:
    struct Area {
        ir::Path path;
        ir::Box bounds;
        bool is_shield = false;
        SegmentIndex sides;
    };

    std::vector<Area> areas_;
    double rounding_;
};

struct ShownStretch {
    std::vector<ir::Point> points;
    double offset = 0;  // Along the whole line.
};

std::vector<ShownStretch> shown_stretches(std::vector<ir::Point> points, PlainClip& clip) {
    if (points.size() == 1) {
        points.push_back(points.front());
    }
    std::vector<ShownStretch> stretches;
    bool was_shown = false;
    double offset = 0;
    for (std::size_t end = 1; end < points.size(); ++end) {
        const auto at = [&](double share) { return ir::between(points[end - 1], points[end], share); };
        const double span = ir::length(points[end] - points[end - 1]);
        const std::vector<double> shares = clip.divisions(points[end - 1], points[end]);
        for (std::size_t part = 1; part < shares.size(); ++part) {
            const bool is_shown = clip.shows(at(std::midpoint(shares[part - 1], shares[part])));
            if (is_shown && !was_shown) {
                stretches.push_back({{at(shares[part - 1])}, offset + shares[part - 1] * span});
            }
            if (is_shown) {
                stretches.back().points.push_back(at(shares[part]));
            }
            was_shown = is_shown;
        }
        offset += span;
    }
    return stretches;
}

template <bool as_rendered>
bool is_clipped_at_centre(const ir::Pen& pen) {
    return passes::is_device_thin(pen) ? !as_rendered : pen.clip_mode != ir::ClipMode::shape;
}

template <bool as_rendered>
class ClipCentreLines final : public passes::StyledPass {
public:
    using StyledPass::StyledPass;

private:
    // A metafile leaves its thinnest lines and its dashes to the device, so the screen counts only in a rendering.
    void pass_on(ir::Node& node) override {
        if (auto* stated = node.as<ir::Page>(); stated != nullptr && !as_rendered) {
            stated->screen_pixel = 0;
        }
        emit(node);
    }

    void draw(ir::Node& node) override {
        const ir::Role role = ir::role_of(node);
        const ir::Style& style = *node.style;
        const auto edge_is_clipped = [](const ir::Style& part) { return is_clipped_at_centre<as_rendered>(part.edge); };
        const bool applies =
            style.clip && ((role == ir::Role::line && is_clipped_at_centre<as_rendered>(style.line)) ||
                           (role == ir::Role::area && passes::any_edge(node, edge_is_clipped)) ||
                           (role == ir::Role::marker && style.marker.clip_mode != ir::ClipMode::shape));
        if (!applies ||
            plain(style.clip).leaves_alone(ir::bounds_of(node).grown(passes::ink_margin(node, nominal())))) {
            emit(node);
        } else {
            cut(node, plain(style.clip));
        }
    }

    void cut(ir::Node& node, PlainClip& clip) {
        ir::Flattener curves(fine_tolerance());
        if (auto* markers = node.as<ir::Markers>()) {
            std::erase_if(markers->points, [&](ir::Point point) { return !clip.shows(point); });
            if (node.style->marker.clip_mode == ir::ClipMode::locus) {
                passes::restyle_all(node, [](ir::Style& style) { style.clip.reset(); });
            }
            emit(node);
        } else if (ir::role_of(node) == ir::Role::line) {
            for (const ir::Subpath& line : curves(ir::path_of(node, curves))) {
                cut_line(line, node.style->line, node, clip);
            }
        } else {
            emit_interior(node);
            for (const ir::Edge& edge : ir::edges_of(node, curves, nominal())) {
                cut_line(curves(edge.path), edge.style->edge, node, clip);
            }
        }
    }

    void cut_line(const ir::Subpath& line, const ir::Pen& pen, const ir::Node& node, PlainClip& clip) {
        if (!is_clipped_at_centre<as_rendered>(pen)) {
            emit_lines({line}, node.origin, passes::line_style(*node.style, pen));
            return;
        }
        const std::vector<double> dashes = ir::dash_lengths(pen, nominal());
        const double cycle = std::accumulate(dashes.begin(), dashes.end(), 0.0);
        ir::Style style{.line = pen, .opacity = node.style->opacity};
        style.clip = pen.clip_mode == ir::ClipMode::locus || passes::is_device_thin(pen) ? nullptr : node.style->clip;
        std::vector<ShownStretch> stretches = shown_stretches(ir::chain_of(line), clip);
        if (line.closed && dashes.empty() && stretches.size() > 1 &&
            ir::coincide(stretches.back().points.back(), stretches.front().points.front())) {
            const std::vector<ir::Point>& first = stretches.front().points;
            stretches.back().points.insert(stretches.back().points.end(), first.begin() + 1, first.end());
            stretches.erase(stretches.begin());
        }
        for (ShownStretch& stretch : stretches) {
            style.line.dash_offset = cycle > 0 ? pen.dash_offset + std::fmod(stretch.offset / cycle, 1) : 0;
            emit(ir::Polyline{std::move(stretch.points)}, node.origin, std::make_shared<ir::Style>(style));
        }
    }

    // Much finer than any default tolerance of a comparison.
    [[nodiscard]] double fine_tolerance() const { return nominal() / 250; }

    PlainClip& plain(const std::shared_ptr<const ir::Clip>& clip) {
        if (std::exchange(clip_, clip) != clip) {
            plain_.emplace(*clip, fine_tolerance());
        }
        return *plain_;
    }

    std::shared_ptr<const ir::Clip> clip_;
    std::optional<PlainClip> plain_;
};

}  // namespace

ir::PassDefinition clip_centre_lines(bool as_rendered) {
    const std::string name = "clip-centre-lines";
    return as_rendered ? ir::define_pass<ClipCentreLines<true>>(name, ir::Dialect::styled)
                       : ir::define_pass<ClipCentreLines<false>>(name, ir::Dialect::styled);
}

}  // namespace metaglot::comparing
