// Infers a font's family and style from its name, and supplies the metrics for text layout.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "metaglot/ir/nodes/styled.hpp"

namespace metaglot::ir {

/// The top and bottom lines of a text, in cap heights from the baseline.
inline constexpr double top_line = 1.2;
inline constexpr double bottom_line = -0.3;

Font font_named(std::string name);

/// Nothing, unless the name has a word for its class or is that of a well-known font.
std::optional<FontFamily> family_known_by(std::string_view name);

/// The full name for one of troff's short names, such as "Times-Bold" for "TB". Any other name stays as it is.
std::string spelled_out(const std::string& name);

/// Whether the name is that of the font whose metrics are used, or of one with the same metrics.
bool is_standard(const Font& font);

/// Whether the width of every character is known. An unknown character is given the width of "n".
bool has_metrics(const Font& font, std::string_view text);

/// In ems.
double width_of(const Font& font, std::u32string_view text);
double cap_height(const Font& font);

/// The character that the Symbol font has at a code.
char32_t symbol_character(unsigned char code);
std::optional<unsigned char> symbol_code(char32_t character);

/// Whether the character can be written in the font with a code of at most `highest`.
bool has_code(const Font& font, char32_t character, char32_t highest);

}  // namespace metaglot::ir
