// The lexical grammar that CGM clear text (ISO/IEC 8632-4, clause 6) and PHIGS archives (ISO/IEC 9592-3) share.
// X3 is slow to compile, so only the two files that scan tokens include it.
#pragma once

#include <boost/fusion/include/adapt_struct.hpp>
#include <boost/spirit/home/x3.hpp>

#include "metaglot/formats/clear_text/character_class.hpp"
#include "metaglot/formats/clear_text/characters.hpp"
#include "metaglot/formats/clear_text/numbers.hpp"
#include "metaglot/ir/values.hpp"

BOOST_FUSION_ADAPT_STRUCT(metaglot::ir::Point, x, y)

namespace metaglot::clear_text::grammar {

namespace x3 = boost::spirit::x3;

inline constexpr CharacterClass<is_blank> blank{};
inline constexpr CharacterClass<is_separator> separator_character{};
inline constexpr CharacterClass<is_null> null_character{};
inline constexpr CharacterClass<is_letter> letter{};
inline constexpr CharacterClass<is_capital> capital{};
inline constexpr CharacterClass<is_digit> digit{};
inline constexpr CharacterClass<is_hex_digit> hex_digit{};
inline constexpr CharacterClass<continues_token> token_character{};

// 6.2: separators. A comment counts as a space.
inline constexpr auto comment = '%' >> *~x3::char_('%') >> '%';
inline constexpr auto soft_separator = x3::omit[*(blank | null_character | comment)];
inline constexpr auto separator = x3::omit[*(separator_character | comment)];
inline constexpr auto terminator = x3::lit(';') | '/';
// 6.2.2: two commas mark an omitted parameter, so this separator stops before the first of them.
inline constexpr auto single_separator = soft_separator >> -(',' >> soft_separator >> !x3::lit(','));
inline constexpr auto omitted_parameter = soft_separator >> ',' >> &(soft_separator >> (',' | terminator | ')'));

// Annex A: names.
inline constexpr auto nulls = x3::omit[*null_character];
inline constexpr auto name = letter >> *(letter | digit | null_character);
inline constexpr auto name_in_capitals = x3::omit[+capital >> !token_character];

// 6.3.1 and 6.3.2: numbers.
inline constexpr auto digits = +(digit >> nulls);
inline constexpr auto sign = -((x3::lit('+') | '-') >> nulls);
inline constexpr auto radix_point = '.' >> nulls;
inline constexpr auto based_integer = sign >> digits >> '#' >> nulls >> +(hex_digit >> nulls);
inline constexpr auto exponent = (x3::lit('E') | 'e') >> nulls >> sign >> digits;
inline constexpr auto real = sign >> ((digits >> -(radix_point >> -digits)) | (radix_point >> digits)) >> -exponent;
inline constexpr auto spelled_number = x3::omit[(based_integer | real) >> !token_character];

/// Gives the value of a `spelled_number`. Nearly all are plain decimals, which it reads in a single pass.
struct NumberParser : x3::parser<NumberParser> {
    using attribute_type = double;

    template <typename Context, typename RuleContext>
    bool parse(const char*& first, const char* last, const Context& /*context*/, RuleContext& /*rule*/,
               double& value) const {
        if (read_plain_decimal(first, last, value)) {
            return true;
        }
        if (first == last || !starts_number(*first)) {
            return false;
        }
        const auto [end, spelled_value] = parse_any(first, last);
        if (end == first) {
            return false;
        }
        first = end;
        value = spelled_value;
        return true;
    }

    // The end of the number, which is `first` if there is none, and its value. Taking no references lets the caller
    // keep both in registers.
    [[gnu::noinline]] static std::pair<const char*, double> parse_any(const char* first, const char* last) {
        const char* end = first;
        double value = 0;
        const bool is_number = x3::parse(end, last, spelled_number) && value_of_number({first, end}, value);
        return {is_number ? end : first, value};
    }
};

inline constexpr NumberParser number{};

// 6.3.3: strings. A delimiter is doubled to stand for itself.
constexpr auto quoted_by(char quote) {
    return x3::lit(quote) >> *(~x3::char_(quote) | (x3::lit(quote) >> quote)) >> quote;
}
inline constexpr auto string = x3::omit[quoted_by('\'') | quoted_by('"')];

// 6.3.5: points. These match only a point that has both its coordinates.
inline constexpr auto point_record = number >> single_separator >> number;
inline constexpr auto enclosed_point =
    '(' >> soft_separator >> number >> single_separator >> number >> separator >> ')';
inline constexpr auto point = x3::rule<struct PointRule, ir::Point>("a point") = enclosed_point | point_record;
// How nearly all lists are spelled. Trying it first spares the search for separators.
inline constexpr auto usual_next_point = x3::rule<struct UsualPointRule, ir::Point>("a point") =
    x3::lit(' ') >> '(' >> number >> ',' >> number >> ')';
inline constexpr auto next_point = usual_next_point | (single_separator >> point);

/// Matches such as `(12,-345)`, which is most of most files, sooner than `point` does.
struct IntegerPointParser : x3::parser<IntegerPointParser> {
    using attribute_type = ir::Point;

    template <typename Context, typename RuleContext>
    bool parse(const char*& first, const char* last, const Context& /*context*/, RuleContext& /*rule*/,
               ir::Point& value) const {
        constexpr std::ptrdiff_t longest = 1 + 2 * 9;  // The bracket, and what each number may read.
        const char* next = first;
        const bool matches = last - next >= longest && *next++ == '(' && read_short_integer(next, ',', value.x) &&
                             read_short_integer(next, ')', value.y);
        first = matches ? next : first;
        return matches;
    }
};

inline constexpr auto next_integer_point = x3::omit[*blank] >> IntegerPointParser{};

}  // namespace metaglot::clear_text::grammar
