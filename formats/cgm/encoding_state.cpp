#include "metaglot/formats/cgm/encoding_state.hpp"

#include <tuple>

namespace metaglot::cgm {
namespace {

// Every field that a decoder or an encoder reads must be here. The extent decides how many digits the matrix of a
// segment gets.
auto precisions_and_modes(const ir::State& state) {
    return std::tie(state.version, state.vdc_type, state.integer_bits, state.real_format, state.index_bits,
                    state.colour_bits, state.colour_index_bits, state.name_bits, state.colour_model, state.colour_mode,
                    state.line_width_mode, state.marker_size_mode, state.edge_width_mode, state.interior_size_mode,
                    state.extent, state.viewport_mode, state.vdc_integer_bits, state.vdc_real_format);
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

bool EncodingState::matches(const EncodingState& other) const {
    return precisions_and_modes(current_) == precisions_and_modes(other.current_) && defaults_ == other.defaults_ &&
           in_defaults_ == other.in_defaults_ && in_picture_ == other.in_picture_;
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
            current_ = defaults_;  // Attributes set in a global segment end with the segment.
        }
    }
}

}  // namespace metaglot::cgm
