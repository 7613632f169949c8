#include "metaglot/ir/markup.hpp"

#include <boost/beast/core/detail/base64.hpp>

#include "metaglot/ir/unicode.hpp"

namespace metaglot::ir {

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

std::string base64(std::string_view bytes) {
    namespace coding = boost::beast::detail::base64;
    std::string text(coding::encoded_size(bytes.size()), '\0');
    coding::encode(text.data(), bytes.data(), bytes.size());
    return text;
}

}  // namespace metaglot::ir
