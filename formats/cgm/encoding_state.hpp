// The precisions and modes that decide how parameters are encoded.
#pragma once

#include <cstdint>
#include <optional>

#include "metaglot/formats/cgm/number_formats.hpp"
#include "metaglot/ir/dialects/state.hpp"
#include "metaglot/ir/node.hpp"

namespace metaglot::cgm {

/// Tracks the precisions and modes through a stream of nodes, as a CGM interpreter would.
class EncodingState {
public:
    /// Call after the node has been read or written.
    void observe(const ir::Node& node);

    /// Changes a value for the rest of the metafile, in both the current state and the defaults.
    void override_everywhere(const ir::Set& change);

    /// Whether all that follows would be encoded alike under the other state.
    [[nodiscard]] bool matches(const EncodingState& other) const;

    [[nodiscard]] const ir::State& current() const { return current_; }
    [[nodiscard]] bool in_defaults() const { return in_defaults_; }

private:
    void observe_bracket(const ir::Node& node);

    ir::State current_;
    ir::State defaults_;
    bool in_defaults_ = false;
    bool in_picture_ = false;
};

inline ir::DataType size_type(ir::SizeMode mode) {
    return mode == ir::SizeMode::absolute ? ir::DataType::coordinate : ir::DataType::real;
}

inline ir::ColourForm direct_form(const ir::State& state) {
    constexpr ir::Integer cmyk = 4;
    return state.colour_model == cmyk ? ir::ColourForm::direct4 : ir::ColourForm::direct3;
}

inline ir::ColourForm selected_form(const ir::State& state) {
    return state.colour_mode == ir::ColourMode::direct ? direct_form(state) : ir::ColourForm::indexed;
}

inline ir::DataType component_type(ir::ColourForm form) {
    return form == ir::ColourForm::indexed ? ir::DataType::colour_index : ir::DataType::colour_component;
}

}  // namespace metaglot::cgm
