#include "metaglot/formats/clear_text/printer.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstring>
#include <vector>

#include "metaglot/ir/support/reals.hpp"

namespace metaglot::clear_text {
namespace {

// A line is wrapped before the first token that would start beyond this column.
constexpr std::size_t wrap_column = 88;
constexpr std::size_t indent_step = 2;
constexpr std::size_t continuation_indent = 4;
constexpr std::size_t deepest_indent = 40;

// The digits of a small whole number, in a form that one move copies.
struct Spelling {
    std::array<char, 7> digits{};
    std::uint8_t length = 0;
};

// Up to the largest 16-bit coordinate.
std::span<const Spelling> small_numbers() {
    static const std::vector<Spelling> table = [] {
        std::vector<Spelling> spellings(INT16_MAX + 1);
        for (std::size_t value = 0; value < spellings.size(); ++value) {
            auto& [digits, length] = spellings[value];
            length = static_cast<std::uint8_t>(std::to_chars(digits.begin(), digits.end(), value).ptr - digits.data());
        }
        return spellings;
    }();
    return table;
}

inline char* print_coordinate(char* out, double value, NumberStyle style, std::span<const Spelling> table) {
    const double size = std::abs(value);
    if (size < static_cast<double>(std::ssize(table))) {
        if (const auto whole = static_cast<std::int32_t>(size); whole >= size) {
            *out = '-';
            out += value < 0 ? 1 : 0;
            const Spelling& spelling = table[static_cast<std::size_t>(whole)];
            std::memcpy(out, &spelling, sizeof spelling);
            return out + spelling.length;
        }
    }
    return print_number(out, value, style);
}

inline char* print_point(char* out, ir::Point point, NumberStyle style, std::span<const Spelling> table) {
    *out++ = '(';
    out = print_coordinate(out, point.x, style, table);
    *out++ = ',';
    out = print_coordinate(out, point.y, style, table);
    *out++ = ')';
    return out;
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

std::string as_comment(std::string_view text) {
    const auto is_forbidden_control = [](char character) {
        const bool is_format_effector = character >= '\t' && character <= '\r';
        return (static_cast<unsigned char>(character) < ' ' && !is_format_effector) || character == '\x7f';
    };
    std::string content(text);
    std::replace(content.begin(), content.end(), '%', '#');
    std::replace_if(content.begin(), content.end(), is_forbidden_control, ' ');
    return content;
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
    constexpr std::size_t longest_point = 2 * ir::longest_number + 4;
    // Making the table takes longer than printing a small file.
    constexpr std::uint64_t small_file = 100'000;
    const auto table = style.is_real || output_.offset() < small_file ? std::span<const Spelling>() : small_numbers();
    // A line at a time.
    for (auto point = values.begin(); point != values.end();) {
        char* out = start_token(wrap_column + longest_point);
        output_.commit(out);
        const std::size_t column = must_break_ ? wrap_column : output_.offset() - line_start_;
        const char* const line_end = out + (wrap_column - std::min(column, wrap_column));
        out = print_point(out, *point++, style, table);
        while (point != values.end() && out < line_end) {
            *out++ = ' ';
            out = print_point(out, *point++, style, table);
        }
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
        output_.write('%' + as_comment(text) + '%');
    }
    output_.write('\n');
}

}  // namespace metaglot::clear_text
