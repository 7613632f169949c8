#include "metaglot/ir/brackets.hpp"

#include <algorithm>

#include "metaglot/ir/limits.hpp"

namespace metaglot::ir {
namespace {

bool nests(Bracket bracket) {
    return bracket == Bracket::group || bracket == Bracket::segment;
}

bool is_body(Bracket bracket) {
    return bracket == Bracket::picture_body || bracket == Bracket::group_body;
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

void BracketTracker::close(Bracket outermost, const Origin& origin) {
    while (is_open(outermost)) {
        Node closer(End{open_.back()}, origin);
        switch (open_.back()) {
            case Bracket::picture:
                closer.value = Begin{Bracket::picture_body};
                break;
            case Bracket::group:
                closer.value = Begin{Bracket::group_body};
                break;
            case Bracket::picture_body:
                closer.value = End{Bracket::picture};
                break;
            case Bracket::group_body:
                closer.value = End{Bracket::group};
                break;
            default:
                break;
        }
        put(closer);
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
