// The clear-text names of enumerated values (ISO/IEC 8632-4, clause 7), each list in the order of the binary codes.
#pragma once

#include <array>
#include <span>
#include <string_view>

namespace metaglot::cgm {

using Keywords = std::span<const std::string_view>;

namespace keywords {

template <typename... Words>
constexpr auto list_of(const Words&... words) {
    return std::array{std::string_view(static_cast<const char*>(words))...};
}

inline constexpr auto off_on = list_of("OFF", "ON");
inline constexpr auto no_yes = list_of("NO", "YES");
inline constexpr auto path_direction = list_of("0", "90", "180", "270");
inline constexpr auto line_direction = list_of("90", "270");
inline constexpr auto group_inheritance = list_of("STLIST", "APS");
inline constexpr auto vdc_type = list_of("INTEGER", "REAL");
inline constexpr auto character_set_type =
    list_of("STD94", "STD96", "STD94MULTIBYTE", "STD96MULTIBYTE", "COMPLETECODE");
inline constexpr auto character_coding = list_of("BASIC7BIT", "BASIC8BIT", "EXTD7BIT", "EXTD8BIT");
inline constexpr auto offset_width = list_of("UI8", "UI16", "UI32");
inline constexpr auto scaling_mode = list_of("ABSTRACT", "METRIC");
inline constexpr auto colour_mode = list_of("INDEXED", "DIRECT");
inline constexpr auto size_mode = list_of("ABS", "SCALED", "FRACTIONAL", "MM");
inline constexpr auto viewport_unit = list_of("FRACTION", "MM", "PHYDEVCOORD");
inline constexpr auto isotropy = list_of("NOTFORCED", "FORCED");
inline constexpr auto horizontal_placement = list_of("LEFT", "CTR", "RIGHT");
inline constexpr auto vertical_placement = list_of("BOTTOM", "CTR", "TOP");
inline constexpr auto hatch_style = list_of("PARALLEL", "CROSSHATCH");
inline constexpr auto clip_mode = list_of("LOCUS", "SHAPE", "LOCUSTHENSHAPE");
inline constexpr auto text_path_mode = list_of("OFF", "NONAXIS", "AXIS");
inline constexpr auto final_flag = list_of("NOTFINAL", "FINAL");
inline constexpr auto edge_out = list_of("INVIS", "VIS", "CLOSEINVIS", "CLOSEVIS");
inline constexpr auto closure = list_of("PIE", "CHORD");
inline constexpr auto text_precision = list_of("STRING", "CHAR", "STROKE");
inline constexpr auto text_direction = list_of("RIGHT", "LEFT", "UP", "DOWN");
inline constexpr auto horizontal_alignment = list_of("NORMHORIZ", "LEFT", "CTR", "RIGHT", "CONTHORIZ");
inline constexpr auto vertical_alignment = list_of("NORMVERT", "TOP", "CAP", "HALF", "BASE", "BOTTOM", "CONTVERT");
inline constexpr auto interior_style = list_of("HOLLOW", "SOLID", "PAT", "HATCH", "EMPTY", "GEOPAT", "INTERP");
inline constexpr auto aspect_source = list_of("INDIV", "BUNDLED");
inline constexpr auto symbol_scaling = list_of("HEIGHT", "WIDTH", "BOTH");
inline constexpr auto action = list_of("NOACTION", "ACTION");
inline constexpr auto inheritance_source = list_of("STLIST", "SEG");
inline constexpr auto clip_inheritance = list_of("STLIST", "INTERSECTION");
inline constexpr auto highlighting = list_of("NORMAL", "HIGHL");

/// The sets that METAFILE ELEMENT LIST gives class -1.
inline constexpr auto element_set =
    list_of("DRAWINGSET", "DRAWINGPLUS", "VERSION2", "EXTDPRIM", "VERSION2GKSM", "VERSION3", "VERSION4");

inline constexpr auto aspect = list_of("LINETYPE", "LINEWIDTH", "LINECOLR", "MARKERTYPE", "MARKERSIZE", "MARKERCOLR",
                                       "TEXTFONTINDEX", "TEXTPREC", "CHAREXPAN", "CHARSPACE", "TEXTCOLR", "INTSTYLE",
                                       "FILLCOLR", "HATCHINDEX", "PATINDEX", "EDGETYPE", "EDGEWIDTH", "EDGECOLR");

inline constexpr auto inherited_attribute = list_of(
    // 0
    "LINEINDEX", "LINETYPE", "LINEWIDTH", "LINECOLR", "LINECLIPMODE", "MARKERINDEX", "MARKERTYPE", "MARKERSIZE",
    "MARKERCOLR", "MARKERCLIPMODE",
    // 10
    "TEXTINDEX", "TEXTFONTINDEX", "TEXTPREC", "CHAREXPAN", "CHARSPACE", "TEXTCOLR", "CHARHEIGHT", "CHARORI", "TEXTPATH",
    "TEXTALIGN",
    // 20
    "FILLINDEX", "INTSTYLE", "FILLCOLR", "HATCHINDEX", "PATINDEX", "EDGEINDEX", "EDGETYPE", "EDGEWIDTH", "EDGECOLR",
    "EDGEVIS",
    // 30
    "EDGECLIPMODE", "FILLREFPT", "PATSIZE", "AUXCOLR", "TRANSPARENCY", "LINEATTR", "MARKERATTR", "TEXPRESANDPLACEMATTR",
    "TEXTPLACEMANDORIATTR", "FILLATTR",
    // 40
    "EDGEATTR", "PATATTR", "OUTPUTCTRL", "PICKID", "ALLATTRCTRL", "ALLINH", "LINETYPEASF", "LINEWIDTHASF",
    "LINECOLRASF", "MARKERTYPEASF",
    // 50
    "MARKERSIZEASF", "MARKERCOLRASF", "TEXTFONTINDEXASF", "TEXTPRECASF", "CHAREXPANASF", "CHARSPACEASF", "TEXTCOLRASF",
    "INTSTYLEASF", "FILLCOLRASF", "HATCHINDEXASF",
    // 60
    "PATINDEXASF", "EDGETYPEASF", "EDGEWIDTHASF", "EDGECOLRASF", "ALLLINE", "ALLMARKER", "ALLTEXT", "ALLFILL",
    "ALLEDGE", "ALL",
    // 70
    "MITRELIMIT", "LINECAP", "LINEJOIN", "LINETYPECONT", "LINETYPEINITOFFSET", "TEXTSCORETYPE", "RESTRTEXTTYPE",
    "INTERPOLATEDINTERIOR", "EDGECAP", "EDGEJOIN",
    // 80
    "EDGETYPECONT", "EDGETYPEINITOFFSET", "SYMBOLLIBINDEX", "SYMBOLCOLR", "SYMBOLSIZE", "SYMBOLORI", "SYMBOLATTR");

}  // namespace keywords
}  // namespace metaglot::cgm
