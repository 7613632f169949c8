#include "metaglot/formats/clear_text/statement_reader.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "metaglot/formats/clear_text/characters.hpp"
#include "metaglot/ir/codes/malformed_element.hpp"
#include "metaglot/ir/codes/missing_terminator.hpp"

namespace metaglot::clear_text {
namespace {

constexpr std::size_t usual_statement = 4096;
constexpr std::size_t npos = std::string_view::npos;

bool opens_enclosure(char character) {
    return is_quote(character) || character == '%';
}

void find_comments(std::string_view text, std::vector<std::string_view>& comments) {
    while (!text.empty()) {
        const std::size_t length = opens_enclosure(text.front()) ? enclosed_length(text) : 0;
        if (length > 0 && text.front() == '%') {
            comments.push_back(text.substr(1, length - 2));
        }
        text.remove_prefix(std::max<std::size_t>(length, 1));
    }
}

// Whether it has bytes that no statement may have, outside its strings and comments.
bool has_wild_bytes(std::string_view text) {
    while (!text.empty()) {
        const char character = text.front();
        if ((character < ' ' || character > '~') && !is_separator(character)) {
            return true;
        }
        text.remove_prefix(std::max<std::size_t>(opens_enclosure(character) ? enclosed_length(text) : 0, 1));
    }
    return false;
}

// The part of the line around `place`, and a caret under it.
std::string excerpt(std::string_view text, std::size_t place) {
    constexpr std::size_t reach = 50;
    const auto is_line_end = [&](std::size_t index) { return text[index] == '\n' || text[index] == '\r'; };
    std::size_t first = place;
    while (first > 0 && place - first < reach && !is_line_end(first - 1)) {
        --first;
    }
    std::size_t last = place;
    while (last < text.size() && last - place < reach && !is_line_end(last)) {
        ++last;
    }
    std::string line(text.substr(first, last - first));
    std::replace(line.begin(), line.end(), '\t', ' ');
    std::replace_if(
        line.begin(), line.end(), [](char character) { return character < ' ' || character > '~'; }, '?');
    return line + '\n' + std::string(place - first, ' ') + '^';
}

// Whether the fault follows a comma between digits, or lies at a point that has two such commas.
bool suggests_decimal_comma(std::string_view text, std::size_t place) {
    const auto is_decimal_comma = [&](std::size_t index) {
        return index > 0 && index < text.size() - 1 && text[index] == ',' && is_digit(text[index - 1]) &&
               is_digit(text[index + 1]);
    };
    int commas = 0;
    for (std::size_t index = std::min(text.rfind('(', place), place); index < text.size() && text[index] != ')';
         ++index) {
        commas += is_decimal_comma(index) ? 1 : 0;
    }
    return is_decimal_comma(place - 1) || commas > 1;
}

}  // namespace

void StatementReader::read_all(ir::BlockConverter* blocks) {
    const std::string_view head = input_.peek(usual_statement);
    if (head.find('\n') == npos && head.find('\r') != npos) {
        line_end_ = '\r';
    }
    read_statements(line_end_ == '\n' ? blocks : nullptr);
}

std::uint64_t StatementReader::read_block() {
    read_statements(nullptr);
    return line_ - 1;
}

// Returns whether it made an attempt.
bool StatementReader::try_blocks(ir::BlockConverter& blocks) {
    const ir::BlockReader* reader = blocks.is_due(input_) ? block_reader() : nullptr;
    if (const std::uint64_t lines = reader != nullptr ? blocks.convert(input_, *reader) : 0; lines > 0) {
        line_ += lines;
        line_start_ = input_.offset();
    }
    return reader != nullptr;
}

void StatementReader::read_statements(ir::BlockConverter* blocks) {
    while (move_to_statement()) {
        if (blocks != nullptr && try_blocks(*blocks)) {
            continue;
        }
        std::string_view window = input_.peek(usual_statement);
        while (!try_statement(window)) {
            window = input_.peek(2 * window.size());
        }
    }
}

ir::Position StatementReader::position() const {
    return {input_.offset(), line_, input_.offset() - line_start_ + 1};
}

bool StatementReader::move_to_statement() {
    for (std::string_view window = input_.peek(1); !window.empty(); window = input_.peek(1)) {
        std::size_t length = 0;
        for (; length < window.size() && (is_separator(window[length]) || is_terminator(window[length])); ++length) {
            if (window[length] == line_end_) {
                ++line_;
                line_start_ = input_.offset() + length + 1;
            }
        }
        input_.skip(length);
        if (length < window.size() && (window[length] != '%' || !read_comment())) {
            return true;
        }
    }
    return false;
}

bool StatementReader::read_comment() {
    std::string_view window = input_.peek(usual_statement);
    while (enclosed_length(window) == 0 && !input_.exhausted()) {
        window = input_.peek(2 * window.size());
    }
    const std::size_t length = enclosed_length(window);
    if (length > 0) {
        accept_comment(window.substr(1, length - 2), position());
        advance(window.substr(0, length));
    }
    return length > 0;
}

// Returns false, having done nothing, if the statement may go on beyond the window.
bool StatementReader::try_statement(std::string_view window) {
    Scanner scanner(window);
    statement_.origin = {{}, position()};
    keyword_.clear();
    bool has_parameters = false;
    try {
        if (!scanner.name(keyword_)) {
            scanner.fail("the name of an element");
        }
        statement_.origin.element = parse(keyword_, scanner, statement_.origin.position);
        if (statement_.origin.element.empty()) {
            return take_unknown(window);
        }
        has_parameters = true;
        const char* parameters_end = scanner.position();
        if (scanner.terminator()) {
            take({window.data(), scanner.position()});
            return true;
        }
        const bool ends_file = scanner.rest().empty() && input_.exhausted() && keyword_ == final_keyword_;
        if (!starts_with_keyword(scanner.rest()) && !ends_file) {
            // The file may end within a number, and a string that runs over other statements has lost its quote.
            has_parameters = !scanner.rest().empty() && window.data() + extent(window, false) >= parameters_end;
            scanner.fail("a terminator");
        }
        report(ir::code::missing_terminator, window, parameters_end, "the terminator is missing");
        take({window.data(), parameters_end});
        return true;
    } catch (const SyntaxError& error) {
        return skip_faulty(window, error, has_parameters);
    }
}

bool StatementReader::skip_faulty(std::string_view window, const SyntaxError& error, bool keep_element) {
    if (!is_whole(window)) {
        return false;
    }
    const std::string_view text = window.substr(0, extent(window, false));
    statement_.origin.element = element_name(keyword_);
    const bool has_comma = suggests_decimal_comma(text, static_cast<std::size_t>(error.where() - text.data()));
    const std::string fault =
        error.what() + std::string(has_comma ? " (perhaps a decimal comma stands for a point)" : "");
    if (keep_element) {
        report(ir::code::malformed_element, window, error.where(),
               fmt::format("{}; the rest of the element was skipped", fault));
        take(text);
    } else {
        report(ir::code::malformed_element, window, error.where(),
               fmt::format("{}; {} bytes were skipped", fault, text.size()));
        advance(text);
    }
    mark_gap();
    return true;
}

bool StatementReader::take_unknown(std::string_view window) {
    if (!is_whole(window)) {
        return false;
    }
    statement_.text = window.substr(0, extent(window, true));
    if (!is_terminator(statement_.text.back()) || has_wild_bytes(statement_.text)) {
        throw SyntaxError(describe_unknown_keyword(), window.data());
    }
    statement_.comments.clear();
    diagnostics_.report(unknown_keyword_code(), statement_.origin, describe_unknown_keyword(),
                        {.subject = keyword_, .excerpt = excerpt(window, 0)});
    accept_unknown(keyword_, statement_);
    advance(statement_.text);
    return true;
}

std::string StatementReader::describe_unknown_keyword() {
    constexpr std::size_t longest_shown = 40;
    constexpr std::size_t most_searches = 1000;  // A report lists far fewer.
    const std::string shown = keyword_.substr(0, longest_shown);
    if (likely_keywords_.size() < most_searches && !likely_keywords_.contains(shown)) {
        likely_keywords_.emplace(shown, likely_keyword(shown));
    }
    const auto likely = likely_keywords_.find(shown);
    if (likely == likely_keywords_.end() || likely->second.empty()) {
        return fmt::format("{} is not a standard element", shown);
    }
    return fmt::format("{} is not a standard element (the nearest keyword is {})", shown, likely->second);
}

void StatementReader::take(std::string_view text) {
    statement_.text = text;
    statement_.comments.clear();
    if (input_.offset() + text.size() > next_comment_) {
        const std::string_view window = input_.peek(0);
        const std::size_t distance = std::min(window.find('%'), window.size());
        next_comment_ = input_.offset() + distance;
        if (distance < text.size()) {
            find_comments(text, statement_.comments);
        }
    }
    accept(statement_);
    advance(text);
}

bool StatementReader::starts_with_keyword(std::string_view text) const {
    return !text.empty() && is_letter(text.front()) && !element_name(first_keyword(text)).empty();
}

// Whether `text`, which starts at a line end, goes on with a line that opens with a keyword.
bool StatementReader::starts_new_statement(std::string_view text) const {
    return text.front() == line_end_ &&
           starts_with_keyword(text.substr(std::min(text.find_first_not_of(" \t", 1), text.size())));
}

// The length of a statement that cannot be parsed: up to a terminator, or to a line that opens with a keyword.
std::size_t StatementReader::extent(std::string_view window, bool trust_strings) const {
    std::size_t enclosed_until = 0;
    for (std::size_t index = 0; index < window.size(); ++index) {
        const std::string_view rest = window.substr(index);
        const bool is_enclosed = index < enclosed_until;
        if (index > 0 && !(is_enclosed && trust_strings) && starts_new_statement(rest)) {
            return index;
        }
        if (!is_enclosed && is_terminator(rest.front())) {
            return index + 1;
        }
        if (!is_enclosed && opens_enclosure(rest.front())) {
            const std::size_t length = enclosed_length(rest);
            if (length == 0 && !input_.exhausted()) {
                break;
            }
            enclosed_until = index + length;
        }
    }
    return window.size();
}

bool StatementReader::is_whole(std::string_view window) const {
    return input_.exhausted() || extent(window, true) < window.size();
}

void StatementReader::report(const ir::Code& code, std::string_view window, const char* where,
                             std::string_view message) {
    const std::string_view before(window.data(), where);
    ir::Origin origin = statement_.origin;
    origin.position.offset += before.size();
    origin.position.line += static_cast<std::uint64_t>(std::count(before.begin(), before.end(), line_end_));
    const std::size_t line_end = before.rfind(line_end_);
    origin.position.column = line_end == npos ? origin.position.column + before.size() : before.size() - line_end;
    diagnostics_.report(code, origin, message, {.excerpt = excerpt(window, before.size())});
}

void StatementReader::advance(std::string_view text) {
    for (std::size_t end = text.find(line_end_); end != npos; end = text.find(line_end_, end + 1)) {
        ++line_;
        line_start_ = input_.offset() + end + 1;
    }
    input_.skip(text.size());
}

std::string first_keyword(std::string_view text) {
    std::string keyword;
    Scanner(text).name(keyword);
    return keyword;
}

}  // namespace metaglot::clear_text
