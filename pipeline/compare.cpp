#include "metaglot/pipeline/compare.hpp"

#include <array>

#include "metaglot/pipeline/comparing/sources.hpp"

namespace metaglot {

std::string_view name_of(Verdict verdict) {
    constexpr std::array<std::string_view, 4> names{"identical", "equivalent", "same picture", "different"};
    return names.at(static_cast<std::size_t>(verdict));
}

Comparison compare(const Source& first, const Source& second, const Settings& settings) {
    return comparing::compare_sources(first, settings, second, settings, {.tolerance = settings.options.tolerance});
}

}  // namespace metaglot
