#include "metaglot/ir/text/markup.hpp"

#include <algorithm>
#include <array>
#include <cstdint>

#include "metaglot/ir/text/unicode.hpp"

namespace metaglot::ir {
namespace {

constexpr std::string_view base64_digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

using CharacterRange = std::pair<char32_t, char32_t>;

// The name characters of XML 1.0, 2.3, without the colon that namespaces reserve.
constexpr std::array<CharacterRange, 15> first_characters{{{U'A', U'Z'},
                                                           {U'_', U'_'},
                                                           {U'a', U'z'},
                                                           {0xc0, 0xd6},
                                                           {0xd8, 0xf6},
                                                           {0xf8, 0x2ff},
                                                           {0x370, 0x37d},
                                                           {0x37f, 0x1fff},
                                                           {0x200c, 0x200d},
                                                           {0x2070, 0x218f},
                                                           {0x2c00, 0x2fef},
                                                           {0x3001, 0xd7ff},
                                                           {0xf900, 0xfdcf},
                                                           {0xfdf0, 0xfffd},
                                                           {0x10000, 0xeffff}}};
constexpr std::array<CharacterRange, 5> later_characters{
    {{U'-', U'.'}, {U'0', U'9'}, {0xb7, 0xb7}, {0x300, 0x36f}, {0x203f, 0x2040}}};

template <typename Ranges>
bool is_among(char32_t character, const Ranges& ranges) {
    return std::any_of(ranges.begin(), ranges.end(), [&](const CharacterRange& range) {
        return character >= range.first && character <= range.second;
    });
}

}  // namespace

std::string xml_name_for(std::string_view text) {
    std::string name;
    for (const char32_t character : code_points(text)) {
        const bool only_follows = is_among(character, later_characters);
        if (only_follows && name.empty()) {
            name += '_';
        }
        append_utf8(name, only_follows || is_among(character, first_characters) ? character : U'_');
    }
    return name;
}

bool is_xml_name(std::string_view text) {
    return !text.empty() && xml_name_for(text) == text;
}

std::string escape_markup(std::string_view text) {
    std::string escaped;
    for (const char32_t character : code_points(text)) {
        if (std::u32string_view(U"&<>\"'\t\n\r").find(character) != std::u32string_view::npos) {
            escaped += "&#" + std::to_string(character) + ';';
        } else {
            const bool is_forbidden = character < U' ' || character == 0xfffe || character == 0xffff;
            append_utf8(escaped, is_forbidden ? replacement_character : character);
        }
    }
    return escaped;
}

// RFC 4648, section 4: three bytes make four digits, and `=` stands for the digits that a last group lacks.
std::string base64(std::string_view bytes) {
    std::string text((bytes.size() + 2) / 3 * 4, '=');
    for (std::size_t group = 0; group * 3 < bytes.size(); ++group) {
        const std::string_view three = bytes.substr(group * 3, 3);
        std::uint32_t bits = 0;
        for (std::size_t byte = 0; byte < three.size(); ++byte) {
            bits |= std::uint32_t{static_cast<unsigned char>(three[byte])} << (16 - 8 * byte);
        }
        for (std::size_t digit = 0; digit <= three.size(); ++digit) {
            text[group * 4 + digit] = base64_digits[(bits >> (18 - 6 * digit)) & 0x3f];
        }
    }
    return text;
}

std::string from_base64(std::string_view text) {
    constexpr std::uint8_t no_digit = UINT8_MAX;
    std::array<std::uint8_t, 256> values{};
    values.fill(no_digit);
    for (std::size_t value = 0; value < base64_digits.size(); ++value) {
        values.at(static_cast<unsigned char>(base64_digits[value])) = static_cast<std::uint8_t>(value);
    }
    std::string bytes;
    bytes.reserve(text.size() / 4 * 3);
    std::uint32_t bits = 0;
    unsigned count = 0;
    for (const char digit : text) {
        if (const std::uint8_t value = values.at(static_cast<unsigned char>(digit)); value != no_digit) {
            bits = bits << 6 | value;
            count += 6;
        }
        if (count >= 8) {
            count -= 8;
            bytes += static_cast<char>(bits >> count);
        }
    }
    return bytes;
}

}  // namespace metaglot::ir
