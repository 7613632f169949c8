#include "metaglot/formats/cgm/binary/decoder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "metaglot/formats/cgm/binary/cell_lists.hpp"
#include "metaglot/formats/cgm/binary/known_mistakes.hpp"
#include "metaglot/formats/cgm/binary/numbers.hpp"
#include "metaglot/ir/codes/invalid_value.hpp"
#include "metaglot/ir/codes/missing_parameter.hpp"
#include "metaglot/ir/codes/stray_bytes.hpp"
#include "metaglot/ir/codes/wrong_parameter_size.hpp"

namespace metaglot::cgm::binary {
namespace {

constexpr std::size_t long_string = 255;
constexpr std::size_t more_parts = 0x8000;
constexpr std::size_t enumeration_size = 2;

// A double represents the other formats exactly, but only 53 of the 64 bits of `fixed64`.
bool may_be_inexact(double value, ir::RealFormat format) {
    return !std::isfinite(value) || (format == ir::RealFormat::fixed64 && std::abs(value) >= 0x1p21);
}

bool is_whole_bytes(ir::Integer bits) {
    return bits == 8 || bits == 16 || bits == 24 || bits == 32;
}

}  // namespace

void Decoder::decode(const Element& element, std::string_view parameters, ir::Node& node) {
    const std::optional<Correction> correction = correct_known_mistake(element, parameters, state());
    decode_literally(element, correction ? correction->parameters : parameters, node);
    if (correction) {
        const bool has_right_size = correction->parameters.size() == parameters.size();
        repair(has_right_size ? ir::code::invalid_value : ir::code::wrong_parameter_size,
               std::string(correction->fault));
    }
}

void Decoder::decode_literally(const Element& element, std::string_view parameters, ir::Node& node) {
    start_element(node.origin);
    if (irregular_) {
        layout_ = {};
    }
    rest_ = parameters;
    strings_ = {};
    irregular_ = false;
    in_record_ = false;
    element.read(*this, node);
    if (!rest_.empty()) {
        repair(ir::code::stray_bytes, fmt::format("{} bytes follow the last parameter", rest_.size()));
    }
}

Layout Decoder::layout() const {
    Layout layout = layout_;
    layout.long_strings = strings_.long_counts != 0 && !strings_.has_short_count ? all_strings : strings_.long_counts;
    return layout;
}

void Decoder::reject(const std::string& complaint) {
    throw Malformed(complaint);
}

std::string_view Decoder::take(std::size_t count) {
    if (rest_.size() < count) {
        reject("the element ends before its parameters do");
    }
    const std::string_view bytes = rest_.substr(0, count);
    rest_.remove_prefix(count);
    return bytes;
}

bool Decoder::more() {
    return !rest_.empty();
}

double Decoder::checked_real(double value, ir::RealFormat format) {
    irregular_ = true;
    if (std::isfinite(value)) {
        return value;
    }
    require(!in_record_, "a real is not a number");
    repair(ir::code::invalid_value, "a real is infinite or undefined; it was read as the largest number, or as 0");
    const double largest =
        format == ir::RealFormat::float32 ? std::numeric_limits<float>::max() : std::numeric_limits<double>::max();
    return std::isnan(value) ? 0 : std::copysign(largest, value);
}

void Decoder::number(double& value, ir::DataType type) {
    const NumberFormat format = format_of(type, state());
    specialise(format, [&](auto known) { value = decode_number(take(known().bytes).data(), known()); });
    if (may_be_inexact(value, format.real)) {
        value = checked_real(value, format.real);
    }
}

void Decoder::whole(ir::Integer& value, ir::DataType type) {
    double exact = 0;
    number(exact, type);
    value = static_cast<ir::Integer>(exact);
}

void Decoder::sole_real(double& value) {
    const NumberFormat format = format_of(ir::DataType::real, state());
    if (rest_.size() == sizeof(double) && format.bytes < sizeof(double)) {
        const double wide = decode_real(rest_.data(), ir::RealFormat::float64);
        const std::optional<double> narrowed = ir::quantize(format.real, wide);
        if (narrowed && std::abs(wide) > 1e-4 && std::abs(wide) < 1e5) {
            value = *narrowed;
            rest_ = {};
            repair(ir::code::wrong_parameter_size, "the value is an 8-byte double, though reals have 4 bytes here");
            return;
        }
    }
    real(value);
}

std::int16_t Decoder::enumerator(std::int16_t /*fallback*/, Keywords /*words*/) {
    return static_cast<std::int16_t>(ir::load_big_endian(take(enumeration_size).data(), enumeration_size));
}

void Decoder::points(std::vector<ir::Point>& values) {
    specialise(format_of(ir::DataType::coordinate, state()), [&](auto known) {
        const auto coordinate = [&](const char* bytes) {
            const double value = decode_number(bytes, known());
            const bool is_real = known().representation == Representation::real;
            return is_real && may_be_inexact(value, known().real) ? checked_real(value, known().real) : value;
        };
        const std::size_t size = known().bytes;
        const std::size_t count = rest_.size() / (2 * size);
        const std::string_view bytes = take(2 * size * count);
        values.resize(count);
        const char* next = bytes.data();
        for (ir::Point& value : values) {
            value = {coordinate(next), coordinate(next + size)};
            next += 2 * size;
        }
    });
}

void Decoder::last_colour(ir::Colour& value, ir::ColourForm form) {
    const auto size_of = [&](ir::ColourForm candidate) {
        return ir::component_count(candidate) * format_of(component_type(candidate), state()).bytes;
    };
    if (rest_.size() == size_of(form)) {
        colour(value, form);
        return;
    }
    const ir::ColourForm direct = direct_form(state());
    const ir::ColourForm other = form == direct ? ir::ColourForm::indexed : direct;
    if (rest_.size() == size_of(other)) {
        colour(value, other);
        repair(ir::code::wrong_parameter_size, other == direct
                                                   ? "the colour is direct, though an index is due here"
                                                   : "the colour is an index, though a direct one is due here");
    } else if (rest_.size() == ir::component_count(form)) {
        value = {form, {}};
        for (std::size_t component = 0; component < ir::component_count(form); ++component) {
            number(value.components.at(component), ir::DataType::uint8);
        }
        repair(ir::code::wrong_parameter_size, "the colour has 8 bits to a component, not the declared precision");
    } else {
        colour(value, form);
    }
}

std::string_view Decoder::take_string_part(std::size_t count) {
    if (count > rest_.size() && !in_record_) {
        repair(ir::code::wrong_parameter_size, "a string is shorter than its count says");
        count = rest_.size();
    }
    return take(count);
}

void Decoder::string(ir::Bytes& value) {
    const std::uint64_t bit = string_bit(strings_.count++);
    if (rest_.empty() && !in_record_) {
        repair(ir::code::missing_parameter, "a string is missing; it was read as empty");
        return;
    }
    const std::size_t count = static_cast<unsigned char>(take(1).front());
    if (count < long_string) {
        value = take_string_part(count);
        strings_.has_short_count = true;
        return;
    }
    irregular_ = true;
    for (std::size_t word = more_parts; (word & more_parts) != 0;) {
        word = ir::load_big_endian(take(2).data(), 2);
        value += take_string_part(word & ~more_parts);
    }
    strings_.long_counts |= value.size() < long_string ? bit : 0;
}

void Decoder::read_members(std::string_view data, ir::Record& value, bool allow_tail) {
    const NumberFormat type_format = format_of(ir::DataType::index, state());
    const std::size_t member_header = type_format.bytes + format_of(ir::DataType::integer, state()).bytes;
    const auto is_tail = [&] {
        return rest_.size() < member_header ||
               !is_member_type(static_cast<ir::Integer>(decode_number(rest_.data(), type_format)));
    };
    const std::string_view outer = std::exchange(rest_, data);
    while (!rest_.empty() && !(allow_tail && !value.members.empty() && is_tail())) {
        member(value.members.emplace_back());
    }
    if (!rest_.empty()) {
        repair(ir::code::stray_bytes, fmt::format("{} bytes follow the last member of a record", rest_.size()));
    }
    rest_ = outer;
}

void Decoder::nested_record(ir::Record& value) {
    ir::Bytes data;
    string(data);
    read_members(data, value, false);
}

void Decoder::record(ir::Record& value, RecordUse use) {
    ir::Bytes data;
    string(data);
    const std::string_view after = rest_;
    const StringForms strings_before = strings_;
    const RecordMark mark = mark_record();
    try {
        in_record_ = true;
        read_members(data, value, use != RecordUse::private_data);
    } catch (const Malformed& fault) {
        value = {.opaque = std::move(data)};
        rest_ = after;
        strings_ = strings_before;
        abandon_record(mark);
        if (use == RecordUse::structured) {
            repair(ir::code::invalid_value,
                   fmt::format("the data record is not a structured one ({}); its bytes were kept", fault.what()));
        }
    }
    in_record_ = false;
}

void Decoder::bitstream(ir::Bytes& value) {
    value = take(rest_.size());
}

void Decoder::precision(ir::Integer& bits, PrecisionOf /*what*/) {
    integer(bits);
    if (!is_whole_bytes(bits)) {
        reject(fmt::format("{} is not a precision; it must be 8, 16, 24 or 32", bits));
    }
}

void Decoder::real_precision(ir::RealFormat& format) {
    RealFields given{};
    enumeration(given.is_fixed, {});
    integer(given.first_width);
    integer(given.second_width);
    const auto* match = std::find_if(real_fields.begin(), real_fields.end(), [&](const RealFields& fields) {
        return fields.is_fixed == given.is_fixed &&
               fields.first_width + fields.second_width == given.first_width + given.second_width;
    });
    require(match != real_fields.end(), "it names none of the four real formats");
    if (match->first_width != given.first_width) {
        repair(ir::code::invalid_value, "the field widths are not the standard's, but their sum is");
    }
    format = match->format;
}

void Decoder::element_list(std::vector<ir::ElementCode>& elements) {
    ir::Integer declared = 0;
    integer(declared);
    while (rest_.size() >= 2 * format_of(ir::DataType::index, state()).bytes) {
        ir::ElementCode& code = elements.emplace_back();
        index(code.element_class);
        index(code.id);
    }
    if (declared != std::ssize(elements)) {
        repair(ir::code::invalid_value, fmt::format("it counts {} elements, but lists {}", declared, elements.size()));
    }
}

void Decoder::leading_points(std::vector<ir::Point>& values) {
    list(values, count(), [](ParameterReader& self, ir::Point& value) { self.point(value); });
}

void Decoder::cells(ir::Cells& grid, GridOf what) {
    irregular_ = true;  // Rows end in padding, which may hold anything.
    grid_size(grid);
    integer(grid.bits);
    require(is_cell_precision(grid.bits), "its local colour precision is not 0, 1, 2, 4, 8, 16, 24 or 32");
    if (what == GridOf::cell_array) {
        const std::int16_t mode = enumerator(0, {});
        require(mode == 0 || mode == 1, "its cells are neither packed nor run-length");
        layout_.run_length = mode == 0;
    }
    const DecodedCells decoded = decode_cells(rest_, what, cell_widths(grid.form, grid.bits, state()), grid, layout_);
    rest_.remove_prefix(decoded.bytes_used);
    if (decoded.runs_overflow) {
        repair(ir::code::invalid_value, "a run of cells reaches beyond the end of its row");
    }
}

void Decoder::tile_precision(ir::Integer& bits) {
    integer(bits);
    require(bits >= 0 && bits <= 32, "its cell colour precision is not between 0 and 32");
}

void Decoder::aspect_sources(std::vector<ir::AspectSource>& sources) {
    list(sources, [](ParameterReader& self, ir::AspectSource& source) {
        self.enumeration(source.aspect, keywords::aspect);
        self.enumeration(source.bundled, keywords::aspect_source);
    });
}

void Decoder::leading_enumerations(std::vector<ir::Integer>& values, Keywords words) {
    while (rest_.size() >= 2 * enumeration_size) {
        enumeration(values.emplace_back(), words);
    }
}

}  // namespace metaglot::cgm::binary
