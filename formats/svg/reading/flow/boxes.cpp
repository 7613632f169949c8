#include "metaglot/formats/svg/reading/flow/boxes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "metaglot/formats/svg/reading/css/html_defaults.hpp"
#include "metaglot/ir/codes/element_dropped.hpp"
#include "metaglot/ir/codes/hidden_content_dropped.hpp"
#include "metaglot/ir/codes/link_dropped.hpp"
#include "metaglot/ir/text/unicode.hpp"

namespace metaglot::svg::reading {
namespace {

bool is_blank_node(const Element& node) {
    return node.tag == Tag::characters && trimmed(node.text).empty();
}

bool is_only_child(const Element& element) {
    for (const Element& sibling : Children(*element.parent)) {
        if (&sibling != &element && !is_blank_node(sibling)) {
            return false;
        }
    }
    return true;
}

// Collects the content of one box, however deep it lies in elements that have no box of their own.
class BoxFiller {
public:
    BoxFiller(Scene& scene, FlowBox& box) : scene_(scene), box_(box) {}

    void add_content(const TextSpan& span) {
        const Scene::Visit visit(scene_, *span.element);
        for (const Element& child : Children(*span.element)) {
            if (child.tag == Tag::characters) {
                add_codes(ir::code_points(child.text), span);
            } else if (is_flowing(child)) {
                add_element(child, span);
            } else if (!has_word("style script title desc metadata flowRegion link head col colgroup", child.name())) {
                const std::string_view name = child.tag == Tag::foreign ? "foreign markup" : child.name();
                scene_.report(ir::code::element_dropped, child, fmt::format("'{}' in a label was left out", name));
            }
        }
    }

private:
    [[nodiscard]] bool is_flowing(const Element& element) const {
        if (element.tag == Tag::html) {
            return !default_style_of(element.text).empty();
        }
        return box_.element->tag != Tag::html && has_word("flowDiv flowPara flowLine flowSpan", element.name());
    }

    void add_element(const Element& element, const TextSpan& outer) {
        TextSpan span{&element, scene_.enter(element, outer.state), outer.rise};
        Properties& own = span.state.properties;
        if (!own.is_displayed) {
            scene_.report(ir::code::hidden_content_dropped, element, "this is hidden, and was left out");
            return;
        }
        span.state.to_page = outer.state.to_page;
        span.state.opacity *= own.opacity;
        report_unapplied_effects(scene_, element, own);
        if (element.name() == "a" && !element.address().empty()) {
            scene_.report(ir::code::link_dropped, element, "a link on a part of a text was left out");
        }
        const BoxStyle style = style_of(element, span.state);
        // Each run of text copies the state, and needs neither of these lists.
        own.box.clear();
        if (element.tag == Tag::html) {
            own.dashes = std::vector<Length>();
        }
        if (element.name() == "br" || element.name() == "wbr") {
            paragraph_for(span).push_back({element.name() == "br" ? forced_break : optional_break, current_span()});
        } else if (style.display == Display::in_line || style.display == Display::contents) {
            own.background =
                own.background.kind != PaintKind::none ? own.background : outer.state.properties.background;
            span.rise += style.rise;
            add_content(span);
        } else {
            add_box(span, style);
        }
    }

    // A block that stands in a line beside something else is set as a part of that line.
    BoxStyle style_of(const Element& element, const State& state) {
        BoxStyle style = box_style_of(scene_, element, state);
        if (element.tag != Tag::html) {
            style.display = element.tag == Tag::flow_span ? Display::in_line : Display::block;
        } else if (box_.style.display == Display::flex && style.display == Display::in_line && element.text != "br") {
            style.display = Display::block;
        } else if (style.display == Display::inline_block && box_.style.display != Display::flex &&
                   !is_only_child(element)) {
            style.display = Display::in_line;
        }
        return style;
    }

    void add_box(const TextSpan& span, const BoxStyle& style) {
        FlowBox& box = box_.children.emplace_back();
        box.element = span.element;
        box.state = span.state;
        box.style = style;
        if (style.display == Display::list_item && span.state.properties.has_list_markers) {
            box.marker =
                span.element->parent->name() == "ol" ? ir::code_points(fmt::format("{}.", ++items_)) : U"\u2022";
        }
        fill_box(scene_, box);
        if (span.element->tag == Tag::flow_para && box.children.empty()) {
            BoxFiller empty_line(scene_, box);
            empty_line.paragraph_for(span).push_back({forced_break, empty_line.current_span()});
        }
    }

    void add_codes(std::u32string_view codes, const TextSpan& span) {
        const WhiteSpace rule = span.state.properties.white_space;
        std::vector<Character>* characters = nullptr;
        for (char32_t code : codes) {
            const bool is_white = code == U' ' || code == U'\t' || code == U'\r' || code == U'\n';
            code = is_white && !(code == forced_break && rule.keeps_lines) ? U' ' : code;
            if (code != U' ' || rule.keeps_spaces || ends_in_word()) {
                characters = characters != nullptr ? characters : &paragraph_for(span);
                characters->push_back({code, current_span()});
            }
        }
    }

    [[nodiscard]] bool has_open_paragraph() const {
        return !box_.children.empty() && box_.children.back().is_paragraph();
    }

    [[nodiscard]] bool ends_in_word() const {
        const char32_t last = has_open_paragraph() ? box_.children.back().text.characters.back().code : U' ';
        return last != U' ' && last != forced_break;
    }

    // Starts a span, to which the caller must add a character.
    std::vector<Character>& paragraph_for(const TextSpan& span) {
        if (!has_open_paragraph()) {
            FlowBox& paragraph = box_.children.emplace_back();
            paragraph.element = box_.element;
            paragraph.state = box_.state;
        }
        TextContent& text = box_.children.back().text;
        Properties& own = text.spans.emplace_back(span).state.properties;
        own.baseline = 0;
        own.own_baseline.reset();
        if (span.element->tag == Tag::html || span.element->tag == Tag::foreign_object) {
            own.fill = {PaintKind::current_colour};
            own.fill_opacity = 1;
            own.stroke = {};
        }
        return text.characters;
    }

    [[nodiscard]] const TextSpan* current_span() const { return &box_.children.back().text.spans.back(); }

    Scene& scene_;
    FlowBox& box_;
    int items_ = 0;
};

}  // namespace

void fill_box(Scene& scene, FlowBox& box) {
    TextSpan own{box.element, box.state};
    own.state.properties.background = {};  // The box paints that, and not its lines.
    BoxFiller(scene, box).add_content(own);
}

}  // namespace metaglot::svg::reading
