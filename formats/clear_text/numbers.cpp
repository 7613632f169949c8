#include "metaglot/formats/clear_text/numbers.hpp"

#include <algorithm>
#include <charconv>
#include <string>

namespace metaglot::clear_text {
namespace {

template <typename Number, typename... Format>
bool read_whole(std::string_view text, Number& value, Format... format) {
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, format...);
    return error == std::errc() && end == text.data() + text.size();
}

bool value_of_magnitude(std::string_view text, double& value) {
    const std::size_t mark = text.find('#');
    if (mark == std::string_view::npos) {
        return read_whole(text, value);
    }
    int base = 0;
    std::uint64_t magnitude = 0;
    if (!read_whole(text.substr(0, mark), base) || base < 2 || base > 16 ||
        !read_whole(text.substr(mark + 1), magnitude, base)) {
        return false;
    }
    value = static_cast<double>(magnitude);
    return true;
}

}  // namespace

bool value_of_number(std::string_view spelling, double& value) {
    std::string without_nulls;
    if (std::any_of(spelling.begin(), spelling.end(), is_null)) {
        std::remove_copy_if(spelling.begin(), spelling.end(), std::back_inserter(without_nulls), is_null);
        spelling = without_nulls;
    }
    const bool negative = spelling.starts_with('-');
    if (negative || spelling.starts_with('+')) {
        spelling.remove_prefix(1);
    }
    if (!value_of_magnitude(spelling, value)) {
        return false;
    }
    value = negative ? -value : value;
    return true;
}

}  // namespace metaglot::clear_text
