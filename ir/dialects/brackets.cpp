#include "metaglot/ir/dialects/brackets.hpp"

#include <algorithm>

#include "metaglot/ir/dialects/vocabulary.hpp"
#include "metaglot/ir/support/limits.hpp"

namespace metaglot::ir {
namespace {

bool nests(Bracket bracket) {
    return bracket == Bracket::group || bracket == Bracket::segment;
}

}  // namespace

void BracketTracker::put(Node& node) {
    if (const auto* end = node.as<End>()) {
        drop_through(end->bracket);
    } else if (const auto bracket = bracket_opened_by(node)) {
        open(*bracket, node.origin);
    }
    next_.put(node);
}

bool BracketTracker::is_open(Bracket bracket) const {
    return std::find(open_.rbegin(), open_.rend(), bracket) != open_.rend();
}

std::optional<Bracket> BracketTracker::innermost() const {
    return open_.empty() ? std::nullopt : std::optional(open_.back());
}

void BracketTracker::resume(const BracketTracker& other) {
    open_ = other.open_;
    depth_ = other.depth_;
}

void BracketTracker::close(Bracket outermost, const Origin& origin) {
    while (is_open(outermost)) {
        Node closer = next_closer(origin);
        put(closer);
    }
}

bool BracketTracker::close_within(Bracket bracket, const Origin& origin) {
    bool has_emitted = false;
    for (Node closer = next_closer(origin); !closer.ends(bracket); closer = next_closer(origin)) {
        put(closer);
        has_emitted = true;
    }
    return has_emitted;
}

Node BracketTracker::next_closer(const Origin& origin) const {
    switch (open_.back()) {
        case Bracket::picture:
            return Node(Begin{Bracket::picture_body}, origin);
        case Bracket::group:
            return Node(Begin{Bracket::group_body}, origin);
        case Bracket::picture_body:
            return Node(End{Bracket::picture}, origin);
        case Bracket::group_body:
            return Node(End{Bracket::group}, origin);
        default:
            return Node(End{open_.back()}, origin);
    }
}

void BracketTracker::open(Bracket bracket, const Origin& origin) {
    if (is_body(bracket)) {
        const Bracket owner = bracket == Bracket::picture_body ? Bracket::picture : Bracket::group;
        if (open_.empty() || open_.back() != owner) {
            return;
        }
    } else if (nests(bracket)) {
        enforce(limits_, Limit::nesting, ++depth_, origin);
    } else {
        drop_through(bracket);
    }
    open_.push_back(bracket);
}

void BracketTracker::drop_through(Bracket bracket) {
    for (bool found = !is_open(bracket); !found; open_.pop_back()) {
        found = open_.back() == bracket;
        if (nests(open_.back())) {
            --depth_;
        }
    }
}

}  // namespace metaglot::ir
