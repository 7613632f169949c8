// A character parser for the X3 grammars of all text formats.
#pragma once

#include <boost/spirit/home/x3.hpp>

namespace metaglot::clear_text {

/// Matches one character that a predicate accepts. X3's own classes depend on the locale and reject 8-bit input.
template <bool (*accepts)(char)>
struct CharacterClass : boost::spirit::x3::char_parser<CharacterClass<accepts>> {
    using attribute_type = char;
    static constexpr bool has_attribute = true;

    template <typename Context>
    [[nodiscard]] bool test(char character, const Context& /*context*/) const {
        return accepts(character);
    }
};

}  // namespace metaglot::clear_text
