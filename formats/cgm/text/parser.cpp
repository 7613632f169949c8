#include "metaglot/formats/cgm/text/parser.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <set>
#include <utility>

#include "metaglot/formats/cgm/text/precisions.hpp"
#include "metaglot/formats/clear_text/characters.hpp"
#include "metaglot/ir/reals.hpp"

namespace metaglot::cgm::text {
namespace {

using clear_text::Token;

// Decimal fractions do not add exactly in binary: 0.1 + 0.2 must give 0.3.
double decimal_sum(double first, double second) {
    return ir::round_to_places(first + second, std::max(ir::decimal_places(first), ir::decimal_places(second)));
}

bool must_be_whole(ir::DataType type) {
    return type != ir::DataType::coordinate && type != ir::DataType::real && type != ir::DataType::scale_factor &&
           type != ir::DataType::viewport;
}

bool may_be_record(std::string_view text, RecordUse use) {
    // Private data may look like a record by chance. This program and others start a real one with a space.
    return use != RecordUse::private_data || text.starts_with(' ');
}

std::string describe(Keywords words) {
    constexpr std::size_t most_listed = 8;
    return words.size() > most_listed ? fmt::format("a name such as {}", words.front())
                                      : fmt::format("one of {}", fmt::join(words, ", "));
}

}  // namespace

void Parser::parse(const Spelling& spelling, clear_text::Scanner& scanner, ir::Node& node, bool opaque_records) {
    start_element(node.origin);
    scanner_ = &scanner;
    is_incremental_ = spelling.is_incremental;
    previous_point_.reset();
    opaque_records_ = opaque_records;
    in_record_ = false;
    spelling.element->read(*this, node);
    const char* end = scanner.position();
    while (scanner.accept(')')) {
        end = scanner.position();
    }
    scanner.seek(end);
}

void Parser::reject(const std::string& complaint) {
    throw clear_text::SyntaxError(complaint, scanner_->position());
}

bool Parser::omitted() {
    if (!scanner_->omitted_parameter()) {
        return false;
    }
    repair(ir::code::missing_parameter, "a parameter is omitted; its default was taken");
    return true;
}

// Programs put parentheses around vectors and colours too, where the grammar has none.
Token Parser::skip_parentheses() {
    Token next = scanner_->peek();
    for (; next == Token::open || next == Token::close; next = scanner_->peek()) {
        scanner_->seek(scanner_->position() + 1);
    }
    return next;
}

bool Parser::more() {
    const char* start = scanner_->position();
    const Token next = skip_parentheses();
    bool goes_on = next != Token::end && next != Token::terminator;
    if (next == Token::name && scanner_->name(word_)) {
        goes_on = in_record_ || look_up(word_).element == nullptr;
    }
    scanner_->seek(start);
    return goes_on;
}

double Parser::any_number(std::string_view expected) {
    double value = 0;
    if (!scanner_->number(value) && !(skip_parentheses() == Token::number && scanner_->number(value))) {
        scanner_->fail(expected);
    }
    return value;
}

void Parser::number(double& value, ir::DataType type) {
    if (omitted()) {
        return;
    }
    if (type == ir::DataType::enumeration) {
        value = enumerator(0, keywords::off_on);
        return;
    }
    const char* start = scanner_->position();
    value = any_number(must_be_whole(type) ? "an integer" : "a number");
    if (must_be_whole(type) && !ir::as_integer(value)) {
        scanner_->seek(start);
        scanner_->fail("an integer");
    }
}

void Parser::whole(ir::Integer& value, ir::DataType type) {
    auto exact = static_cast<double>(value);
    number(exact, type);
    value = static_cast<ir::Integer>(exact);
}

std::optional<std::int16_t> Parser::try_enumerator(Keywords words) {
    const Token next = skip_parentheses();
    const char* start = scanner_->position();
    std::optional<std::int16_t> code;
    double value = 0;
    if (next == Token::name && scanner_->name(word_)) {
        code = code_of(word_, words);
    } else if (scanner_->number(value) && value >= INT16_MIN && value <= INT16_MAX && ir::as_integer(value)) {
        // A code that has no name stands as a number; with a sign, where the names are numbers themselves.
        const auto given = static_cast<std::int16_t>(value);
        code = clear_text::is_digit(*start) ? code_of(std::to_string(given), words).value_or(given) : given;
    }
    if (!code) {
        scanner_->seek(start);
    }
    return code;
}

std::int16_t Parser::enumerator(std::int16_t fallback, Keywords words) {
    if (omitted()) {
        return fallback;
    }
    const std::optional<std::int16_t> code = try_enumerator(words);
    if (!code) {
        scanner_->fail(describe(words));
    }
    return *code;
}

void Parser::accumulate(ir::Point& value) {
    if (previous_point_) {
        value = {decimal_sum(previous_point_->x, value.x), decimal_sum(previous_point_->y, value.y)};
    }
    previous_point_ = value;
}

void Parser::point(ir::Point& value, ir::DataType /*type*/) {
    if (!scanner_->point(value)) {
        scanner_->fail("a point, which is two numbers");
    }
    if (is_incremental_) {
        accumulate(value);
    }
}

void Parser::points(std::vector<ir::Point>& values) {
    scanner_->points(values);
    const char* end = scanner_->position();
    if (const Token next = scanner_->peek(); next == Token::open) {
        scanner_->fail("a point, which is two numbers");
    }
    scanner_->seek(end);
    if (is_incremental_) {
        std::for_each(values.begin(), values.end(), [this](ir::Point& value) { accumulate(value); });
    }
}

void Parser::leading_points(std::vector<ir::Point>& values) {
    points(values);
}

void Parser::last_colour(ir::Colour& value, ir::ColourForm form) {
    ir::Colour given{form, {}};
    std::size_t count = 0;
    for (; count == 0 || (count < given.components.size() && more()); ++count) {
        number(given.components.at(count), ir::DataType::integer);
    }
    given.form = count == 1 ? ir::ColourForm::indexed : direct_form(state());
    require(count == ir::component_count(given.form), "the colour has the wrong number of components");
    if (given.form != form) {
        repair(ir::code::wrong_parameter_size,
               "the colour is not in the form that the colour selection mode calls for");
    }
    value = given;
}

void Parser::string(ir::Bytes& value) {
    if (scanner_->string(value)) {
        return;
    }
    if (scanner_->peek() != Token::terminator || in_record_) {
        scanner_->fail("a string");
    }
    repair(ir::code::missing_parameter, "a string is missing; it was read as empty");
}

// The record is a string like any other: quotes inside it that match its own are doubled.
bool Parser::read_quoted_members(std::string_view text, ir::Record& value) {
    clear_text::Scanner inner(text);
    clear_text::Scanner* outer = std::exchange(scanner_, &inner);
    const bool was_in_record = std::exchange(in_record_, true);
    const RecordMark mark = mark_record();
    try {
        while (inner.peek() != Token::end) {
            member(value.members.emplace_back());
        }
    } catch (const clear_text::SyntaxError&) {
        value.members.clear();
        abandon_record(mark);
    }
    scanner_ = outer;
    in_record_ = was_in_record;
    return !value.members.empty();
}

// The quotes alternate from level to level, and only the counts show where a record ends (6.3.7).
bool Parser::read_alternating_members(ir::Record& value) {
    const bool was_in_record = std::exchange(in_record_, true);
    const RecordMark mark = mark_record();
    const char quote = scanner_->rest().front();
    scanner_->accept(quote);
    try {
        while (!scanner_->accept(quote)) {
            member(value.members.emplace_back());
        }
    } catch (const clear_text::SyntaxError&) {
        value.members.clear();
        abandon_record(mark);
    }
    in_record_ = was_in_record;
    return !value.members.empty();
}

void Parser::nested_record(ir::Record& value) {
    record(value, RecordUse::structured);
    require(value.opaque.empty(), "a nested record is not a structured one");
}

void Parser::record(ir::Record& value, RecordUse use) {
    const bool is_string = scanner_->peek() == Token::string;
    const char* start = scanner_->position();
    ir::Bytes text;
    string(text);
    const char* end = scanner_->position();
    if (is_string && !opaque_records_ && may_be_record(text, use)) {
        if (read_quoted_members(text, value)) {
            return;
        }
        scanner_->seek(start);
        if (read_alternating_members(value)) {
            return;
        }
        scanner_->seek(end);
        if (use == RecordUse::structured &&
            std::all_of(text.begin(), text.end(), [](char blank) { return blank == ' '; })) {
            return;
        }
    }
    value.opaque = std::move(text);
    if (use == RecordUse::structured && !value.opaque.empty()) {
        repair(ir::code::invalid_value, "the data record is not a structured one; it was kept as a string");
    }
}

bool Parser::reads_as_record(std::string_view text, RecordUse use) {
    start_element({});
    ir::Record value;
    const bool is_blank = text.find_first_not_of(' ') == std::string_view::npos;
    return (is_blank && use == RecordUse::structured) || (may_be_record(text, use) && read_quoted_members(text, value));
}

void Parser::bitstream(ir::Bytes& value) {
    scanner_->hexadecimal(value);
}

void Parser::precision(ir::Integer& bits, PrecisionOf what) {
    const double first = any_number("an integer");
    if (what == PrecisionOf::unsigned_integers) {
        bits = bits_for_unsigned(first);
        return;
    }
    bits = bits_for_signed(first, any_number("an integer"));
    if (what == PrecisionOf::coordinates) {
        bits = std::max<ir::Integer>(bits, 16);
    }
}

void Parser::real_precision(ir::RealFormat& format) {
    RealRange range;
    real(range.lowest);
    real(range.highest);
    integer(range.digits);
    format = format_for(range);
}

void Parser::element_list(std::vector<ir::ElementCode>& elements) {
    ir::Bytes names;
    string(names);
    clear_text::Scanner inner(names);
    std::set<const Element*> listed;
    while (inner.peek() != Token::end) {
        ir::Point numbers;
        if (inner.point(numbers) && ir::as_integer(numbers.x) && ir::as_integer(numbers.y)) {
            elements.push_back({static_cast<ir::Integer>(numbers.x), static_cast<ir::Integer>(numbers.y)});
            continue;
        }
        require(inner.name(word_), "the list holds something that is not the name of an element");
        const Spelling spelling = look_up(word_);
        if (const auto set = code_of(word_, keywords::element_set)) {
            elements.push_back({-1, *set});
        } else if (spelling.element == nullptr) {
            repair(ir::code::value_dropped, fmt::format("{} is not the name of an element", word_));
        } else if (listed.insert(spelling.element).second || !(spelling.is_incremental || spelling.ends_defaults)) {
            elements.push_back(spelling.element->code);
        }
    }
}

ir::Cell Parser::read_cell(ir::ColourForm form) {
    ir::Cell cell{};
    for (std::size_t component = 0; component < ir::component_count(form); ++component) {
        const char* start = scanner_->position();
        double value = 0;
        if (!scanner_->number(value) || value < 0 || value > UINT32_MAX || !ir::as_integer(value)) {
            scanner_->seek(start);
            scanner_->fail("the colour of a cell");
        }
        cell.at(component) = static_cast<std::uint32_t>(value);
    }
    return cell;
}

// A row in parentheses may stop early; its last cell then fills it (7.5). Returns whether a parenthesis is open.
bool Parser::read_row(ir::Cells& grid, bool is_enclosed) {
    is_enclosed = scanner_->accept('(') || is_enclosed;
    ir::Cell cell{};
    ir::Integer column = 0;
    for (; column < grid.columns && !(is_enclosed && column > 0 && scanner_->peek() == Token::close); ++column) {
        cell = read_cell(grid.form);
        ir::append(grid, cell);
    }
    ir::append(grid, cell, static_cast<std::uint64_t>(grid.columns - column));
    return is_enclosed && !scanner_->accept(')');
}

void Parser::cells(ir::Cells& grid, GridOf /*what*/) {
    grid_size(grid);
    grid.bits = bits_for_cells(any_number("the local colour precision"));
    bool is_enclosed = false;
    bool spans_rows = false;
    for (ir::Integer row = 0; row < grid.rows && grid.columns > 0; ++row) {
        is_enclosed = read_row(grid, is_enclosed);
        spans_rows = spans_rows || is_enclosed;
    }
    if (is_enclosed) {
        scanner_->fail("the end of the row");
    }
    if (spans_rows) {
        repair(ir::code::invalid_value, "one pair of parentheses encloses several rows");
    }
    const ir::Integer needed = ir::bits_needed(grid);
    if (grid.bits != 0 && needed > grid.bits) {
        grid.bits = bits_for_cells(static_cast<double>(largest_unsigned(needed)));
        repair(ir::code::precision_widened, "the local colour precision was widened to hold the cells");
    }
}

void Parser::tile_precision(ir::Integer& bits) {
    ir::Integer highest = 0;
    integer(highest);
    require(highest >= 0 && highest <= UINT32_MAX, "the cell colour precision is out of range");
    bits = static_cast<ir::Integer>(std::bit_width(static_cast<std::uint64_t>(highest)));
}

// Most aspects share their names with elements, so only a source after one shows that the list goes on.
void Parser::aspect_sources(std::vector<ir::AspectSource>& sources) {
    for (Token next = scanner_->peek(); next == Token::name || next == Token::number; next = scanner_->peek()) {
        const char* start = scanner_->position();
        std::optional<ir::Range> aspects;
        if (const auto aspect = try_enumerator(keywords::aspect)) {
            aspects = {*aspect, *aspect};
        } else if (scanner_->name(word_)) {
            aspects = pseudo_aspects(word_);
        }
        const bool is_parameter = scanner_->peek() == Token::number && clear_text::is_digit(*scanner_->position());
        const auto source = try_enumerator(keywords::aspect_source);
        if (!aspects || !source || (is_parameter && next == Token::name)) {
            scanner_->seek(start);
            return;
        }
        for (ir::Integer aspect = aspects->low; aspect <= aspects->high; ++aspect) {
            sources.push_back({static_cast<ir::Aspect>(aspect), static_cast<ir::Switch>(*source)});
        }
    }
}

void Parser::leading_enumerations(std::vector<ir::Integer>& values, Keywords words) {
    for (const char* start = scanner_->position(); const auto code = try_enumerator(words);
         start = scanner_->position()) {
        if (scanner_->peek() == Token::terminator) {
            scanner_->seek(start);
            return;
        }
        values.push_back(*code);
    }
}

}  // namespace metaglot::cgm::text
