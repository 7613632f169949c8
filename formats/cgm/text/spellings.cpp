#include "metaglot/formats/cgm/text/spellings.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "metaglot/formats/clear_text/nearest_keyword.hpp"

namespace metaglot::cgm::text {
namespace {

template <typename Value, std::size_t size>
std::optional<Value> find_word(const std::array<std::pair<std::string_view, Value>, size>& table,
                               std::string_view word) {
    const auto* found = std::find_if(table.begin(), table.end(), [&](const auto& row) { return row.first == word; });
    return found == table.end() ? std::nullopt : std::optional(found->second);
}

// The standard spells the first three both ways.
constexpr std::array<std::pair<std::string_view, std::string_view>, 14> synonyms{{
    {"SYMBOLINDEX", "SYMBOLLIBINDEX"},
    {"INTERPINT", "INTERPOLATEDINTERIOR"},
    {"TEXTPRESANDPLACEMATTR", "TEXPRESANDPLACEMATTR"},
    {"ABSOLUTE", "ABS"},
    {"ABSTRACT", "ABS"},
    {"CENTER", "CTR"},
    {"CENTRE", "CTR"},
    {"CHARACTER", "CHAR"},
    {"INDIVIDUAL", "INDIV"},
    {"PATTERN", "PAT"},
    {"NORMHOR", "NORMHORIZ"},
    {"VISIBLE", "VIS"},
    {"INVISIBLE", "INVIS"},
    {"DRAWINGPLUSCONTROL", "DRAWINGPLUS"},
}};

constexpr auto incremental_forms =
    keywords::list_of("INCRLINE", "INCRDISJTLINE", "INCRMARKER", "INCRPOLYGON", "INCRPOLYGONSET", "INCRSYMBOL");

}  // namespace

Spelling look_up(std::string_view keyword) {
    if (const Element* element = find_element(keyword)) {
        return {element};
    }
    if (keyword == end_of_defaults) {
        return {.element = find_element("BEGMFDEFAULTS"), .ends_defaults = true};
    }
    constexpr std::string_view prefix = "INCR";
    if (std::count(incremental_forms.begin(), incremental_forms.end(), keyword) > 0) {
        return {.element = find_element(keyword.substr(prefix.size())), .is_incremental = true};
    }
    return {find_element(find_word(synonyms, keyword).value_or(""))};
}

std::string_view keyword_near(std::string_view unknown) {
    static const std::vector<std::string_view> known = [] {
        std::vector<std::string_view> keywords;
        for (const Element& element : all_elements()) {
            keywords.push_back(element.keyword);
        }
        keywords.push_back(end_of_defaults);
        keywords.insert(keywords.end(), incremental_forms.begin(), incremental_forms.end());
        return keywords;
    }();
    return clear_text::nearest_keyword(unknown, known);
}

std::optional<std::int16_t> code_of(std::string_view word, Keywords words) {
    auto found = std::find(words.begin(), words.end(), word);
    if (found == words.end()) {
        found = std::find(words.begin(), words.end(), find_word(synonyms, word).value_or(""));
    }
    return found == words.end() ? std::nullopt : std::optional(static_cast<std::int16_t>(found - words.begin()));
}

std::optional<ir::Range> pseudo_aspects(std::string_view word) {
    constexpr std::array<std::pair<std::string_view, ir::Range>, 6> groups{{{"ALL", {0, 17}},
                                                                            {"ALLLINE", {0, 2}},
                                                                            {"ALLMARKER", {3, 5}},
                                                                            {"ALLTEXT", {6, 10}},
                                                                            {"ALLFILL", {11, 14}},
                                                                            {"ALLEDGE", {15, 17}}}};
    return find_word(groups, word);
}

}  // namespace metaglot::cgm::text
