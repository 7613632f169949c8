#include "metaglot/formats/svg/reading/css/selectors.hpp"

#include <algorithm>

#include "metaglot/formats/svg/reading/css/property_values.hpp"
#include "metaglot/formats/svg/reading/values/values.hpp"

namespace metaglot::svg::reading {
namespace {

std::string_view take_identifier(std::string_view& text) {
    const std::string_view identifier = text.substr(0, text.find_first_of(" \t\r\n\f.#:[]()>+~*|\\/"));
    text.remove_prefix(identifier.size());
    return identifier;
}

bool take_sign(std::string_view& text, char sign) {
    const bool is_there = text.starts_with(sign);
    text.remove_prefix(is_there ? 1 : 0);
    return is_there;
}

// The node itself, or else the element that follows these characters.
const Element* element_from(const Element* node) {
    return node != nullptr && node->tag == Tag::characters ? node->next_sibling : node;
}

}  // namespace

std::optional<Selector> Selector::parse(std::string_view text) {
    Selector selector;
    for (text = trimmed(text); !text.empty(); text = trimmed(text)) {
        Step& step = selector.steps_.emplace_back(Step{!selector.steps_.empty() && take_sign(text, '>')});
        text = trimmed(text);
        const bool is_universal = take_sign(text, '*');
        while (!text.empty() && !is_space(text.front()) && text.front() != '>') {
            const bool is_id = text.starts_with('#');
            const std::optional<Condition> condition = take_condition(text);
            if (!condition) {
                return std::nullopt;
            }
            ++selector.specificity_.at(condition->test == Test::type ? 2 : (is_id ? 0 : 1));
            step.conditions.push_back(*condition);
        }
        if (step.conditions.empty() && !is_universal) {
            return std::nullopt;
        }
    }
    return selector.steps_.empty() ? std::nullopt : std::optional(std::move(selector));
}

std::optional<Selector::Condition> Selector::take_condition(std::string_view& text) {
    const std::size_t end = text.starts_with('[') ? text.find(']') : std::string_view::npos;
    if (end != std::string_view::npos) {
        const std::string_view inside = text.substr(1, end - 1);
        text.remove_prefix(end + 1);
        return attribute_condition(inside);
    }
    if (take_sign(text, ':')) {
        return take_pseudo_class(text);
    }
    Condition condition{Test::type};
    if (take_sign(text, '#')) {
        condition = {Test::equals, "id"};
    } else if (take_sign(text, '.')) {
        condition = {Test::has_word, "class"};
    }
    condition.value = take_identifier(text);
    return condition.value.empty() ? std::nullopt : std::optional(condition);
}

std::optional<Selector::Condition> Selector::take_pseudo_class(std::string_view& text) {
    const std::string_view name = take_identifier(text);
    if (name == "not" && take_sign(text, '(') && !text.starts_with(":not")) {
        std::optional<Condition> inner = take_condition(text);
        if (!inner || !take_sign(text, ')')) {
            return std::nullopt;
        }
        inner->is_negated = true;
        return inner;
    }
    const auto test = choose<Test>(
        name, {{"root", Test::is_root}, {"first-child", Test::is_first_child}, {"last-child", Test::is_last_child}});
    return test ? std::optional(Condition{*test}) : std::nullopt;
}

std::optional<Selector::Condition> Selector::attribute_condition(std::string_view inside_brackets) {
    const std::size_t sign = inside_brackets.find_first_of("~^$*|=");
    const std::string_view name = trimmed(inside_brackets.substr(0, sign));
    if (sign == std::string_view::npos) {
        return Condition{Test::has_attribute, name};
    }
    const std::size_t end = inside_brackets.find('=') + 1;
    const auto test = choose<Test>(inside_brackets.substr(sign, end - sign), {{"=", Test::equals},
                                                                              {"~=", Test::has_word},
                                                                              {"^=", Test::starts_with},
                                                                              {"$=", Test::ends_with},
                                                                              {"*=", Test::contains}});
    const std::string_view value = unquoted(trimmed(inside_brackets.substr(end)));
    const bool has_flag = value.find_first_of("\"'") != std::string_view::npos;
    return test && end > 0 && !has_flag ? std::optional(Condition{*test, name, value}) : std::nullopt;
}

bool Selector::Condition::holds_for(const Element& element) const {
    switch (test) {
        case Test::type:
            return element.name() == value;
        case Test::is_root:
            return element.parent == nullptr;
        case Test::is_first_child:
            return element.parent == nullptr || element_from(element.parent->first_child) == &element;
        case Test::is_last_child:
            return element_from(element.next_sibling) == nullptr;
        default:
            break;
    }
    const std::optional<std::string_view> given = element.find_spelled(attribute);
    return given && accepts(*given);
}

bool Selector::Condition::accepts(std::string_view given) const {
    switch (test) {
        case Test::equals:
            return given == value;
        case Test::has_word:
            return has_word(given, value);
        case Test::starts_with:
            return !value.empty() && given.starts_with(value);
        case Test::ends_with:
            return !value.empty() && given.ends_with(value);
        case Test::contains:
            return !value.empty() && given.find(value) != std::string_view::npos;
        default:
            return true;
    }
}

bool Selector::matches(const Element& element) const {
    return match(element, steps_.size() - 1) == Match::yes;
}

// Once the ancestors have run out, starting from a higher one cannot help. Stopping then avoids exponential time.
Selector::Match Selector::match(const Element& element, std::size_t step) const {
    const std::vector<Condition>& conditions = steps_[step].conditions;
    if (!std::all_of(conditions.begin(), conditions.end(),
                     [&](const auto& each) { return each.holds_for(element) != each.is_negated; })) {
        return Match::no;
    }
    if (step == 0) {
        return Match::yes;
    }
    for (const Element* ancestor = element.parent; ancestor != nullptr; ancestor = ancestor->parent) {
        if (const Match result = match(*ancestor, step - 1); result != Match::no || steps_[step].is_child) {
            return result;
        }
    }
    return Match::not_for_any_ancestor;
}

std::string_view Selector::key() const {
    std::string_view key;
    for (const Condition& condition : steps_.back().conditions) {
        const bool is_id = condition.test == Test::equals && condition.attribute == "id";
        const bool is_class = condition.test == Test::has_word && condition.attribute == "class";
        key = !condition.is_negated && (condition.test == Test::type || is_id || is_class) ? condition.value : key;
    }
    return key;
}

bool needs_interaction(std::string_view selector) {
    constexpr std::array states{":hover", ":active", ":focus", ":target", ":visited"};
    const auto mentions = [&](std::string_view state) { return selector.find(state) != std::string_view::npos; };
    return std::any_of(states.begin(), states.end(), mentions) && !mentions(":not(");
}

}  // namespace metaglot::svg::reading
