// The character repertoire of clear text (ISO/IEC 8632-4, 6.1), independent of the locale.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace metaglot::clear_text {
namespace character_class {

inline constexpr std::uint8_t blank = 1;
inline constexpr std::uint8_t null = 2;
inline constexpr std::uint8_t comma = 4;
inline constexpr std::uint8_t letter = 8;
inline constexpr std::uint8_t digit = 16;
inline constexpr std::uint8_t number_mark = 32;

inline constexpr auto table = [] {
    using namespace std::string_view_literals;
    std::array<std::uint8_t, 256> classes{};
    const auto mark = [&](std::string_view characters, std::uint8_t flag) {
        for (const char character : characters) {
            classes.at(static_cast<unsigned char>(character)) = flag;
        }
    };
    mark(" \b\t\n\v\f\r\0\x1a"sv, blank);  // Old systems pad files with NUL, or end them with Ctrl-Z.
    mark("_$", null);
    mark(",", comma);
    mark("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz", letter);
    mark("0123456789", digit);
    mark(".#", number_mark);
    return classes;
}();

constexpr bool has(char character, unsigned classes) {
    return (table[static_cast<unsigned char>(character)] & classes) != 0;
}

}  // namespace character_class

constexpr bool is_blank(char character) {
    return character_class::has(character, character_class::blank);
}

/// Null characters may stand anywhere, and mean nothing.
constexpr bool is_null(char character) {
    return character_class::has(character, character_class::null);
}

constexpr bool is_separator(char character) {
    return character_class::has(character, character_class::blank | character_class::null | character_class::comma);
}

constexpr bool is_letter(char character) {
    return character_class::has(character, character_class::letter);
}

constexpr bool is_capital(char character) {
    return character >= 'A' && character <= 'Z';
}

constexpr bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

constexpr bool is_hex_digit(char character) {
    return is_digit(character) || (character >= 'A' && character <= 'F') || (character >= 'a' && character <= 'f');
}

/// Whether the character would be part of a number or name that it follows.
constexpr bool continues_token(char character) {
    return character_class::has(character, character_class::null | character_class::letter | character_class::digit |
                                               character_class::number_mark);
}

constexpr bool starts_number(char character) {
    return is_digit(character) || character == '-' || character == '+' || character == '.';
}

constexpr bool is_quote(char character) {
    return character == '\'' || character == '"';
}

constexpr bool is_terminator(char character) {
    return character == ';' || character == '/';
}

/// Requires a hexadecimal digit.
constexpr int digit_value(char character) {
    return is_digit(character) ? character - '0' : (character | 0x20) - 'a' + 10;
}

}  // namespace metaglot::clear_text
