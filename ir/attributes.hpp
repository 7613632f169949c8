// Modal values: the node that changes one, and the state that holds them all. Both follow from attributes.def.
#pragma once

#include <cstdint>
#include <string_view>
#include <variant>

#include "metaglot/ir/values.hpp"

namespace metaglot::ir {

enum class Attribute : std::int16_t {
#define METAGLOT_ATTRIBUTE(name, Type, ...) name,
#include "metaglot/ir/attributes.def"
#undef METAGLOT_ATTRIBUTE
};

inline constexpr std::array all_attributes{
#define METAGLOT_ATTRIBUTE(name, Type, ...) Attribute::name,
#include "metaglot/ir/attributes.def"
#undef METAGLOT_ATTRIBUTE
};

using AttributeValue = std::variant<Integer, double, Point, Rect, Axes, Colour, Range, Caps, Alignment, Scaling,
                                    ViewportMode, ViewportMapping, TransparentColour, SymbolSize, Switch, VdcType,
                                    RealFormat, CharacterCoding, ColourMode, SizeMode, ClipMode, ClipInheritance,
                                    TextPathMode, TextPrecision, TextDirection, InteriorStyle>;

/// Changes one modal value. `value` has the type that attributes.def gives the attribute.
struct Set {
    Attribute attribute = Attribute::version;
    AttributeValue value;
};

/// An attribute together with its type, so that a `Set` of the wrong type does not compile.
template <typename Value>
struct Key {
    Attribute attribute;
    Set operator()(const Value& value) const { return {attribute, value}; }
};

/// `set::line_width(2.5)` makes the node.
namespace set {
#define METAGLOT_ATTRIBUTE(name, Type, ...) inline constexpr Key<Type> name{Attribute::name};
#include "metaglot/ir/attributes.def"
#undef METAGLOT_ATTRIBUTE
}  // namespace set

/// The current value of every attribute.
struct State {
#define METAGLOT_ATTRIBUTE(name, Type, ...) Type name{__VA_ARGS__};
#include "metaglot/ir/attributes.def"
#undef METAGLOT_ATTRIBUTE
};

void apply(State& state, const Set& change);
AttributeValue value_of(const State& state, Attribute attribute);
std::string_view name_of(Attribute attribute);

constexpr bool lasts_whole_metafile(Attribute attribute) {
    return attribute <= Attribute::colour_model;
}

constexpr bool is_saved_in_context(Attribute attribute) {
    return attribute >= Attribute::auxiliary_colour;
}

}  // namespace metaglot::ir
