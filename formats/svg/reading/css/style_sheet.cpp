#include "metaglot/formats/svg/reading/css/style_sheet.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "metaglot/formats/svg/reading/css/html_defaults.hpp"
#include "metaglot/formats/svg/reading/css/queries.hpp"
#include "metaglot/formats/svg/reading/css/syntax.hpp"
#include "metaglot/formats/svg/reading/css/unapplied.hpp"
#include "metaglot/formats/svg/reading/values/values.hpp"
#include "metaglot/formats/svg/window_queries.hpp"
#include "metaglot/ir/codes/value_dropped.hpp"
#include "metaglot/ir/text/unicode.hpp"

namespace metaglot::svg::reading {
namespace {

void add_declarations(std::string_view block, std::vector<Declaration>& declarations) {
    while (!block.empty()) {
        std::string_view rest = take_until(block, ";");
        const std::string_view spelling = take_until(rest, ":");
        const std::string_view value = take_until(rest, "!");
        const Name name = name_spelled(ir::lower_case(spelling)).value_or(Name::other);
        if (!value.empty()) {
            declarations.push_back({kind_of(name) != NameKind::attribute ? name : Name::other, value,
                                    is_keyword(stripped(rest), "important"), spelling});
        }
    }
}

// An attribute that is not known goes through the cascade too, so that it is reported if its element is drawn.
void add_attributes(const Element& element, std::vector<Declaration>& declarations) {
    if (element.tag == Tag::html) {
        add_declarations(default_style_of(element.text), declarations);
        add_html_attributes(element, declarations);
        return;
    }
    for (const Attribute& attribute : element.attributes) {
        if (kind_of(attribute.name) == NameKind::presentation) {
            declarations.push_back({attribute.name, trimmed(attribute.value)});
        }
    }
    for (const auto& [spelling, value] : element.other_attributes) {
        if (!is_inert_attribute(spelling)) {
            declarations.push_back({Name::other, trimmed(value), false, spelling});
        }
    }
}

bool is_inert_declaration(const Declaration& declaration) {
    return declaration.name == Name::other && !declaration.spelling.starts_with("--") &&
           bearing_of(ir::lower_case(declaration.spelling), declaration.value) == Bearing::none;
}

// An animation is reported where it is used.
bool has_no_bearing(std::string_view prelude) {
    return prelude.empty() || prelude == in_any_window || prelude == in_thumbnail ||
           has_word("@charset @namespace @page @keyframes @-webkit-keyframes @-moz-keyframes", take_word(prelude));
}

void report_rule(std::string_view rule, const ir::Origin& origin, ir::Diagnostics& diagnostics) {
    diagnostics.report(ir::code::value_dropped, origin,
                       fmt::format("the rule '{}' was not applied", ir::utf8_prefix(rule, 60)));
}

}  // namespace

StyleSheet::StyleSheet(const Tree& tree, ir::Diagnostics& diagnostics) : window_(window_of(*tree.root)) {
    for (const Element* element : tree.style_sheets) {
        const std::string_view type = trimmed((*element)[Name::type]);
        const std::string_view media = (*element)[Name::media];
        const std::optional<bool> applies = media_match(media, window_);
        if (!applies) {
            report_rule(media, element->origin(), diagnostics);
        } else if (*applies && (type.empty() || is_keyword(type, "text/css"))) {
            add_rules(texts_.emplace_back(element->content()), element->origin(), diagnostics);
        }
    }
    std::stable_sort(rules_.begin(), rules_.end(), [](const Rule& first, const Rule& second) {
        return first.selector.specificity() < second.selector.specificity();
    });
    for (std::size_t index = 0; index < rules_.size(); ++index) {
        rules_by_key_[rules_[index].selector.key()].push_back(index);
    }
}

void StyleSheet::add_rules(std::string_view text, const ir::Origin& origin, ir::Diagnostics& diagnostics) {
    while (!(text = stripped(text)).empty()) {
        const std::size_t end = find_delimiter(text, "{};");
        const bool has_block = end < text.size() && text[end] == '{';
        const std::string_view prelude = take_until(text, "{};");
        const std::optional<bool> applies = has_no_bearing(prelude) ? false : condition_holds(prelude, window_);
        if (has_block && applies.value_or(false)) {
            continue;  // Its rules follow, and then a closing brace with an empty prelude.
        }
        const std::string_view block = has_block ? take_until(text, "}") : "";
        if (has_block && !prelude.starts_with('@')) {
            add_rule(prelude, block, origin, diagnostics);
        } else if (!applies) {
            report_rule(prelude, origin, diagnostics);
        }
    }
}

void StyleSheet::add_rule(std::string_view selectors, std::string_view block, const ir::Origin& origin,
                          ir::Diagnostics& diagnostics) {
    std::vector<Declaration>& declarations = blocks_.emplace_back();
    add_declarations(block, declarations);
    std::erase_if(declarations, is_inert_declaration);
    while (!selectors.empty() && !declarations.empty()) {
        const std::string_view text = take_until(selectors, ",");
        if (std::optional<Selector> selector = Selector::parse(text)) {
            rules_.push_back({std::move(*selector), &declarations});
        } else if (!needs_interaction(text)) {
            diagnostics.report(ir::code::value_dropped, origin,
                               fmt::format("the selector '{}' is not supported, so its rule was not applied",
                                           ir::utf8_prefix(text, 60)));
        }
    }
}

void StyleSheet::collect(const Element& element, std::vector<Declaration>& declarations) const {
    declarations.clear();
    add_attributes(element, declarations);
    if (!rules_.empty()) {
        collect_from_rules(element, declarations);
    }
    add_declarations(element[Name::style], declarations);
    const auto is_normal = [](const Declaration& declaration) { return !declaration.is_important; };
    if (!std::all_of(declarations.begin(), declarations.end(), is_normal)) {
        std::stable_partition(declarations.begin(), declarations.end(), is_normal);
    }
}

void StyleSheet::collect_from_rules(const Element& element, std::vector<Declaration>& declarations) const {
    std::vector<std::size_t> matching;
    const auto try_key = [&](std::string_view key) {
        if (const auto rules = rules_by_key_.find(key); rules != rules_by_key_.end()) {
            std::copy_if(rules->second.begin(), rules->second.end(), std::back_inserter(matching),
                         [&](std::size_t index) { return rules_[index].selector.matches(element); });
        }
    };
    std::vector<std::string_view> keys{std::string_view(), element.name()};
    for (std::string_view words : {element[Name::id], element[Name::class_list]}) {
        while (!words.empty()) {
            keys.push_back(take_word(words));
        }
    }
    std::sort(keys.begin(), keys.end());
    std::for_each(keys.begin(), std::unique(keys.begin(), keys.end()), try_key);
    std::sort(matching.begin(), matching.end());
    // A block counts once, with the strongest of its selectors that match.
    if (matching.size() > 1) {
        std::unordered_set<const std::vector<Declaration>*> seen;
        std::vector<std::size_t> strongest;
        std::copy_if(matching.rbegin(), matching.rend(), std::back_inserter(strongest),
                     [&](std::size_t index) { return seen.insert(rules_[index].declarations).second; });
        matching.assign(strongest.rbegin(), strongest.rend());
    }
    for (const std::size_t index : matching) {
        declarations.insert(declarations.end(), rules_[index].declarations->begin(), rules_[index].declarations->end());
    }
}

}  // namespace metaglot::svg::reading
