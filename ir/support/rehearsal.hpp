// Spares a rerun to a stage that needs to know what comes later in its input.
#pragma once

#include <functional>
#include <memory>

#include "metaglot/ir/pass.hpp"

namespace metaglot::ir {

/// What a stage can learn from.
enum class Rehearsal : std::uint8_t {
    whole_input,  ///< It is rehearsed only if its input is short.
    any_start,    ///< The start of a long input gives a good guess. `finish` is called after it all the same.
};

using StageMaker = std::function<std::unique_ptr<Sink>(Context&)>;

/// Holds the first nodes back and plays them to a stage from `make_trial`, which must write nowhere. What that stage
/// keeps in `Reruns` is then there for the one from `make_stage`, as after a first run. `RunState::is_rehearsal` is set
/// for the trial, and what it reports or asks for is ignored. In a rerun, this is just the stage from `make_stage`.
std::unique_ptr<Sink> rehearsed(Rehearsal kind, Context& context, StageMaker make_trial, StageMaker make_stage);

/// The same, for a pass.
PassDefinition rehearsed(Rehearsal kind, PassDefinition pass);

}  // namespace metaglot::ir
