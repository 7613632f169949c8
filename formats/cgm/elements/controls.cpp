// Class 3 (ISO/IEC 8632-3, 8.5; ISO/IEC 8632-4, 7.4).
#include "metaglot/formats/cgm/elements/rows.hpp"

namespace metaglot::cgm {
namespace {

constexpr syntax::OneOf<keywords::off_on> off_on;
constexpr syntax::OneOf<keywords::clip_mode> clip_mode;

constexpr auto context_name = [](auto& io, auto& node) { io.name(node.name); };

constexpr auto region_mode = [](auto& io, auto& node) {
    io.index(node.region);
    io.index(node.mode);
};

constexpr auto transparent_colour = [](auto& io, auto& value) {
    io.enumeration(value.enabled, keywords::off_on);
    if (io.optional_tail()) {
        syntax::last_colour(io, value.colour);
    }
};

}  // namespace

void add_controls(Rows& rows) {
    namespace set = ir::set;
    using ir::ContextAction;
    using ir::SavedContext;
    rows.add({3, 1, "VDCINTEGERPREC", "VDC INTEGER PRECISION", 1}, set::vdc_integer_bits,
             syntax::Precision<PrecisionOf::coordinates>{});
    rows.add({3, 2, "VDCREALPREC", "VDC REAL PRECISION", 1}, set::vdc_real_format, syntax::real_precision);
    rows.add({3, 3, "AUXCOLR", "AUXILIARY COLOUR", 1}, set::auxiliary_colour, syntax::last_colour);
    rows.add({3, 4, "TRANSPARENCY", "TRANSPARENCY", 1}, set::transparency, off_on);
    rows.add({3, 5, "CLIPRECT", "CLIP RECTANGLE", 1}, set::clip_rectangle, syntax::corners);
    rows.add({3, 6, "CLIP", "CLIP INDICATOR", 1}, set::clipping, off_on);
    rows.add({3, 7, "LINECLIPMODE", "LINE CLIPPING MODE", 2}, set::line_clip_mode, clip_mode);
    rows.add({3, 8, "MARKERCLIPMODE", "MARKER CLIPPING MODE", 2}, set::marker_clip_mode, clip_mode);
    rows.add({3, 9, "EDGECLIPMODE", "EDGE CLIPPING MODE", 2}, set::edge_clip_mode, clip_mode);
    rows.add({3, 10, "NEWREGION", "NEW REGION", 2}, ir::FigureMark{ir::FigureStep::new_region});
    rows.add({3, 11, "SAVEPRIMCONT", "SAVE PRIMITIVE CONTEXT", 2}, SavedContext{ContextAction::save}, context_name);
    rows.add({3, 12, "RESPRIMCONT", "RESTORE PRIMITIVE CONTEXT", 2}, SavedContext{ContextAction::restore},
             context_name);
    rows.add({3, 17, "PROTREGION", "PROTECTION REGION INDICATOR", 3}, ir::RegionMode{}, region_mode);
    rows.add({3, 18, "GENTEXTPATHMODE", "GENERALIZED TEXT PATH MODE", 3}, set::text_path_mode,
             syntax::OneOf<keywords::text_path_mode>{});
    rows.add({3, 19, "MITRELIMIT", "MITRE LIMIT", 3}, set::mitre_limit, syntax::sole_real);
    rows.add({3, 20, "TRANSPCELLCOLR", "TRANSPARENT CELL COLOUR", 3}, set::transparent_cell_colour, transparent_colour);
}

}  // namespace metaglot::cgm
