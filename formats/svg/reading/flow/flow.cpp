#include "metaglot/formats/svg/reading/flow/flow.hpp"

#include <algorithm>
#include <iterator>

#include "metaglot/formats/svg/reading/clips.hpp"
#include "metaglot/formats/svg/reading/conditions.hpp"
#include "metaglot/formats/svg/reading/css/fonts.hpp"
#include "metaglot/formats/svg/reading/flow/layout.hpp"
#include "metaglot/formats/svg/reading/measuring.hpp"
#include "metaglot/formats/svg/reading/paints/fills.hpp"
#include "metaglot/formats/svg/reading/paints/painting.hpp"
#include "metaglot/formats/svg/reading/text/text.hpp"
#include "metaglot/formats/svg/reading/viewports.hpp"
#include "metaglot/ir/codes/hidden_content_dropped.hpp"
#include "metaglot/ir/codes/text_approximated.hpp"
#include "metaglot/ir/fonts/metrics.hpp"
#include "metaglot/ir/geometry/path_operations.hpp"
#include "metaglot/ir/support/batch_size.hpp"
#include "metaglot/ir/support/limits.hpp"

namespace metaglot::svg::reading {
namespace {

// Calls `visit` for each stretch of the characters that is of one span.
template <typename Visit>
void for_each_stretch(std::span<const Character> characters, Visit visit) {
    for (auto first = characters.begin(); first != characters.end();) {
        const auto last =
            std::find_if(first, characters.end(), [&](const Character& each) { return each.span != first->span; });
        visit(std::span<const Character>(first, last));
        first = last;
    }
}

// Our metrics may be off by this share of a width, so a line that sticks out by less is taken to fit.
constexpr double unsure_share_of_width = 0.2;

// Where the line is anchored in its paragraph. One that is too long starts at the paragraph's edge.
double anchor_of(const FlowBox& paragraph, const FlowLine& line) {
    const Properties& own = paragraph.state.properties;
    const double share = left_share_of(own);
    if (line.width <= paragraph.size.x * (1 + unsure_share_of_width)) {
        return share * paragraph.size.x;
    }
    return share * line.width + (own.is_right_to_left ? paragraph.size.x - line.width : 0);
}

// What the box and its content cover, from its own corner.
ir::Box extent_of(const FlowBox& box) {
    ir::Box extent;
    for (const FlowLine& line : box.lines) {
        const double left = anchor_of(box, line) - left_share_of(box.state.properties) * line.width;
        const double doubt = line.width * unsure_share_of_width / 2;
        extent.add(ir::Point{left + doubt, line.baseline});
        extent.add(ir::Point{left + line.width - doubt, line.baseline - box.state.properties.font_size / 2});
    }
    for (const FlowBox& child : box.children) {
        if (const ir::Box inner = extent_of(child); !inner.empty()) {
            extent.add(inner.transformed(ir::translation(child.corner)));
        }
    }
    return extent;
}

class FlowPainter {
public:
    FlowPainter(Scene& scene, const Element& root) : scene_(scene), root_(root) {}

    // `state` is that of the root, with the clips of the boxes around this one.
    void paint(FlowBox& box, ir::Point corner, State state) {
        if (box.is_paragraph()) {
            paint_paragraph(box, corner, state);
            return;
        }
        const ir::Box frame{corner, corner + box.size};
        paint_background(frame, box.state, state);
        const bool clips = !box.state.properties.overflows.value_or(box.element->tag != Tag::foreign_object);
        if (const ir::Box extent = clips ? extent_of(box) : ir::Box();
            !extent.empty() && !ir::Box{{}, box.size}.contains(extent)) {
            if (!has_area(frame)) {
                scene_.report(ir::code::hidden_content_dropped, *box.element,
                              "its box has no area, so its text was left out");
                return;
            }
            clip_to_rectangle(scene_, frame, state);
        }
        paint_marker(box, corner, state);
        for (FlowBox& child : box.children) {
            paint(child, corner + child.corner, state);
        }
    }

private:
    void paint_background(const ir::Box& frame, const State& owner, const State& root) {
        const Paint paint = actual_paint(owner.properties.background, owner.properties);
        if (paint.kind == PaintKind::none || !has_area(frame) ||
            owner.properties.is_visible != root.properties.is_visible) {
            return;
        }
        State state = root;
        state.properties = {};
        state.properties.fill = paint;
        state.opacity = owner.opacity;
        paint_shape(scene_, root_, state, {ir::polygon_of(frame)});
    }

    void paint_marker(const FlowBox& item, ir::Point corner, const State& state) {
        const FlowBox* first = &item;
        while (!item.marker.empty() && !first->children.empty()) {
            first = &first->children.front();
            corner.y += first->corner.y;
        }
        if (item.marker.empty() || !first->is_paragraph()) {
            return;
        }
        TextContent text;
        TextSpan& span = text.spans.emplace_back(first->text.spans.front());
        span.state.properties.anchor = 1;
        span.state.properties.is_right_to_left = false;
        span.state.properties.scores = {};
        for (const char32_t code : item.marker) {
            text.characters.push_back({code, &span});
        }
        text.characters.front().x = corner.x - item.state.properties.font_size / 2;
        text.characters.front().y = corner.y + first->lines.front().baseline;
        draw_characters(scene_, root_, state, text);
    }

