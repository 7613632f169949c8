// Holds what a pass makes of instances, dashes, hatches and patterns to the limit on nodes.
#pragma once

#include <set>
#include <typeindex>

#include "metaglot/ir/stage.hpp"

namespace metaglot::passes {

/// An input beyond the limit must be refused before the work is done, but only its end shows the total. So once the
/// count outgrows the input, the rest of the run only counts, and another run does the work if the total fits.
class Expansion {
public:
    /// `pass` tells the counts of different passes apart from run to run.
    Expansion(ir::Context& context, std::type_index pass);

    /// Counts nodes, and says whether to make them. Throws `ir::Error` beyond the limit.
    [[nodiscard]] bool admit(double nodes, const ir::Origin& origin);

    /// Call from the pass's own `finish`.
    void finish();

private:
    struct Lessons {
        std::set<std::type_index> known_to_fit;
    };

    ir::Context& context_;
    std::type_index pass_;
    bool is_known_to_fit_;
    bool only_counts_ = false;
    std::uint64_t nodes_ = 0;
    std::uint64_t furthest_offset_ = 0;
};

}  // namespace metaglot::passes
