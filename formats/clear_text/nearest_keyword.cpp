#include "metaglot/formats/clear_text/nearest_keyword.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

namespace metaglot::clear_text {
namespace {

// The optimal string alignment distance to one word, worked out one row of its table at a time.
class EditDistance {
public:
    explicit EditDistance(std::string_view to)
        : to_(to), two_above_(to.size() + 1), above_(to.size() + 1), row_(to.size() + 1) {}

    std::size_t from(std::string_view word) {
        std::iota(row_.begin(), row_.end(), std::size_t{0});
        for (std::size_t taken = 1; taken <= word.size(); ++taken) {
            std::swap(two_above_, above_);
            std::swap(above_, row_);
            row_[0] = taken;
            for (std::size_t made = 1; made <= to_.size(); ++made) {
                const std::size_t change = word[taken - 1] == to_[made - 1] ? 0 : 1;
                row_[made] = std::min({above_[made] + 1, row_[made - 1] + 1, above_[made - 1] + change});
                if (taken > 1 && made > 1 && word[taken - 1] == to_[made - 2] && word[taken - 2] == to_[made - 1]) {
                    row_[made] = std::min(row_[made], two_above_[made - 2] + 1);
                }
            }
        }
        return row_.back();
    }

private:
    std::string_view to_;
    std::vector<std::size_t> two_above_;
    std::vector<std::size_t> above_;
    std::vector<std::size_t> row_;
};

// Each letter that only one word has takes an edit, so this is at most their distance, and far quicker to find.
std::size_t fewest_possible_edits(std::string_view word, std::string_view keyword) {
    std::array<std::uint8_t, 256> unmatched{};
    for (const char letter : keyword) {
        ++unmatched.at(static_cast<unsigned char>(letter));
    }
    std::size_t shared = 0;
    for (const char letter : word) {
        if (std::uint8_t& count = unmatched.at(static_cast<unsigned char>(letter)); count > 0) {
            --count;
            ++shared;
        }
    }
    return std::max(word.size(), keyword.size()) - shared;
}

}  // namespace

std::string_view nearest_keyword(std::string_view word, std::span<const std::string_view> keywords) {
    EditDistance distance(word);
    std::string_view nearest;
    std::size_t fewest_edits = word.size() / 2 + 1;
    for (const std::string_view keyword : keywords) {
        const std::size_t edits_for_length =
            std::max(word.size(), keyword.size()) - std::min(word.size(), keyword.size());
        if (edits_for_length >= fewest_edits || fewest_possible_edits(word, keyword) >= fewest_edits) {
            continue;
        }
        if (const std::size_t edits = distance.from(keyword); edits < fewest_edits) {
            fewest_edits = edits;
            nearest = keyword;
        }
    }
    return nearest;
}

}  // namespace metaglot::clear_text
