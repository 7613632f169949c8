#include "metaglot/formats/cgm/character/opcodes.hpp"

#include <fmt/core.h>

#include <array>
#include <boost/unordered/unordered_flat_map.hpp>
#include <string_view>

namespace metaglot::cgm::character {
namespace {

// Elements that are consecutive both in their opcodes and in their binary ids.
struct OpcodeRange {
    Opcode first;
    std::string_view first_keyword;
    std::string_view last_keyword;
    Evidence evidence;
};

constexpr auto opcode_ranges = [] {
    using enum Evidence;
    return std::to_array<OpcodeRange>({
        // Version 1.
        {0x20, "LINE", "CELLARRAY", files},
        {0x29, "GDP", "GDP", program},
        {0x2a, "RECT", "RECT", files},
        {0x3020, "BEGMF", "ENDPIC", files},
        {0x3120, "MFVERSION", "BEGMFDEFAULTS", files},
        {0x312c, "BEGMFDEFAULTS", "CHARCODING", files},  // Both ends of the defaults share a row.
        {0x3220, "SCALEMODE", "BACKCOLR", files},
        {0x3320, "VDCINTEGERPREC", "VDCREALPREC", files},
        {0x3322, "AUXCOLR", "CLIP", program},
        {0x3420, "CIRCLE", "ARCCTRCLOSE", files},
        {0x3425, "ELLIPSE", "ELLIPSE", program},
        {0x3426, "ELLIPARC", "ELLIPARC", files},
        {0x3427, "ELLIPARCCLOSE", "ELLIPARCCLOSE", program},
        {0x3520, "LINEINDEX", "LINETYPE", program},
        {0x3522, "LINEWIDTH", "LINECOLR", files},
        {0x3524, "MARKERINDEX", "MARKERCOLR", program},
        {0x3530, "TEXTINDEX", "TEXTFONTINDEX", program},
        {0x3532, "TEXTPREC", "TEXTPREC", files},
        {0x3533, "CHAREXPAN", "ALTCHARSETINDEX", program},
        {0x3620, "FILLINDEX", "FILLINDEX", program},
        {0x3621, "INTSTYLE", "FILLCOLR", files},
        {0x3623, "HATCHINDEX", "FILLREFPT", program},
        {0x362b, "PATTABLE", "PATTABLE", files},
        {0x362c, "PATSIZE", "PATSIZE", program},
        {0x3630, "COLRTABLE", "ASF", files},
        {0x3720, "ESCAPE", "ESCAPE", program},
        {0x3721, "MESSAGE", "APPLDATA", program},
        // Version 2.
        {0x3025, "BEGSEG", "ENDFIGURE", presumed},
        {0x3130, "NAMEPREC", "SEGPRIEXT", presumed},
        {0x3227, "DEVVP", "DEVVP", none},
        {0x3228, "DEVVPMODE", "EDGEREP", presumed},
        {0x3326, "LINECLIPMODE", "RESPRIMCONT", presumed},
        {0x3428, "ARCCTRREV", "CONNEDGE", presumed},
        {0x3632, "PICKID", "PICKID", presumed},
        {0x3820, "COPYSEG", "SEGPICKPRI", presumed},
        // Version 3. These opcodes may be those of a draft.
        {0x302c, "BEGPROTREGION", "ENDCOMPOTEXTPATH", presumed},
        {0x3032, "BEGTILEARRAY", "ENDTILEARRAY", none},
        {0x3133, "COLRMODEL", "COLRMODEL", presumed},
        {0x3134, "COLRCALIB", "GLYPHMAP", none},
        {0x3137, "SYMBOLLIBLIST", "SYMBOLLIBLIST", presumed},
        {0x322f, "INTSTYLEMODE", "LINEEDGETYPEDEF", presumed},
        {0x3231, "HATCHSTYLEDEF", "HATCHSTYLEDEF", none},
        {0x3232, "GEOPATDEF", "GEOPATDEF", presumed},
        {0x3330, "PROTREGION", "TRANSPCELLCOLR", presumed},
        {0x342a, "HYPERBARC", "PARABARC", presumed},
        {0x342c, "NUB", "TILE", none},
        {0x3528, "LINECAP", "RESTRTEXTTYPE", presumed},
        {0x352e, "INTERPINT", "INTERPINT", none},
        {0x352f, "EDGECAP", "EDGECAP", presumed},
        {0x362d, "EDGEJOIN", "EDGETYPEINITOFFSET", presumed},
        {0x3633, "SYMBOLLIBINDEX", "SYMBOLORI", presumed},
    });
}();

boost::unordered_flat_map<Opcode, Coding> index_opcodes() {
    boost::unordered_flat_map<Opcode, Coding> codings;
    for (const OpcodeRange& range : opcode_ranges) {
        Opcode opcode = range.first;
        const Element* last = find_element(range.last_keyword);
        for (const Element* element = find_element(range.first_keyword); element <= last; ++element) {
            codings.emplace(opcode++, Coding{element, range.evidence});
        }
    }
    return codings;
}

}  // namespace

Coding coding_of(Opcode opcode) {
    static const auto codings = index_opcodes();
    const auto found = codings.find(opcode);
    return found == codings.end() ? Coding{} : found->second;
}

std::string to_string(Opcode opcode) {
    const auto column_and_row = [](int octet) { return fmt::format("{}/{}", octet >> 4, octet & 0xf); };
    const std::string last = column_and_row(opcode & 0xff);
    return opcode > 0xff ? column_and_row(opcode >> 8) + ' ' + last : last;
}

}  // namespace metaglot::cgm::character
