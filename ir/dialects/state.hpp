// All modal values at once.
#pragma once

#include "metaglot/ir/attributes.hpp"

namespace metaglot::ir {

inline constexpr std::array all_attributes{
#define METAGLOT_ATTRIBUTE(name, Type, ...) Attribute::name,
#include "metaglot/ir/attributes.def"
#undef METAGLOT_ATTRIBUTE
};

/// The current value of every attribute.
struct State {
#define METAGLOT_ATTRIBUTE(name, Type, ...) Type name{__VA_ARGS__};
#include "metaglot/ir/attributes.def"
#undef METAGLOT_ATTRIBUTE

    bool operator==(const State&) const = default;
};

void apply(State& state, const Set& change);
AttributeValue value_of(const State& state, Attribute attribute);

constexpr bool lasts_whole_metafile(Attribute attribute) {
    return attribute <= Attribute::colour_model;
}

constexpr bool is_saved_in_context(Attribute attribute) {
    return attribute >= Attribute::auxiliary_colour;
}

}  // namespace metaglot::ir
