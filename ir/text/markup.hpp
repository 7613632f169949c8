// Escapes and encodes data for embedding in XML and HTML.
#pragma once

#include <string>
#include <string_view>

namespace metaglot::ir {

/// The result is safe as content and in a quoted attribute. Invalid UTF-8 and characters that XML forbids become
/// U+FFFD.
std::string escape_markup(std::string_view text);

/// Replaces each character that an XML name cannot contain with an underscore, and adds one before an invalid first
/// character.
std::string xml_name_for(std::string_view text);
bool is_xml_name(std::string_view text);

std::string base64(std::string_view bytes);
/// Skips whatever is not a digit of base 64, such as line breaks and padding.
std::string from_base64(std::string_view text);

}  // namespace metaglot::ir
