// Lines up two sequences, finding its place again after an insertion or a deletion.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

namespace metaglot::comparing {

/// The indices from `begin` up to `end`.
struct Span {
    std::size_t begin = 0;
    std::size_t end = 0;

    [[nodiscard]] std::size_t size() const { return end - begin; }
};

/// A stretch of each sequence that the other lacks.
struct Hunk {
    Span first;
    Span second;
};

/// Finds the hunks within a part of the two.
/// Each item has a key, and items can be alike only if their keys lie within `slack`. The time is about linear.
std::vector<Hunk> align(const std::vector<double>& first, const std::vector<double>& second, const Hunk& within,
                        double slack, const std::function<bool(std::size_t, std::size_t)>& are_alike);

}  // namespace metaglot::comparing
