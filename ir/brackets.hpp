// Keeps track of the brackets that a stream has opened.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "metaglot/ir/node.hpp"
#include "metaglot/ir/stage.hpp"

namespace metaglot::ir {

std::optional<Bracket> bracket_opened_by(const Node& node);

/// Stands between a front end and what follows it: enforces the nesting limit, and closes what a damaged source
/// left open.
class BracketTracker final : public Sink {
public:
    BracketTracker(Sink& next, const Limits& limits) : next_(next), limits_(limits) {}

    void put(Node& node) override;

    [[nodiscard]] bool is_open(Bracket bracket) const;

    /// Emits whatever makes the stream well-formed again, up to and including the end of `outermost`.
    void close(Bracket outermost, const Origin& origin);

private:
    void open(Bracket bracket, const Origin& origin);
    void drop_through(Bracket bracket);

    Sink& next_;
    const Limits& limits_;
    std::vector<Bracket> open_;
    std::uint64_t depth_ = 0;  // Groups and segments only: nothing else nests within itself.
};

}  // namespace metaglot::ir
