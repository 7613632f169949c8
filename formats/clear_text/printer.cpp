#include "metaglot/formats/clear_text/printer.hpp"

#include <algorithm>
#include <cmath>

#include "metaglot/ir/bits.hpp"
#include "metaglot/ir/reals.hpp"

namespace metaglot::clear_text {
namespace {

// A line is wrapped before the first token that would start beyond this column.
constexpr std::size_t wrap_column = 88;
constexpr std::size_t indent_step = 2;
constexpr std::size_t continuation_indent = 4;
constexpr std::size_t deepest_indent = 40;

constexpr std::uint32_t myriad = 10'000;

// The four digits of each number below a myriad, a byte each.
constexpr std::array<std::uint32_t, myriad> four_digits = [] {
    std::array<std::uint32_t, myriad> table{};
    for (std::uint32_t value = 0; value < myriad; ++value) {
        table.at(value) = value / 1000 << 24 | value / 100 % 10 << 16 | value / 10 % 10 << 8 | value % 10;
    }
    return table;
}();

// Most coordinates are whole and have at most eight digits. Those are printed without a branch on their length.
inline char* print_coordinate(char* out, double value, NumberStyle style) {
    constexpr std::uint64_t all_zero_characters = 0x3030303030303030;
    const auto whole = value >= 0 && value < myriad * myriad ? static_cast<std::uint32_t>(value) : 0;
    if (style.is_real || whole != value || whole == 0) {
        return print_number(out, value, style);
    }
    const std::uint64_t digits = std::uint64_t{four_digits[whole / myriad]} << 32 | four_digits[whole % myriad];
    const int leading_zeros = std::countl_zero(digits) / 8;
    return ir::store_big_endian(out, digits << (8 * leading_zeros) | all_zero_characters, 8) - leading_zeros;
}

}  // namespace

char* print_number(char* out, double value, NumberStyle style) {
    const auto integer = ir::as_integer(value);
    if (integer && !style.is_real) {
        return ir::print_integer(out, *integer);
    }
    char* end = ir::print_real(out, value, style.is_real ? style.format : ir::RealFormat::float64);
    if (integer && std::find(out, end, 'e') == end) {
        *end++ = '.';
        *end++ = '0';
    }
    return end;
}

std::string quote(std::string_view text, char delimiter) {
    std::string result(1, delimiter);
    for (const char character : text) {
        result.append(character == delimiter ? 2 : 1, character);
    }
    return result + delimiter;
}

char best_delimiter(std::string_view text) {
    return text.find('\'') != std::string_view::npos && text.find('"') == std::string_view::npos ? '"' : '\'';
}

void Printer::set_depth(std::size_t depth) {
    indent_ = std::min(depth * indent_step, deepest_indent);
}

void Printer::start_line() {
    line_start_ = output_.offset();
    output_.commit(std::fill_n(output_.reserve(indent_), indent_, ' '));
    must_break_ = false;
}

std::uint64_t Printer::begin(std::string_view keyword) {
    start_line();
    output_.write(keyword);
    return line_start_ + indent_;
}

void Printer::end() {
    output_.write(";\n");
}

// Writes what goes before a token, and returns room for `length` characters.
inline char* Printer::start_token(std::size_t length) {
    char* out = output_.reserve(length + 1 + deepest_indent + continuation_indent);
    if (attach_next_) {
        attach_next_ = false;
    } else if (must_break_ || output_.offset() - line_start_ >= wrap_column) {
        *out++ = '\n';
        line_start_ = output_.offset() + 1;
        must_break_ = false;
        out = std::fill_n(out, indent_ + continuation_indent, ' ');
    } else {
        *out++ = ' ';
    }
    return out;
}

void Printer::token(std::string_view text) {
    output_.commit(std::copy(text.begin(), text.end(), start_token(text.size())));
}

void Printer::number(double value, NumberStyle style) {
    output_.commit(print_number(start_token(ir::longest_number), value, style));
}

void Printer::points(std::span<const ir::Point> values, NumberStyle style) {
    for (const ir::Point& point : values) {
        char* out = start_token(2 * ir::longest_number + 3);
        *out++ = '(';
        out = print_coordinate(out, point.x, style);
        *out++ = ',';
        out = print_coordinate(out, point.y, style);
        *out++ = ')';
        output_.commit(out);
    }
}

void Printer::end_item() {
    constexpr std::size_t usual_item = 12;
    attach(',');
    must_break_ = must_break_ || output_.offset() - line_start_ + usual_item >= wrap_column;
}

void Printer::open() {
    token("(");
    attach_next_ = true;
}

void Printer::inner_comment(std::string_view words) {
    token("%");
    attach_next_ = true;
    while (!words.empty()) {
        const std::size_t length = std::min(words.find(' '), words.size());
        token(words.substr(0, length));
        words.remove_prefix(std::min(length + 1, words.size()));
    }
    attach_next_ = false;
    attach('%');
}

void Printer::comment_line(std::string_view text, bool wrap) {
    start_line();
    if (wrap) {
        attach_next_ = true;
        inner_comment(text);
    } else {
        std::string content(text);
        std::replace(content.begin(), content.end(), '%', '#');  // A comment cannot hold its own delimiter.
        output_.write('%' + content + '%');
    }
    output_.write('\n');
}

}  // namespace metaglot::clear_text
