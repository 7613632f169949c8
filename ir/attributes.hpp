// The node that changes a modal value. attributes.def lists them, with their types and defaults.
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

/// As attributes.def spells it.
std::string_view name_of(Attribute attribute);

}  // namespace metaglot::ir
