#include "metaglot/pipeline/comparing/alignment.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

namespace metaglot::comparing {
namespace {

class Aligner {
public:
    Aligner(const std::vector<double>& first, const std::vector<double>& second, const Hunk& within, double slack,
            const std::function<bool(std::size_t, std::size_t)>& are_alike)
        : first_(first), second_(second), slack_(slack), are_alike_(are_alike), rest_(within) {}

    std::vector<Hunk> run() {
        std::vector<Hunk> hunks;
        skip_alike();
        while (rest_.first.size() > 0 && rest_.second.size() > 0 && alike(rest_.first.end - 1, rest_.second.end - 1)) {
            --rest_.first.end;
            --rest_.second.end;
        }
        while (rest_.first.size() + rest_.second.size() > 0) {
            hunks.push_back(next_hunk());
            rest_.first.begin = hunks.back().first.end;
            rest_.second.begin = hunks.back().second.end;
            skip_alike();
        }
        return hunks;
    }

private:
    [[nodiscard]] bool alike(std::size_t one, std::size_t other) const {
        return std::abs(first_[one] - second_[other]) <= slack_ && are_alike_(one, other);
    }

    void skip_alike() {
        while (rest_.first.size() > 0 && rest_.second.size() > 0 && alike(rest_.first.begin, rest_.second.begin)) {
            ++rest_.first.begin;
            ++rest_.second.begin;
        }
    }

    [[nodiscard]] Hunk next_hunk() const {
        for (std::size_t reach = 8; reach / 2 < std::max(rest_.first.size(), rest_.second.size()) || reach == 8;
             reach *= 2) {
            if (const std::optional<Hunk> hunk = shortest_within(reach)) {
                return *hunk;
            }
        }
        return rest_;
    }

    [[nodiscard]] std::optional<Hunk> shortest_within(std::size_t reach) const {
        constexpr std::ptrdiff_t most_candidates = 32;
        std::vector<std::pair<double, std::size_t>> index;
        for (std::size_t other = rest_.second.begin; other < std::min(rest_.second.end, rest_.second.begin + reach);
             ++other) {
            index.emplace_back(second_[other], other);
        }
        std::sort(index.begin(), index.end());
        std::optional<Hunk> best;
        for (std::size_t one = rest_.first.begin; one < std::min(rest_.first.end, rest_.first.begin + reach); ++one) {
            const auto from =
                std::lower_bound(index.begin(), index.end(), std::pair(first_[one] - slack_, std::size_t{0}));
            for (auto entry = from;
                 entry != index.end() && entry - from < most_candidates && entry->first <= first_[one] + slack_;
                 ++entry) {
                const Hunk hunk{{rest_.first.begin, one}, {rest_.second.begin, entry->second}};
                const bool is_shorter =
                    !best || hunk.first.size() + hunk.second.size() < best->first.size() + best->second.size();
                if (is_shorter && alike(one, entry->second)) {
                    best = hunk;
                }
            }
        }
        return best;
    }

    const std::vector<double>& first_;
    const std::vector<double>& second_;
    double slack_;
    const std::function<bool(std::size_t, std::size_t)>& are_alike_;
    Hunk rest_;
};

}  // namespace

std::vector<Hunk> align(const std::vector<double>& first, const std::vector<double>& second, const Hunk& within,
                        double slack, const std::function<bool(std::size_t, std::size_t)>& are_alike) {
    return Aligner(first, second, within, slack, are_alike).run();
}

}  // namespace metaglot::comparing
