// Class 1 (ISO/IEC 8632-3, 8.3; ISO/IEC 8632-4, 7.2).
#include "metaglot/formats/cgm/elements/rows.hpp"

namespace metaglot::cgm {
namespace {

constexpr syntax::Precision<PrecisionOf::signed_integers> signed_precision;
constexpr syntax::Precision<PrecisionOf::unsigned_integers> unsigned_precision;
constexpr syntax::NumberOf<ir::DataType::colour_component> colour_component;

constexpr auto description = [](auto& io, auto& node) { io.string(node.text); };
constexpr auto colour_index = [](auto& io, auto& value) { io.whole(value, ir::DataType::colour_index); };
constexpr auto element_list = [](auto& io, auto& node) { io.element_list(node.elements); };
constexpr auto name_list = [](auto& io, auto& node) { io.list(node.names, syntax::string); };

constexpr auto integer_range = [](auto& io, auto& range) {
    io.integer(range.low);
    io.integer(range.high);
};

constexpr auto colour_extent = [](auto& io, auto& node) {
    const ir::Integer model = io.state().colour_model;
    if (model == 2 || model == 3 || model == 5) {  // CIELAB, CIELUV, RGB-related
        io.list(node.values, 6, syntax::real);
    } else {
        io.list(node.values, direct_form(io.state()) == ir::ColourForm::direct4 ? 8 : 6, colour_component);
    }
};

constexpr auto character_set = [](auto& io, auto& set) {
    io.enumeration(set.type, keywords::character_set_type);
    io.string(set.tail);
};

constexpr auto character_set_list = [](auto& io, auto& node) { io.list(node.sets, character_set); };

constexpr auto colour_calibration = [](auto& io, auto& node) {
    io.index(node.selection);
    io.list(node.white, 3, syntax::real);
    io.line_break();
    io.list(node.rgb_to_xyz, 9, syntax::real);
    io.line_break();
    io.list(node.abc_to_rgb, 9, syntax::real);
    io.line_break();
    const ir::Integer entries = io.count_of(node.lookup_tables, 6);
    io.list(node.lookup_tables, 6 * entries, colour_component);
    io.line_break();
    const ir::Integer locations = io.count_of(node.grid_colours);
    io.list(node.grid_colours, locations, syntax::direct_colour);
    io.list(node.grid_xyz, 3 * locations, syntax::real);
};

constexpr auto font_properties = [](auto& io, auto& node) {
    io.list(node.properties, [](auto& each, auto& property) {
        each.index(property.indicator);
        each.integer(property.priority);
        each.record(property.value, RecordUse::structured);
    });
};

constexpr auto glyph_mapping = [](auto& io, auto& node) {
    io.index(node.character_set);
    character_set(io, node.basis);
    io.integer(node.octets_per_code);
    io.index(node.glyph_source);
    io.record(node.associations, RecordUse::structured);
};

}  // namespace

void add_metafile_descriptors(Rows& rows) {
    namespace set = ir::set;
    using syntax::OneOf;
    rows.add({1, 1, "MFVERSION", "METAFILE VERSION", 1}, set::version, syntax::integer);
    rows.add({1, 2, "MFDESC", "METAFILE DESCRIPTION", 1}, ir::Description{}, description);
    rows.add({1, 3, "VDCTYPE", "VDC TYPE", 1}, set::vdc_type, OneOf<keywords::vdc_type>{});
    rows.add({1, 4, "INTEGERPREC", "INTEGER PRECISION", 1}, set::integer_bits, signed_precision);
    rows.add({1, 5, "REALPREC", "REAL PRECISION", 1}, set::real_format, syntax::real_precision);
    rows.add({1, 6, "INDEXPREC", "INDEX PRECISION", 1}, set::index_bits, signed_precision);
    rows.add({1, 7, "COLRPREC", "COLOUR PRECISION", 1}, set::colour_bits, unsigned_precision);
    rows.add({1, 8, "COLRINDEXPREC", "COLOUR INDEX PRECISION", 1}, set::colour_index_bits, unsigned_precision);
    rows.add({1, 9, "MAXCOLRINDEX", "MAXIMUM COLOUR INDEX", 1}, set::maximum_colour_index, colour_index);
    rows.add({1, 10, "COLRVALUEEXT", "COLOUR VALUE EXTENT", 1}, ir::ColourExtent{}, colour_extent);
    rows.add({1, 11, "MFELEMLIST", "METAFILE ELEMENT LIST", 1}, ir::ElementList{}, element_list);
    // The elements inside follow as nodes of their own; each encoding brackets them in its own way.
    rows.add({1, 12, "BEGMFDEFAULTS", "METAFILE DEFAULTS REPLACEMENT", 1}, ir::Begin{ir::Bracket::defaults});
    rows.add({1, 13, "FONTLIST", "FONT LIST", 1}, ir::NameList{ir::NamedResource::fonts, {}}, name_list);
    rows.add({1, 14, "CHARSETLIST", "CHARACTER SET LIST", 1}, ir::CharacterSetList{}, character_set_list);
    rows.add({1, 15, "CHARCODING", "CHARACTER CODING ANNOUNCER", 1}, set::character_coding,
             OneOf<keywords::character_coding>{});
    rows.add({1, 16, "NAMEPREC", "NAME PRECISION", 2}, set::name_bits, signed_precision);
    rows.add({1, 17, "MAXVDCEXT", "MAXIMUM VDC EXTENT", 2}, set::maximum_extent, syntax::corners);
    rows.add({1, 18, "SEGPRIEXT", "SEGMENT PRIORITY EXTENT", 2}, set::priority_range, integer_range);
    rows.add({1, 19, "COLRMODEL", "COLOUR MODEL", 3}, set::colour_model, syntax::index);
    rows.add({1, 20, "COLRCALIB", "COLOUR CALIBRATION", 3}, ir::ColourCalibration{}, colour_calibration);
    rows.add({1, 21, "FONTPROP", "FONT PROPERTIES", 3}, ir::FontProperties{}, font_properties);
    rows.add({1, 22, "GLYPHMAP", "GLYPH MAPPING", 3}, ir::GlyphMapping{}, glyph_mapping);
    rows.add({1, 23, "SYMBOLLIBLIST", "SYMBOL LIBRARY LIST", 3}, ir::NameList{ir::NamedResource::symbol_libraries, {}},
             name_list);
    rows.add({1, 24, "PICDIR", "PICTURE DIRECTORY", 4}, ir::Directory{.of = ir::DirectoryOf::pictures},
             syntax::directory);
}

}  // namespace metaglot::cgm
