// Nodes of the scoped dialect. A stream is a sequence of segments; each has a header, local segments and a body.
// Each body starts with the default attributes. Variables and enumerated values have names of four bytes.
#pragma once

#include <vector>

#include "metaglot/ir/cells.hpp"
#include "metaglot/ir/values.hpp"

namespace metaglot::ir {

/// A typed value. A colour is three numbers from 0 to 255; ENUM, VAR and STRI, and unknown types, use `text`.
struct Datum {
    Bytes type;
    std::vector<double> numbers;
    Bytes text;
    bool operator==(const Datum&) const = default;
};

enum class VariableRole : std::int16_t {
    constant,
    parameter,
    unknown,  ///< Among arguments, a block of another kind: `name` is its id, and the text its data.
};

struct Variable {
    VariableRole role = VariableRole::constant;
    Bytes name;
    Datum value;
    bool has_value = true;
};

/// The values that a variable can stand for.
enum class Slot : std::int16_t {
    line_type,
    line_width,
    line_colour,
    marker_type,
    marker_size,
    marker_colour,
    interior_style,
    fill_colour,
    hatch,
    pattern,
    fill_reference,
    pattern_height,
    pattern_width,
    edge_type,
    edge_width,
    edge_colour,
    edge_visibility,
    text_precision,
    character_up,
    character_base,
    text_direction,
    horizontal_alignment,
    vertical_alignment,
    continuous_horizontal,
    continuous_vertical,
    text_position,
    font,
    character_expansion,
    character_spacing,
    text_colour,
    character_height,
    character_set,
    alternate_character_set,
};

enum class BindingKind : std::int16_t {
    none,      ///< The attribute's own value applies again.
    variable,  ///< The slot takes the value of the variable.
    literal,   ///< The slot has an enumerated value that the IR has no number for.
};

/// Holds until the slot's next binding, or the end of the body.
struct Binding {
    Slot slot = Slot::line_type;
    BindingKind kind = BindingKind::none;
    Bytes name;
};

struct Reference {
    bool is_global = false;
    Bytes name;
    bool name_is_variable = false;
    Bytes matrix_variable;  ///< Empty if the instance's own matrix applies.
    std::vector<Variable> arguments;
};

/// One entry in a segment's history.
struct Revision {
    double version = 1;
    Integer time = 0;  ///< Seconds since 1970.
    Bytes application;
    Bytes author;
    Bytes machine;
    Bytes comment;
};

/// Device pixels, of which the ranges are shown, counting from 0.
struct PixelArray {
    Point origin;
    bool runs_left = false;
    bool runs_down = false;
    Range shown_columns;
    Range shown_rows;
    Point scale{1, 1};
    Cells cells;
};

}  // namespace metaglot::ir
