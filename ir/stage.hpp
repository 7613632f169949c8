// What front ends, passes and back ends have in common.
#pragma once

#include <any>
#include <map>
#include <typeindex>
#include <utility>

#include "metaglot/ir/capabilities.hpp"
#include "metaglot/ir/diagnostics.hpp"
#include "metaglot/ir/options.hpp"

namespace metaglot::ir {

class Node;
struct RunState;

/// Receives a stream of nodes.
class Sink {
public:
    Sink() = default;
    Sink(const Sink&) = delete;
    Sink& operator=(const Sink&) = delete;
    virtual ~Sink() = default;

    /// The sink may change the node or move from it, but keeps no reference to it: the caller reuses it.
    virtual void put(Node& node) = 0;

    /// Called once after the last node, on each stage in turn.
    virtual void finish() {}
};

/// Lets a stage use what comes late in the input at the start of its output, without holding the stream.
/// The stage notes what it has learnt and asks for another run; only the last run's output and diagnostics count.
class Hindsight {
public:
    /// The one object of this type that lasts from run to run.
    template <typename Lessons>
    Lessons& recall() {
        std::any& slot = lessons_[typeid(Lessons)];
        if (!slot.has_value()) {
            slot.emplace<Lessons>();
        }
        return *std::any_cast<Lessons>(&slot);
    }

    void ask_for_rerun() { rerun_ = true; }
    [[nodiscard]] bool rerun_asked() const { return rerun_; }

    /// Whether a rerun was asked for since the last call.
    bool take_request() { return std::exchange(rerun_, false); }

private:
    std::map<std::type_index, std::any> lessons_;
    bool rerun_ = false;
};

/// What the stages of one run share.
struct Context {
    const Options& options;
    Diagnostics& diagnostics;
    Hindsight& hindsight;
    /// The source is text: its reals are decimals, and its strings may have passed through an editor.
    bool source_is_text = false;
    Capabilities source;
    Capabilities target;
    bool is_lowered = false;  ///< The back end gets what passes have made, not the source's own nodes.
    RunState* run = nullptr;  ///< For metaglot's own stages.
};

}  // namespace metaglot::ir