    void paint_paragraph(FlowBox& paragraph, ir::Point corner, const State& state) {
        const Properties& block = paragraph.state.properties;
        const double share = left_share_of(block);
        std::vector<Character> placed;
        for (const FlowLine& line : paragraph.lines) {
            const ir::Point anchor = corner + ir::Point{anchor_of(paragraph, line), line.baseline};
            paint_highlights(line, anchor, share, state);
            report_wrapping(line);
            const std::size_t first = placed.size();
            std::ranges::copy_if(line.characters, std::back_inserter(placed),
                                 [](const Character& each) { return each.code != optional_break; });
            if (placed.size() > first) {
                placed[first].x = anchor.x;
                placed[first].y = anchor.y;
            }
        }
        for (TextSpan& span : paragraph.text.spans) {
            span.state.properties.anchor = span.state.properties.is_right_to_left ? 1 - share : share;
        }
        paragraph.lines.clear();  // They point into the characters.
        paragraph.text.characters = std::move(placed);
        find_directions(paragraph.text, block.is_right_to_left);
        draw_characters(scene_, root_, state, paragraph.text);
    }

    // The backgrounds of elements within the line.
    void paint_highlights(const FlowLine& line, ir::Point anchor, double share, const State& state) {
        double width = 0;
        for_each_stretch(line.characters, [&](std::span<const Character> stretch) { width += drawn_width(stretch); });
        double left = anchor.x - share * width;
        for_each_stretch(line.characters, [&](std::span<const Character> stretch) {
            const TextSpan& span = *stretch.front().span;
            const Reach reach = reach_of(span.state.properties);
            const double right = left + drawn_width(stretch);
            const double baseline = anchor.y - span.rise;
            paint_background({{left, baseline - reach.above}, {right, baseline + reach.below}}, span.state, state);
            left = right;
        });
    }

    void report_wrapping(const FlowLine& line) const {
        if (line.is_wrapped && !line.characters.empty() &&
            !ir::is_standard(font_for(line.characters.front().span->state.properties))) {
            scene_.report(ir::code::text_approximated, root_, "its lines were broken by the standard fonts' metrics");
        }
    }

    Scene& scene_;
    const Element& root_;
};

std::uint64_t size_of_tree(const Element& element) {
    std::uint64_t size = 1;
    for (const Element& child : Children(element)) {
        size += size_of_tree(child);
    }
    return size;
}

void draw_flow(Scene& scene, const Element& element, const State& state, const ir::Box& frame) {
    // A label is laid out in memory, where each element and each run of text takes kilobytes.
    constexpr std::uint64_t nodes_per_part = ir::batch_size(500, 10);
    ir::enforce(scene.context.limits(), ir::Limit::nodes, size_of_tree(element) * nodes_per_part, element.origin());
    FlowBox root;
    root.element = &element;
    root.state = state;
    root.size = frame.size();
    fill_box(scene, root);
    lay_out_boxes(root);
    FlowPainter(scene, element).paint(root, frame.low, state);
}

}  // namespace

ir::Box frame_of_html(Scene& scene, const Element& foreign_object, const State& state) {
    const ir::Point corner = scene.point(foreign_object, Name::x, Name::y, state);
    const ir::Point size = scene.point(foreign_object, Name::width, Name::height, state);
    return {corner, corner + ir::Point{std::max(size.x, 0.0), std::max(size.y, 0.0)}};
}

void draw_html(Scene& scene, const Element& foreign_object, const State& state) {
    draw_flow(scene, foreign_object, state, frame_of_html(scene, foreign_object, state));
}

void draw_flowed_text(Scene& scene, const Element& flow_root, const State& state) {
    const Element* region = flow_root.child(Tag::flow_region);
    const ir::Box frame = region != nullptr ? bounding_box(scene, *region, scene.enter(*region, state)) : ir::Box();
    if (frame.empty()) {
        scene.report(ir::code::hidden_content_dropped, flow_root, "a flowed text without a region was left out");
        return;
    }
    if (const auto shapes = rendered_children(*region); shapes.size() != 1 || shapes.front()->tag != Tag::rect) {
        scene.report(ir::code::text_approximated, flow_root, "it was set in the rectangle around its region");
    }
    State inside = state;
    constexpr Length inkscape_line_height{1.25, Unit::em};
    Length& line_height = inside.properties.line_height;
    line_height = line_height.value > 0 ? line_height : inkscape_line_height;
    draw_flow(scene, flow_root, inside, frame);
}

}  // namespace metaglot::svg::reading
