// The frame that every job runs in.
#pragma once

#include <functional>

#include "metaglot/ir/stage.hpp"
#include "metaglot/pipeline/document.hpp"
#include "metaglot/pipeline/job.hpp"

namespace metaglot {

/// Calls `attempt` until no stage asks for another run. `diagnostics` then holds those of the last.
void run_until_settled(const Document& document, ir::Diagnostics& diagnostics,
                       const std::function<void(ir::Context&)>& attempt);

/// Runs a job that returns its status, turning exceptions into a failure and damage into a finding.
Outcome guarded(const std::function<Status(ir::Diagnostics&)>& job);

}  // namespace metaglot
