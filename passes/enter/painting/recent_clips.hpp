// Remembers the clips that a picture used last, so that it can return to a long region without copying it again.
#pragma once

#include <algorithm>
#include <deque>
#include <map>
#include <memory>

#include "metaglot/passes/enter/painting/stylist.hpp"

namespace metaglot::passes {

class RecentClips {
public:
    /// The stylist, which must have the same attributes, is asked only for a clip that is not remembered.
    std::shared_ptr<const ir::Clip> clip_for(const Attributes& attributes, Stylist& stylist) {
        constexpr std::size_t most_remembered = 8;
        Choice choice{attributes.state.clipping, attributes.state.clip_rectangle,
                      attributes.is_given(ir::Attribute::clip_rectangle), attributes.active_regions};
        if (const auto known = std::ranges::find(entries_, choice, &Entry::choice); known != entries_.end()) {
            return known->clip;
        }
        entries_.push_front({std::move(choice), stylist.clip()});
        entries_.resize(std::min(entries_.size(), most_remembered));
        return entries_.front().clip;
    }

    /// Call this when the page or a region's definition changes.
    void forget() { entries_.clear(); }

private:
    struct Choice {
        ir::Switch clipping;
        ir::Rect rectangle;
        bool is_rectangle_given;
        std::map<ir::Integer, ir::Integer> active_regions;
        bool operator==(const Choice&) const = default;
    };

    struct Entry {
        Choice choice;
        std::shared_ptr<const ir::Clip> clip;
    };

    std::deque<Entry> entries_;
};

}  // namespace metaglot::passes
