// Class 5 (ISO/IEC 8632-3, 8.7; ISO/IEC 8632-4, 7.6).
#include "metaglot/formats/cgm/elements/rows.hpp"

namespace metaglot::cgm {
namespace {

template <ir::SizeMode ir::State::*mode>
struct SizeBy {
    void operator()(auto& io, auto& value) const { io.number(value, size_type(io.state().*mode)); }
};

constexpr auto pick_name = [](auto& io, auto& value) { io.name(value); };
constexpr auto aspect_sources = [](auto& io, auto& node) { io.aspect_sources(node.sources); };

constexpr auto orientation = [](auto& io, auto& axes) {
    io.pair(axes.up, ir::DataType::coordinate);
    io.pair(axes.base, ir::DataType::coordinate);
};

constexpr auto alignment = [](auto& io, auto& value) {
    io.enumeration(value.horizontal, keywords::horizontal_alignment);
    io.enumeration(value.vertical, keywords::vertical_alignment);
    if (io.optional_tail()) {
        io.real(value.continuous_horizontal);
        io.real(value.continuous_vertical);
    }
};

constexpr auto pattern_table = [](auto& io, auto& node) {
    io.index(node.pattern);
    io.cells(node.cells, GridOf::pattern);
};

constexpr auto interior_vector = [](auto& io, auto& vector) {
    io.pair(vector, size_type(io.state().interior_size_mode));
};

constexpr auto pattern_size = [](auto& io, auto& axes) {
    interior_vector(io, axes.up);
    interior_vector(io, axes.base);
};

constexpr auto colour_table = [](auto& io, auto& node) {
    io.whole(node.first_index, ir::DataType::colour_index);
    io.direct_colours(node.colours);
};

constexpr auto caps = [](auto& io, auto& value) {
    io.index(value.line);
    if (io.optional_tail()) {
        io.index(value.dash);
    }
};

constexpr auto text_scores = [](auto& io, auto& node) {
    io.list(node.scores, [](auto& each, auto& score) {
        each.index(score.type);
        each.enumeration(score.enabled, keywords::off_on);
    });
};

constexpr auto interpolated_interior = [](auto& io, auto& node) {
    io.index(node.style);
    io.require(node.style >= 1 && node.style <= 3, "the style of interpolation is not a standard one");
    io.list(node.offsets, node.style == 1 ? 1 : 2, interior_vector);
    io.list(node.stages, io.count_of(node.stages), syntax::real);
    io.list(node.colours, syntax::colour);
};

constexpr auto symbol_size = [](auto& io, auto& size) {
    io.enumeration(size.scaling, keywords::symbol_scaling);
    io.vdc(size.height);
    io.vdc(size.width);
};

}  // namespace

void add_attributes(Rows& rows) {
    namespace set = ir::set;
    using syntax::index;
    using syntax::last_colour;
    using syntax::OneOf;
    using syntax::sole_real;
    rows.add({5, 1, "LINEINDEX", "LINE BUNDLE INDEX", 1}, set::line_bundle, index);
    rows.add({5, 2, "LINETYPE", "LINE TYPE", 1}, set::line_type, index);
    rows.add({5, 3, "LINEWIDTH", "LINE WIDTH", 1}, set::line_width, SizeBy<&ir::State::line_width_mode>{});
    rows.add({5, 4, "LINECOLR", "LINE COLOUR", 1}, set::line_colour, last_colour);
    rows.add({5, 5, "MARKERINDEX", "MARKER BUNDLE INDEX", 1}, set::marker_bundle, index);
    rows.add({5, 6, "MARKERTYPE", "MARKER TYPE", 1}, set::marker_type, index);
    rows.add({5, 7, "MARKERSIZE", "MARKER SIZE", 1}, set::marker_size, SizeBy<&ir::State::marker_size_mode>{});
    rows.add({5, 8, "MARKERCOLR", "MARKER COLOUR", 1}, set::marker_colour, last_colour);
    rows.add({5, 9, "TEXTINDEX", "TEXT BUNDLE INDEX", 1}, set::text_bundle, index);
    rows.add({5, 10, "TEXTFONTINDEX", "TEXT FONT INDEX", 1}, set::font, index);
    rows.add({5, 11, "TEXTPREC", "TEXT PRECISION", 1}, set::text_precision, OneOf<keywords::text_precision>{});
    rows.add({5, 12, "CHAREXPAN", "CHARACTER EXPANSION FACTOR", 1}, set::character_expansion, sole_real);
    rows.add({5, 13, "CHARSPACE", "CHARACTER SPACING", 1}, set::character_spacing, sole_real);
    rows.add({5, 14, "TEXTCOLR", "TEXT COLOUR", 1}, set::text_colour, last_colour);
    rows.add({5, 15, "CHARHEIGHT", "CHARACTER HEIGHT", 1}, set::character_height,
             syntax::NumberOf<ir::DataType::coordinate>{});
    rows.add({5, 16, "CHARORI", "CHARACTER ORIENTATION", 1}, set::character_orientation, orientation);
    rows.add({5, 17, "TEXTPATH", "TEXT PATH", 1}, set::text_direction, OneOf<keywords::text_direction>{});
    rows.add({5, 18, "TEXTALIGN", "TEXT ALIGNMENT", 1}, set::text_alignment, alignment);
    rows.add({5, 19, "CHARSETINDEX", "CHARACTER SET INDEX", 1}, set::character_set, index);
    rows.add({5, 20, "ALTCHARSETINDEX", "ALTERNATE CHARACTER SET INDEX", 1}, set::alternate_character_set, index);
    rows.add({5, 21, "FILLINDEX", "FILL BUNDLE INDEX", 1}, set::fill_bundle, index);
    rows.add({5, 22, "INTSTYLE", "INTERIOR STYLE", 1}, set::interior_style, OneOf<keywords::interior_style>{});
    rows.add({5, 23, "FILLCOLR", "FILL COLOUR", 1}, set::fill_colour, last_colour);
    rows.add({5, 24, "HATCHINDEX", "HATCH INDEX", 1}, set::hatch, index);
    rows.add({5, 25, "PATINDEX", "PATTERN INDEX", 1}, set::pattern, index);
    rows.add({5, 26, "EDGEINDEX", "EDGE BUNDLE INDEX", 1}, set::edge_bundle, index);
    rows.add({5, 27, "EDGETYPE", "EDGE TYPE", 1}, set::edge_type, index);
    rows.add({5, 28, "EDGEWIDTH", "EDGE WIDTH", 1}, set::edge_width, SizeBy<&ir::State::edge_width_mode>{});
    rows.add({5, 29, "EDGECOLR", "EDGE COLOUR", 1}, set::edge_colour, last_colour);
    rows.add({5, 30, "EDGEVIS", "EDGE VISIBILITY", 1}, set::edge_visibility, OneOf<keywords::off_on>{});
    rows.add({5, 31, "FILLREFPT", "FILL REFERENCE POINT", 1}, set::fill_reference, syntax::point);
    rows.add({5, 32, "PATTABLE", "PATTERN TABLE", 1}, ir::PatternDefinition{}, pattern_table);
    rows.add({5, 33, "PATSIZE", "PATTERN SIZE", 1}, set::pattern_size, pattern_size);
    rows.add({5, 34, "COLRTABLE", "COLOUR TABLE", 1}, ir::ColourTable{}, colour_table);
    rows.add({5, 35, "ASF", "ASPECT SOURCE FLAGS", 1}, ir::AspectSources{}, aspect_sources);
    rows.add({5, 36, "PICKID", "PICK IDENTIFIER", 2}, set::pick_id, pick_name);
    rows.add({5, 37, "LINECAP", "LINE CAP", 3}, set::line_caps, caps);
    rows.add({5, 38, "LINEJOIN", "LINE JOIN", 3}, set::line_join, index);
    rows.add({5, 39, "LINETYPECONT", "LINE TYPE CONTINUATION", 3}, set::line_continuation, index);
    rows.add({5, 40, "LINETYPEINITOFFSET", "LINE TYPE INITIAL OFFSET", 3}, set::line_dash_offset, sole_real);
    rows.add({5, 41, "TEXTSCORETYPE", "TEXT SCORE TYPE", 3}, ir::TextScores{}, text_scores);
    rows.add({5, 42, "RESTRTEXTTYPE", "RESTRICTED TEXT TYPE", 3}, set::text_restriction, index);
    rows.add({5, 43, "INTERPINT", "INTERPOLATED INTERIOR", 3}, ir::InterpolatedInterior{}, interpolated_interior);
    rows.add({5, 44, "EDGECAP", "EDGE CAP", 3}, set::edge_caps, caps);
    rows.add({5, 45, "EDGEJOIN", "EDGE JOIN", 3}, set::edge_join, index);
    rows.add({5, 46, "EDGETYPECONT", "EDGE TYPE CONTINUATION", 3}, set::edge_continuation, index);
    rows.add({5, 47, "EDGETYPEINITOFFSET", "EDGE TYPE INITIAL OFFSET", 3}, set::edge_dash_offset, sole_real);
    rows.add({5, 48, "SYMBOLLIBINDEX", "SYMBOL LIBRARY INDEX", 3}, set::symbol_library, index);
    rows.add({5, 49, "SYMBOLCOLR", "SYMBOL COLOUR", 3}, set::symbol_colour, last_colour);
    rows.add({5, 50, "SYMBOLSIZE", "SYMBOL SIZE", 3}, set::symbol_size, symbol_size);
    rows.add({5, 51, "SYMBOLORI", "SYMBOL ORIENTATION", 3}, set::symbol_orientation, orientation);
}

}  // namespace metaglot::cgm
