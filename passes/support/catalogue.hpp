// For dialects with forward references: decides which top-level definitions are pictures, and stores the others.
#pragma once

#include <algorithm>
#include <boost/unordered/unordered_flat_set.hpp>
#include <map>

#include "metaglot/ir/stage.hpp"
#include "metaglot/ir/support/run_state.hpp"

namespace metaglot::passes {

/// A definition is a picture if nothing references it, which is known only at the end of the input. So the first run is
/// a survey: it draws the first definition, in case that is the only one, and stores the small ones. Reruns stream the
/// pictures, and store only the referenced definitions. For a short input, a rehearsal that draws nothing is the
/// survey.
template <typename Key, typename Definition>
class Catalogue {
public:
    using Keys = boost::unordered_flat_set<Key>;

    struct Treatment {
        bool draw = false;
        bool hold = false;
        bool is_duplicate = false;
    };

    explicit Catalogue(ir::Context& context)
        : reruns_(context.reruns()), known_(reruns_.recall<Findings>()), draws_(!context.run->is_rehearsal) {}

    /// Call at the start of each top-level definition. Returns whether to draw it and whether to store it.
    Treatment meet(const Key& key) {
        const bool is_first = met_.empty();
        const bool is_duplicate = !met_.insert(key).second;
        several_ = several_ || !is_first;
        return {draws_ && (known_.surveyed ? !is_referenced(key) : is_first),
                !is_duplicate && !known_.held.contains(key) && (!known_.surveyed || is_referenced(key)), is_duplicate};
    }

    /// Whether to keep storing a definition that has grown to this many nodes.
    [[nodiscard]] bool is_worth_holding(const Key& key, std::size_t nodes) const {
        constexpr std::size_t most_if_unreferenced = 10'000;
        return nodes <= most_if_unreferenced || is_referenced(key);
    }

    void hold(const Key& key, Definition definition) {
        known_.held.emplace(key, std::move(definition));
        learnt_ = learnt_ || is_referenced(key);
    }

    void refer_to(const Key& key) {
        if (known_.referenced.insert(key).second) {
            fresh_references_.insert(key);
        }
    }

    /// Records a reference to `key`, and returns its definition, or null if that is not stored (yet).
    Definition* find(const Key& key) {
        refer_to(key);
        const auto found = known_.held.find(key);
        return found == known_.held.end() ? nullptr : &found->second;
    }

    [[nodiscard]] bool is_referenced(const Key& key) const { return known_.referenced.contains(key); }
    [[nodiscard]] bool was_met(const Key& key) const { return met_.contains(key); }
    [[nodiscard]] const Keys& referenced() const { return known_.referenced; }
    std::map<Key, Definition>& held() { return known_.held; }

    /// Requests a rerun if this run lacked a definition or a reference. Returns whether it requested one.
    bool finish(bool needs_survey = false) {
        const bool new_reference = std::any_of(fresh_references_.begin(), fresh_references_.end(),
                                               [&](const Key& key) { return was_met(key); });
        const bool again = learnt_ || new_reference || (!known_.surveyed && (several_ || needs_survey));
        std::erase_if(known_.held, [&](const auto& entry) { return !is_referenced(entry.first); });
        known_.surveyed = true;
        if (again) {
            reruns_.ask_for_rerun();
        }
        return again;
    }

private:
    struct Findings {
        bool surveyed = false;
        Keys referenced;
        std::map<Key, Definition> held;
    };

    ir::Reruns& reruns_;
    Findings& known_;
    bool draws_;
    Keys met_;
    Keys fresh_references_;
    bool several_ = false;
    bool learnt_ = false;
};

}  // namespace metaglot::passes
