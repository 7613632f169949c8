// Gives a metafile that was cut short a valid end.
#pragma once

#include "metaglot/ir/brackets.hpp"

namespace metaglot::cgm {

/// Stands between a reader and what follows it.
class Ending {
public:
    Ending(ir::Sink& next, const ir::Limits& limits) : brackets_(next, limits) {}

    void put(ir::Node& node);

    [[nodiscard]] bool is_due() const { return brackets_.is_open(ir::Bracket::metafile); }

    /// Supplies what the descriptor or a text still lacks, and closes all that is open.
    void supply(const ir::Position& position);

private:
    ir::BracketTracker brackets_;
    bool in_descriptor_ = false;
    std::optional<ir::Integer> version_;
    bool has_list_ = false;
    bool in_text_ = false;
};

}  // namespace metaglot::cgm
