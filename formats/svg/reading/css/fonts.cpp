#include "metaglot/formats/svg/reading/css/fonts.hpp"

#include "metaglot/formats/svg/reading/css/property_values.hpp"
#include "metaglot/ir/fonts/metrics.hpp"
#include "metaglot/ir/text/unicode.hpp"

namespace metaglot::svg::reading {
namespace {

// Removes the first name from the list, and returns it.
std::string_view take_family(std::string_view& families) {
    const bool is_quoted = families.starts_with('"') || families.starts_with('\'');
    const std::size_t start_of_search = is_quoted ? families.find(families.front(), 1) : 0;
    const std::size_t comma = families.find(',', start_of_search);
    const std::string_view first = families.substr(0, comma);
    families = comma != std::string_view::npos ? trimmed(families.substr(comma + 1)) : "";
    return unquoted(trimmed(first));
}

// The class of the first name that says something. A fallback does not make a font one of symbols.
std::optional<ir::FontFamily> class_of_list(std::string_view families) {
    std::optional<ir::FontFamily> known = ir::family_known_by(take_family(families));
    while (!known && !families.empty()) {
        known = ir::family_known_by(take_family(families));
        known = known != ir::FontFamily::symbol ? known : std::nullopt;
    }
    return known;
}

// The names of PostScript's standard fonts.
std::string standard_name(const std::string& family, bool is_bold, bool is_italic) {
    const bool is_times = family == "Times";
    const std::string style = std::string(is_bold ? "Bold" : "") + (is_italic ? (is_times ? "Italic" : "Oblique") : "");
    if (style.empty()) {
        return is_times ? "Times-Roman" : family;
    }
    return family + '-' + style;
}

}  // namespace

ir::Font font_for(const Properties& properties) {
    // The list or a name in it may be long, and each text asks for it again.
    constexpr std::size_t most_bytes = 1000;
    const std::string_view list = ir::utf8_prefix(properties.font_families, most_bytes);
    std::string_view families = list;
    const std::string_view family = take_family(families);
    const auto standard = choose<std::string_view>(family, {{"", "Times"},
                                                            {"serif", "Times"},
                                                            {"times", "Times"},
                                                            {"sans-serif", "Helvetica"},
                                                            {"sans", "Helvetica"},
                                                            {"system-ui", "Helvetica"},
                                                            {"helvetica", "Helvetica"},
                                                            {"monospace", "Courier"},
                                                            {"nimbus mono ps", "Courier"},
                                                            {"courier", "Courier"}});
    if (standard) {
        return ir::font_named(standard_name(std::string(*standard), properties.is_bold, properties.is_italic));
    }
    const ir::Font plain = ir::font_named(std::string(family));
    ir::Font font = ir::font_named(plain.name + (properties.is_bold && !plain.bold ? " Bold" : "") +
                                   (properties.is_italic && !plain.italic ? " Italic" : ""));
    font.family = class_of_list(list).value_or(font.family);
    return font;
}

}  // namespace metaglot::svg::reading
