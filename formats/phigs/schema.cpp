#include "metaglot/formats/phigs/schema.hpp"

#include <algorithm>
#include <map>
#include <stdexcept>

namespace metaglot::phigs {
namespace {

std::vector<std::string> split(std::string_view text, char separator) {
    std::vector<std::string> pieces(1);
    for (const char character : text) {
        if (character == separator) {
            pieces.emplace_back();
        } else {
            pieces.back() += character;
        }
    }
    return pieces;
}

unsigned parts_announced_by(std::string_view word) {
    const auto has = [&](std::string_view piece, unsigned bit) {
        return word.find(piece) != std::string_view::npos ? bit : 0;
    };
    if (word.starts_with("FACET")) {
        return has("_COLR", part::facet_colour) | has("_NORMAL", part::facet_normal) | has("_DATA", part::facet_data);
    }
    if (word.starts_with("COORD")) {
        return has("_COLR", part::vertex_colour) | has("_NORMAL", part::vertex_normal) |
               has("_DATA", part::vertex_data);
    }
    return has("EDGE_VISIBILITY", part::edge_flags);
}

class Compiler {
public:
    explicit Compiler(std::string_view notation) : rest_(notation) {}

    Rule sequence(Form form = Form::sequence) {
        Rule rule{.form = form};
        while (take(' ') ||
               (!rest_.empty() && std::string_view(")]>|").find(rest_.front()) == std::string_view::npos)) {
            rule.items.push_back(item());
        }
        return rule;
    }

private:
    bool take(char character) {
        const bool is_next = rest_.starts_with(character);
        rest_.remove_prefix(is_next ? 1 : 0);
        return is_next;
    }

    std::string_view take_until(std::string_view ends) {
        const std::string_view text = rest_.substr(0, rest_.find_first_of(ends));
        rest_.remove_prefix(text.size());
        return text;
    }

    static Rule around(Form form, Rule inner) { return {.form = form, .items = {std::move(inner)}}; }
    static Rule simplified(Rule sequence) {
        return sequence.items.size() == 1 ? std::move(sequence.items.front()) : std::move(sequence);
    }

    Rule closed(Rule rule, char bracket) {
        if (!take(bracket)) {
            throw std::logic_error("a bracket in the PHIGS element table is not closed");
        }
        return rule;
    }

    Rule item() {
        if (take('~')) {
            return around(Form::loose, item());
        }
        Rule rule = unrepeated();
        return take('*') ? around(Form::repeat, std::move(rule)) : rule;
    }

    Rule unrepeated() {
        if (take('(')) {
            return closed(sequence(Form::group), ')');
        }
        if (take('[')) {
            return closed(sequence(Form::optional), ']');
        }
        if (take('{')) {
            return closed(words(take_until("}")), '}');
        }
        if (take('<')) {
            Rule choice{.form = Form::choice, .items = {simplified(sequence())}};
            while (take('|')) {
                choice.items.push_back(simplified(sequence()));
            }
            return closed(std::move(choice), '>');
        }
        const std::string_view name = take_until(" )]>|*:");
        return take(':') ? guarded(name) : named(name);
    }

    static Rule words(std::string_view list) {
        Rule rule{.form = Form::word};
        for (const std::string& entry : split(list, '|')) {
            Word word{.accepted = split(entry, '=')};
            word.spelling = word.accepted.front();
            word.announces = parts_announced_by(word.spelling);
            std::erase(word.accepted.front(), '_');
            rule.words.push_back(std::move(word));
        }
        return rule;
    }

    Rule guarded(std::string_view flag) {
        using namespace part;
        static const std::map<std::string_view, unsigned> flags{{"FC", facet_colour},
                                                                {"FN", facet_normal},
                                                                {"FD", facet_data},
                                                                {"VC", vertex_colour},
                                                                {"VN", vertex_normal},
                                                                {"VD", vertex_data},
                                                                {"EDGE", edge_flags},
                                                                {"COLR", facet_colour | vertex_colour},
                                                                {"FACET", facet_colour | facet_normal | facet_data}};
        Rule rule = around(Form::guarded, item());
        rule.guard = flags.at(flag);
        return rule;
    }

    static Rule named(std::string_view name) {
        static const std::map<std::string_view, Rule> basic{
            {"I", {Form::integer}}, {"R", {Form::real}},      {"S", {Form::string}},    {"MASK", {Form::mask}},
            {"NAME", {Form::word}}, {"P2", {Form::point, 2}}, {"P3", {Form::point, 3}}, {"P4", {Form::point, 4}}};
        for (const DerivedType& type : derived_types()) {
            if (type.name == name) {
                return simplified(Compiler(type.form).sequence());
            }
        }
        return basic.at(name);
    }

    std::string_view rest_;
};

}  // namespace

const Rule& parameters_of(const Element& element) {
    // Compiled on first use, which keeps a small conversion quick.
    thread_local std::map<const Element*, Rule> rules;
    const auto known = rules.find(&element);
    return known != rules.end() ? known->second
                                : rules.emplace(&element, Compiler(element.parameters).sequence()).first->second;
}

}  // namespace metaglot::phigs
