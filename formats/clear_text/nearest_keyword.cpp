#include "metaglot/formats/clear_text/nearest_keyword.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>
#include <vector>

namespace metaglot::clear_text {
namespace {

// The optimal string alignment distance, worked out one row of its table at a time.
std::size_t edit_distance(std::string_view from, std::string_view to) {
    std::vector<std::size_t> two_above(to.size() + 1);
    std::vector<std::size_t> above(to.size() + 1);
    std::vector<std::size_t> row(to.size() + 1);
    std::iota(row.begin(), row.end(), std::size_t{0});
    for (std::size_t taken = 1; taken <= from.size(); ++taken) {
        std::swap(two_above, above);
        std::swap(above, row);
        row[0] = taken;
        for (std::size_t made = 1; made <= to.size(); ++made) {
            const std::size_t change = from[taken - 1] == to[made - 1] ? 0 : 1;
            row[made] = std::min({above[made] + 1, row[made - 1] + 1, above[made - 1] + change});
            if (taken > 1 && made > 1 && from[taken - 1] == to[made - 2] && from[taken - 2] == to[made - 1]) {
                row[made] = std::min(row[made], two_above[made - 2] + 1);
            }
        }
    }
    return row.back();
}

// Each letter that only one word has takes an edit, so this is at most their distance, and far quicker to find.
std::size_t fewest_possible_edits(std::string_view from, std::string_view to) {
    std::array<std::size_t, 256> unmatched{};
    for (const char letter : to) {
        ++unmatched.at(static_cast<unsigned char>(letter));
    }
    std::size_t shared = 0;
    for (const char letter : from) {
        if (std::size_t& count = unmatched.at(static_cast<unsigned char>(letter)); count > 0) {
            --count;
            ++shared;
        }
    }
    return std::max(from.size(), to.size()) - shared;
}

}  // namespace

std::string_view nearest_keyword(std::string_view word, std::span<const std::string_view> keywords) {
    std::string_view nearest;
    std::size_t fewest_edits = word.size() / 2 + 1;
    for (const std::string_view keyword : keywords) {
        const std::size_t edits_for_length =
            std::max(word.size(), keyword.size()) - std::min(word.size(), keyword.size());
        if (edits_for_length >= fewest_edits || fewest_possible_edits(word, keyword) >= fewest_edits) {
            continue;
        }
        if (const std::size_t edits = edit_distance(word, keyword); edits < fewest_edits) {
            fewest_edits = edits;
            nearest = keyword;
        }
    }
    return nearest;
}

}  // namespace metaglot::clear_text
