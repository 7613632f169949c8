#include "metaglot/formats/cgm/encoding_state.hpp"

namespace metaglot::cgm {
namespace {

NumberFormat integer_format(Representation representation, ir::Integer bits,
                            std::optional<ir::Attribute> precision = {}) {
    return {representation, static_cast<std::size_t>(bits) / 8, ir::RealFormat::float64, precision};
}

NumberFormat real_format(ir::RealFormat format, ir::Attribute precision) {
    const bool is_narrow = format == ir::RealFormat::fixed32 || format == ir::RealFormat::float32;
    return {Representation::real, is_narrow ? 4U : 8U, format, precision};
}

}  // namespace

void EncodingState::observe(const ir::Node& node) {
    if (const auto* change = node.as<ir::Set>()) {
        ir::apply(current_, *change);
        if (in_defaults_ || ir::lasts_whole_metafile(change->attribute)) {
            ir::apply(defaults_, *change);
        }
    } else {
        observe_bracket(node);
    }
}

void EncodingState::override_everywhere(const ir::Set& change) {
    ir::apply(current_, change);
    ir::apply(defaults_, change);
}

void EncodingState::observe_bracket(const ir::Node& node) {
    if (node.is<ir::BeginMetafile>()) {
        *this = {};
    } else if (node.is<ir::BeginPicture>()) {
        current_ = defaults_;
        in_picture_ = true;
    } else if (const auto* begin = node.as<ir::Begin>()) {
        in_defaults_ = in_defaults_ || begin->bracket == ir::Bracket::defaults;
    } else if (const auto* end = node.as<ir::End>()) {
        in_defaults_ = in_defaults_ && end->bracket != ir::Bracket::defaults;
        in_picture_ = in_picture_ && end->bracket != ir::Bracket::picture;
        if (end->bracket == ir::Bracket::segment && !in_picture_) {
            current_ = defaults_;  // What a global segment sets ends with it.
        }
    }
}

NumberFormat format_of(ir::DataType type, const ir::State& state) {
    using enum Representation;
    using ir::Attribute;
    using ir::DataType;
    if (type == DataType::viewport) {
        type = state.viewport_mode.unit == ir::ViewportUnit::fraction ? DataType::real : DataType::integer;
    }
    switch (type) {
        case DataType::coordinate:
            return state.vdc_type == ir::VdcType::real
                       ? real_format(state.vdc_real_format, Attribute::vdc_real_format)
                       : integer_format(signed_integer, state.vdc_integer_bits, Attribute::vdc_integer_bits);
        case DataType::real:
            return real_format(state.real_format, Attribute::real_format);
        case DataType::scale_factor:
            return real_format(
                state.real_format == ir::RealFormat::float64 ? ir::RealFormat::float64 : ir::RealFormat::float32,
                Attribute::real_format);
        case DataType::integer:
            return integer_format(signed_integer, state.integer_bits, Attribute::integer_bits);
        case DataType::index:
            return integer_format(signed_integer, state.index_bits, Attribute::index_bits);
        case DataType::name:
            return integer_format(signed_integer, state.name_bits, Attribute::name_bits);
        case DataType::colour_index:
            return integer_format(unsigned_integer, state.colour_index_bits, Attribute::colour_index_bits);
        case DataType::colour_component:
            return integer_format(unsigned_integer, state.colour_bits, Attribute::colour_bits);
        case DataType::int8:
            return integer_format(signed_integer, 8);
        case DataType::int32:
            return integer_format(signed_integer, 32);
        case DataType::uint8:
            return integer_format(unsigned_integer, 8);
        case DataType::uint16:
            return integer_format(unsigned_integer, 16);
        case DataType::uint32:
            return integer_format(unsigned_integer, 32);
        default:
            return integer_format(signed_integer, 16);
    }
}

}  // namespace metaglot::cgm
