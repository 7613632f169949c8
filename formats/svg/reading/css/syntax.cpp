#include "metaglot/formats/svg/reading/css/syntax.hpp"

#include <algorithm>

#include "metaglot/formats/svg/reading/values/values.hpp"

namespace metaglot::svg::reading {

std::size_t find_delimiter(std::string_view text, std::string_view delimiters) {
    std::size_t depth = 0;
    for (std::size_t place = 0; place < text.size(); ++place) {
        const char byte = text[place];
        if (depth == 0 && delimiters.find(byte) != std::string_view::npos) {
            return place;
        }
        if (byte == '"' || byte == '\'') {
            place = std::min(text.find(byte, place + 1), text.size());
        } else if (byte == '/' && text.substr(place).starts_with("/*")) {
            place = std::min(text.find("*/", place + 2), text.size()) + 1;
        } else if (byte == '(' || byte == '[' || byte == '{') {
            ++depth;
        } else if ((byte == ')' || byte == ']' || byte == '}') && depth > 0) {
            --depth;
        }
    }
    return text.size();
}

std::string_view stripped(std::string_view text) {
    for (text = trimmed(text); text.starts_with("/*");) {
        text = trimmed(text.substr(std::min(text.find("*/", 2), text.size() - 2) + 2));
    }
    while (text.ends_with("*/") && text.rfind("/*") != std::string_view::npos) {
        text = trimmed(text.substr(0, text.rfind("/*")));
    }
    return text;
}

std::string_view take_until(std::string_view& text, std::string_view delimiters) {
    const std::size_t end = find_delimiter(text, delimiters);
    const std::string_view taken = text.substr(0, end);
    text.remove_prefix(std::min(end + 1, text.size()));
    return stripped(taken);
}

}  // namespace metaglot::svg::reading
