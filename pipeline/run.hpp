// The frame that every job runs in.
#pragma once

#include <functional>

#include "metaglot/ir/stage.hpp"
#include "metaglot/passes/planner.hpp"
#include "metaglot/pipeline/document.hpp"
#include "metaglot/pipeline/job.hpp"

namespace metaglot {

/// Calls `attempt` until no stage asks for another run. `diagnostics` then holds those of the last.
void run_until_settled(const Document& document, const passes::Plan& plan, ir::Diagnostics& diagnostics,
                       const std::function<void(ir::Context&)>& attempt);

/// The passes that take the document to a target.
passes::Plan plan_for(Document& document, const ir::Capabilities& target);

/// Reads the document through the passes into the sink, and finishes them all.
void run_plan(Document& document, const passes::Plan& plan, ir::Sink& sink, ir::Context& context);

/// Runs a job that returns its status, turning exceptions into a failure and damage into a finding.
Outcome guarded(const std::function<Status(ir::Diagnostics&)>& job);

}  // namespace metaglot
