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

/// For a job that takes the nodes as they are: it only holds them to the limits.
passes::Plan plan_for_reading();

/// The start of a conversion, up to and including the pass. Throws `ir::Error` if none runs it.
passes::Plan plan_through(Document& document, const std::string& pass);

/// Reads the document through the passes into the sink, and finishes them all.
void run_plan(Document& document, const passes::Plan& plan, ir::Sink& sink, ir::Context& context);

/// Runs a job that returns its status, turning exceptions into a failure and damage into a finding.
Outcome guarded(const std::function<Status(ir::Diagnostics&)>& job);

}  // namespace metaglot
