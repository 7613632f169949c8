#include "metaglot/formats/clear_text/scanner.hpp"

#include <fmt/core.h>

#include "metaglot/formats/clear_text/grammar.hpp"
#include "metaglot/ir/support/text_form.hpp"

namespace metaglot::clear_text {
namespace {

namespace x3 = boost::spirit::x3;

bool starts_with_typographic_quote(std::string_view text) {
    constexpr std::array marks{"\u2018", "\u2019", "\u201C", "\u201D", "\u201E", "\x91", "\x92", "\x93", "\x94"};
    return std::any_of(marks.begin(), marks.end(), [&](const char* mark) { return text.starts_with(mark); });
}

std::string describe_token(std::string_view text) {
    constexpr std::size_t longest_shown = 24;
    if (text.empty()) {
        return "the end of the text";
    }
    if (starts_with_typographic_quote(text)) {
        return "a typographic quote, as word processors put in; only ' and \" delimit strings";
    }
    if (text.starts_with("\u00a0") || text.starts_with('\xa0')) {
        return "a no-break space, as in text copied from a web page";
    }
    if (text.starts_with("\x1b[")) {
        return "an escape sequence, as in text copied from a terminal";
    }
    if (is_quote(text.front())) {
        return enclosed_length(text) == 0 ? "a string that is never closed" : "a string";
    }
    if (text.front() == ',') {
        return "an omitted parameter";
    }
    if (text.front() == '%') {
        return "a comment that is never closed";
    }
    std::size_t length = 1;
    while (length < std::min(text.size(), longest_shown) && !is_terminator(text.front()) &&
           continues_token(text[length])) {
        ++length;
    }
    return ir::quoted(text.substr(0, length));
}

}  // namespace

[[gnu::always_inline]] inline void Scanner::skip_separators() {
    const char* next = next_;  // A local stays in a register.
    if (stops_at_omissions_) {
        x3::parse(next, end_, grammar::single_separator);
    } else {
        x3::parse(next, end_, grammar::separator);
    }
    next_ = next;
}

Token Scanner::peek() {
    skip_separators();
    if (next_ == end_) {
        return Token::end;
    }
    if (starts_number(*next_)) {
        return Token::number;
    }
    if (is_terminator(*next_)) {
        return Token::terminator;
    }
    if (is_letter(*next_)) {
        return Token::name;
    }
    if (is_quote(*next_)) {
        return Token::string;
    }
    if (*next_ == '(') {
        return Token::open;
    }
    return *next_ == ')' ? Token::close : Token::other;
}

bool Scanner::accept(char punctuation) {
    skip_separators();
    return x3::parse(next_, end_, x3::lit(punctuation));
}

bool Scanner::terminator() {
    x3::parse(next_, end_, grammar::separator);
    return x3::parse(next_, end_, grammar::terminator);
}

[[gnu::flatten]] bool Scanner::number(double& value) {
    skip_separators();
    return x3::parse(next_, end_, grammar::number, value);
}

bool Scanner::name(std::string& text) {
    skip_separators();
    const char* first = next_;
    if (const char* last = first; x3::parse(last, end_, grammar::name_in_capitals)) {
        text.assign(first, static_cast<std::size_t>(last - first));
        next_ = last;
        return true;
    }
    if (!x3::parse(next_, end_, grammar::name)) {
        return false;
    }
    text.clear();
    for (const char character : std::string_view(first, next_)) {
        if (!is_null(character)) {
            text += character >= 'a' ? static_cast<char>(character - 'a' + 'A') : character;
        }
    }
    return true;
}

bool Scanner::string(ir::Bytes& text) {
    skip_separators();
    const char* first = next_;
    if (!x3::parse(next_, end_, grammar::string)) {
        return false;
    }
    text.clear();
    std::string_view content(first + 1, next_ - 1);
    for (std::size_t quote = content.find(*first); quote != std::string_view::npos; quote = content.find(*first)) {
        text += content.substr(0, quote + 1);
        content.remove_prefix(quote + 2);
    }
    text += content;
    return true;
}

[[gnu::flatten]] bool Scanner::point(ir::Point& value) {
    skip_separators();
    return x3::parse(next_, end_, grammar::point, value);
}

[[gnu::flatten]] void Scanner::points(std::vector<ir::Point>& values) {
    const char* next = next_;
    const char* const end = end_;
    for (ir::Point point; x3::parse(next, end, grammar::next_integer_point, point);) {
        values.push_back(point);
    }
    for (ir::Point point; next != end && !is_terminator(*next) && x3::parse(next, end, grammar::next_point, point);) {
        values.push_back(point);
    }
    next_ = next;
}

void Scanner::hexadecimal(ir::Bytes& bytes) {
    bool high_half = true;
    const auto append = [&](const auto& context) {
        const int value = digit_value(x3::_attr(context));
        if (high_half) {
            bytes += static_cast<char>(value << 4);
        } else {
            bytes.back() = static_cast<char>(bytes.back() | value);
        }
        high_half = !high_half;
    };
    // Not across a line that starts with a keyword such as END...: a digit must not be the start of a name.
    const auto group = &(+grammar::hex_digit >> !grammar::letter) >> +grammar::hex_digit[append];
    x3::parse(next_, end_, *(grammar::separator >> group));
}

bool Scanner::omitted_parameter() {
    return x3::parse(next_, end_, grammar::omitted_parameter);
}

bool Scanner::is_at_comma() const {
    const char* next = next_;
    return x3::parse(next, end_, grammar::soft_separator >> ',');
}

void Scanner::fail(std::string_view expected) {
    skip_separators();
    throw SyntaxError(fmt::format("expected {}, but found {}", expected, describe_token(rest())), next_);
}

std::size_t enclosed_length(std::string_view text) {
    const char* end = text.data();
    x3::parse(end, text.data() + text.size(), grammar::string | x3::omit[grammar::comment]);
    return static_cast<std::size_t>(end - text.data());
}

}  // namespace metaglot::clear_text
