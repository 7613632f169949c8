#include <algorithm>

#include "metaglot/ir/nodes/structured.hpp"

namespace metaglot::ir {
namespace {

void add_numbers(const Term& term, std::vector<double>& numbers) {
    if (term.kind <= TermKind::mask) {
        numbers.push_back(term.number);
    }
    for (const Term& item : term.items) {
        add_numbers(item, numbers);
    }
}

}  // namespace

bool has_omissions(const Term& term) {
    return term.kind == TermKind::omitted || std::any_of(term.items.begin(), term.items.end(), has_omissions);
}

std::vector<double> numbers_in(const Term& term) {
    std::vector<double> numbers;
    add_numbers(term, numbers);
    return numbers;
}

std::optional<Colour> colour_in(double type, const Term& value) {
    const std::vector<double> numbers = numbers_in(value);
    if (type == 0 && value.kind == TermKind::integer) {
        return indexed_colour(static_cast<Integer>(value.number));
    }
    if (type < 1 || type > 4 || numbers.size() != 3) {
        return std::nullopt;
    }
    constexpr std::array forms{ColourForm::rgb, ColourForm::cieluv, ColourForm::hsv, ColourForm::hls};
    return Colour{forms.at(static_cast<std::size_t>(type) - 1), {numbers[0], numbers[1], numbers[2], 0}};
}

}  // namespace metaglot::ir
