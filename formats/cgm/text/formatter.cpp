#include "metaglot/formats/cgm/text/formatter.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <boost/algorithm/hex.hpp>
#include <charconv>

#include "metaglot/formats/cgm/text/precisions.hpp"
#include "metaglot/formats/clear_text/characters.hpp"
#include "metaglot/ir/support/reals.hpp"

namespace metaglot::cgm::text {
namespace {

constexpr std::size_t bytes_per_hex_group = 16;
constexpr std::size_t element_names_per_line = 6;
// With doubled quotes, any reader can parse a record as one string, but the number of quotes doubles every second
// level.
constexpr std::size_t deepest_doubled_record = 8;

std::size_t depth_of(const ir::Record& record) {
    std::size_t deepest = 0;
    for (const ir::Member& member : record.members) {
        for (const ir::Record& inner : member.records) {
            deepest = std::max(deepest, depth_of(inner));
        }
    }
    return deepest + 1;
}

std::string name_in_list(const ir::ElementCode& code) {
    if (code.element_class == -1 && code.id >= 0 && code.id < std::ssize(keywords::element_set)) {
        return std::string(keywords::element_set.at(static_cast<std::size_t>(code.id)));
    }
    const Element* element = find_element(code);
    if (element == nullptr) {
        return fmt::format("({},{})", code.element_class, code.id);
    }
    const bool is_pair = element->prototype.begins(ir::Bracket::defaults);
    return is_pair ? fmt::format("{} {}", element->keyword, end_of_defaults) : std::string(element->keyword);
}

}  // namespace

Formatter::Formatter(const ir::State& state, const Declarations& declarations, clear_text::Printer& printer,
                     const ir::Context& context)
    : ParameterWriter(state),
      declarations_(declarations),
      printer_(printer),
      reals_are_decimal_(context.source_is_text),
      probe_(state, context.limits()) {}

void Formatter::format(const Element& element, const ir::Node& node) {
    wrote_misleading_record_ = false;
    misfits_.clear();
    element.write(*this, node);
}

clear_text::NumberStyle Formatter::style_of(const NumberFormat& format) const {
    return {format.representation == Representation::real, reals_are_decimal_ ? ir::RealFormat::float64 : format.real};
}

void Formatter::check_range(double value, ir::DataType type, const NumberFormat& format) {
    // A metric scale factor does not affect the real precision: binary always stores it as a float.
    if (!format.precision || type == ir::DataType::scale_factor ||
        declarations_.ranges().of(*format.precision).holds(value)) {
        return;
    }
    if (std::none_of(misfits_.begin(), misfits_.end(), [&](const auto& misfit) { return misfit.type == type; })) {
        misfits_.push_back({type, value});
    }
}

void Formatter::bound(ir::Integer value) {
    printer_.number(static_cast<double>(value), {});
}

void Formatter::token(std::string_view text) {
    if (open_records_.empty()) {
        printer_.token(text);
    } else {
        open_records_.back().append(1, ' ').append(text);
    }
}

void Formatter::number(double value, ir::DataType type) {
    const NumberFormat format = format_of(type, state());
    check_range(value, type, format);
    if (open_records_.empty()) {
        printer_.number(value, style_of(format));
        return;
    }
    std::array<char, ir::longest_number> text{};
    token({text.data(), clear_text::print_number(text.data(), value, style_of(format))});
}

void Formatter::enumerator(std::int16_t value, Keywords words) {
    if (value >= 0 && static_cast<std::size_t>(value) < words.size()) {
        token(words[static_cast<std::size_t>(value)]);
    } else {
        token(fmt::format("{:+}", value));
    }
}

void Formatter::between_items() {
    if (open_records_.empty()) {
        printer_.end_item();
    }
}

void Formatter::line_break() {
    printer_.break_line();
}

void Formatter::point_list(std::span<const ir::Point> values, ir::DataType type) {
    const NumberFormat format = format_of(type, state());
    const Interval range = declarations_.ranges().of(format.precision.value());
    // Nearly every list fits, and the box around it shows that without a branch for each point.
    ir::Point least{range.low, range.low};
    ir::Point most{range.high, range.high};
    for (const ir::Point point : values) {
        least = {std::min(point.x, least.x), std::min(point.y, least.y)};
        most = {std::max(point.x, most.x), std::max(point.y, most.y)};
    }
    const auto fits = [&](ir::Point point) { return range.holds(point.x) && range.holds(point.y); };
    if (!fits(least) || !fits(most)) {
        const ir::Point misfit = *std::ranges::find_if_not(values, fits);
        check_range(range.holds(misfit.x) ? misfit.y : misfit.x, type, format);
    }
    printer_.points(values, style_of(format));
}

// Writes all digits if the shortest decimal would draw a visibly different picture from the binary value.
void Formatter::magnified_real(double value, double magnification) {
    std::array<char, ir::longest_number> text{};
    double shortest = value;
    std::from_chars(text.data(), ir::print_real(text.data(), value, state().real_format), shortest);
    const bool were_decimal = reals_are_decimal_;
    reals_are_decimal_ = were_decimal || rounding_shows(value, shortest, magnification);
    real(value);
    reals_are_decimal_ = were_decimal;
}

void Formatter::point(const ir::Point& value, ir::DataType type) {
    point_list({&value, 1}, type);
}

void Formatter::points(const std::vector<ir::Point>& values) {
    point_list(values, ir::DataType::coordinate);
}

void Formatter::leading_points(const std::vector<ir::Point>& values) {
    points(values);
}

char Formatter::next_delimiter() const {
    return open_records_.size() % 2 == 0 ? '\'' : '"';
}

void Formatter::string(const ir::Bytes& value) {
    token(clear_text::quote(value, open_records_.empty() ? clear_text::best_delimiter(value) : next_delimiter()));
}

void Formatter::record(const ir::Record& value, RecordUse use) {
    if (value.members.empty()) {
        wrote_misleading_record_ |= !value.opaque.empty() && probe_.reads_as_record(value.opaque, use);
        string(value.opaque);
        return;
    }
    if (open_records_.empty()) {
        doubles_quotes_ = depth_of(value) <= deepest_doubled_record;
    }
    open_records_.emplace_back();
    members(value);
    const std::string text = std::move(open_records_.back());
    open_records_.pop_back();
    const char delimiter = next_delimiter();
    token(doubles_quotes_ ? clear_text::quote(text, delimiter) : delimiter + text + ' ' + delimiter);
}

void Formatter::bitstream(const ir::Bytes& value) {
    for (std::size_t start = 0; start < value.size(); start += bytes_per_hex_group) {
        token(boost::algorithm::hex(value.substr(start, bytes_per_hex_group)));
    }
}

void Formatter::precision(ir::Integer bits, PrecisionOf what) {
    if (what == PrecisionOf::unsigned_integers) {
        bound(largest_unsigned(bits));
    } else {
        bound(signed_range(bits).low);
        bound(signed_range(bits).high);
    }
}

void Formatter::real_precision(ir::RealFormat format) {
    const Interval range = declarations_.range_for(format);
    printer_.number(range.low, {.is_real = true});
    printer_.number(range.high, {.is_real = true});
    bound(range_of(format).digits);
}

void Formatter::element_list(const std::vector<ir::ElementCode>& elements) {
    std::string names;
    for (std::size_t place = 0; place < elements.size(); ++place) {
        if (place > 0) {
            names += place % element_names_per_line == 0 ? "\n      " : " ";
        }
        names += name_in_list(elements[place]);
    }
    string(names);
}

std::size_t Formatter::width_of(const ir::Cell& cell, ir::ColourForm form) {
    const std::size_t components = ir::component_count(form);
    std::size_t width = components > 1 ? components : 0;
    std::array<char, ir::longest_number> text{};
    for (std::size_t component = 0; component < components; ++component) {
        width += static_cast<std::size_t>(ir::print_integer(text.data(), cell.at(component)) - text.data());
    }
    return width;
}

void Formatter::row(ir::CellCursor& cursor, const ir::Cells& grid) {
    const std::size_t components = ir::component_count(grid.form);
    bool is_first = true;
    printer_.break_line();
    printer_.open();
    cursor.read(grid.columns, [&](const ir::CellRun& run) {
        std::array<char, 4 * ir::longest_number> text{};
        char* end = text.data();
        for (std::size_t component = 0; component < components; ++component) {
            end = ir::print_integer(end, run.cell.at(component));
            *end++ = ' ';
        }
        for (std::uint32_t cell = 0; cell < run.length; ++cell, is_first = false) {
            if (!is_first && components > 1) {
                printer_.attach(',');
            }
            printer_.token({text.data(), end - 1});
        }
    });
    printer_.attach(')');
}

void Formatter::cells(const ir::Cells& grid, GridOf /*what*/) {
    integer(grid.columns);
    integer(grid.rows);
    bound(largest_unsigned(grid.bits));
    if (grid.bits == 0) {
        const ir::DataType type = component_type(grid.form);
        check_range(largest_component(grid), type, format_of(type, state()));
    }
    ir::CellCursor cursor(grid);
    for (ir::Integer line = 0; line < grid.rows && grid.columns > 0; ++line) {
        row(cursor, grid);
    }
}

void Formatter::tile_precision(ir::Integer bits) {
    bound(largest_unsigned(bits));
    if (bits == 0) {
        // The declared range determines the cells' bit width, so it must be the whole range of the binary precision.
        const ir::DataType type = component_type(selected_form(state()));
        const NumberFormat format = format_of(type, state());
        check_range(static_cast<double>(largest_unsigned(static_cast<ir::Integer>(8 * format.bytes))), type, format);
    }
}

}  // namespace metaglot::cgm::text
