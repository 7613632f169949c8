// Tracks the begin/end pairs ("brackets") that are open in a stream.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "metaglot/ir/node.hpp"
#include "metaglot/ir/stage.hpp"

namespace metaglot::ir {

/// This runs for every node, so it tests the types in turn: `std::visit` would cost a mispredicted indirect jump.
inline std::optional<Bracket> bracket_opened_by(const Node& node) {
    if (const auto* begin = node.as<Begin>()) {
        return begin->bracket;
    }
    if (node.is<BeginGroup>() || node.is<BeginObject>()) {
        return Bracket::group;
    }
    if (node.is<BeginSegment>() || node.is<BeginRegion>()) {
        return node.is<BeginSegment>() ? Bracket::segment : Bracket::region;
    }
    if (node.is<BeginMetafile>() || node.is<BeginPicture>()) {
        return node.is<BeginMetafile>() ? Bracket::metafile : Bracket::picture;
    }
    return node.is<BeginTileArray>() ? std::optional(Bracket::tile_array) : std::nullopt;
}

/// A filter after a front end. It enforces the nesting limit, and closes the brackets that a damaged source left open.
class BracketTracker final : public Sink {
public:
    BracketTracker(Sink& next, const Limits& limits) : next_(next), limits_(limits) {}

    void put(Node& node) override;

    [[nodiscard]] bool is_open(Bracket bracket) const;
    [[nodiscard]] std::optional<Bracket> innermost() const;

    /// Goes on from where another tracker is.
    void resume(const BracketTracker& other);
    [[nodiscard]] bool matches(const BracketTracker& other) const { return open_ == other.open_; }

    /// Emits whatever makes the stream well-formed again, up to and including the end of `outermost`.
    void close(Bracket outermost, const Origin& origin);

    /// Emits the nodes that must precede the end of the innermost `bracket`, which must be open. Returns whether it
    /// emitted any.
    bool close_within(Bracket bracket, const Origin& origin);

private:
    /// The next node that is needed to close the innermost bracket.
    [[nodiscard]] Node next_closer(const Origin& origin) const;
    void open(Bracket bracket, const Origin& origin);
    void drop_through(Bracket bracket);

    Sink& next_;
    const Limits& limits_;
    std::vector<Bracket> open_;
    std::uint64_t depth_ = 0;  // Groups and segments only: nothing else nests within itself.
};

}  // namespace metaglot::ir
