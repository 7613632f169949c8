#include "metaglot/pipeline/running/run.hpp"

#include <deque>
#include <new>
#include <ranges>

#include "metaglot/ir/codes/cancelled.hpp"
#include "metaglot/ir/codes/internal_error.hpp"
#include "metaglot/ir/codes/limit_exceeded.hpp"
#include "metaglot/ir/support/blocks.hpp"
#include "metaglot/ir/support/segment_ids.hpp"
#include "metaglot/passes/verification.hpp"
#include "metaglot/pipeline/input/side_files_on_disk.hpp"
#include "metaglot/pipeline/running/look_ahead.hpp"

namespace metaglot {
namespace {

// A revision only ever widens or adds something, so a few runs suffice. This bound is for a stage with a bug.
constexpr int most_runs = 32;

// Stands after the pass that gives the styled dialect. If that pass revises a forecast in mid-stream, what it gives
// from then on is incomplete, and would mislead the forecasts of later stages.
class EntryGate final : public ir::Sink {
public:
    EntryGate(ir::Sink& next, const LookAhead& look_ahead, bool& is_closed)
        : next_(next), look_ahead_(look_ahead), is_closed_(is_closed) {}

    void put(ir::Node& node) override {
        is_closed_ = look_ahead_.revision_count() != later_revisions_;
        if (!is_closed_) {
            next_.put(node);
            later_revisions_ = look_ahead_.revision_count();
        }
    }

private:
    ir::Sink& next_;
    const LookAhead& look_ahead_;
    bool& is_closed_;
    std::size_t later_revisions_ = 0;
};

// Lets the caller follow the job, and cancel it.
class ProgressGate final : public ir::Sink {
public:
    ProgressGate(ir::Sink& next, const Settings& settings) : next_(next), settings_(settings) {}

    void put(ir::Node& node) override {
        settings_.report_progress(node.origin.position.offset);
        next_.put(node);
    }

private:
    ir::Sink& next_;
    const Settings& settings_;
};

}  // namespace

void Run::feed(ir::Sink& sink) {
    const std::vector<ir::PassDefinition> steps =
        passes::is_verifying() ? passes::with_verifiers(plan.passes, document.format().capabilities.dialect)
                               : plan.passes;
    bool is_cut_short = false;
    std::vector<std::unique_ptr<ir::Sink>> owned;
    std::deque<ir::Sink*> stages{&sink};
    const auto add_in_front = [&](std::unique_ptr<ir::Sink> stage) {
        stages.push_front(owned.emplace_back(std::move(stage)).get());
    };
    // A pass may make many nodes of one, and a later one may hold them all back.
    const auto watch_progress = [&] {
        if (document.settings().on_progress) {
            add_in_front(std::make_unique<ProgressGate>(*stages.front(), document.settings()));
        }
    };
    watch_progress();
    for (const ir::PassDefinition& pass : std::views::reverse(steps)) {
        if (pass.gives == ir::Dialect::styled && pass.takes != pass.gives) {
            add_in_front(std::make_unique<EntryGate>(*stages.front(), look_ahead, is_cut_short));
        }
        const auto make = [this, &pass, next = stages.front()] { return pass.make(*next, context); };
        add_in_front(look_ahead.make_stage(pass.name, pass.survey, make, context));
        watch_progress();
    }
    if (context.blocks != nullptr) {
        context.blocks->first_stage = stages.front();
    }

    document.read(*stages.front(), context);
    try {
        for (auto stage = stages.begin(); stage != stages.end() && !is_cut_short; ++stage) {
            (*stage)->finish();
        }
    } catch (const ir::Error& error) {
        // A stage may miss a picture, say, only because of a wrong forecast. A true fault comes up again.
        if (!look_ahead.is_outdated() || error.diagnostic().is(ir::code::limit_exceeded) ||
            error.diagnostic().is(ir::code::cancelled)) {
            throw;
        }
    }
}

void run_until_settled(Document& document, const passes::Plan& plan, ir::Diagnostics& diagnostics,
                       const std::function<void(Run&)>& attempt) {
    LookAhead look_ahead;
    SideFilesOnDisk side_files(document);
    for (int count = 0; count < most_runs; ++count) {
        diagnostics.clear();
        look_ahead.start_run();
        ir::SegmentIds segment_ids;
        Run run{document,
                plan,
                look_ahead,
                {.options = document.settings().options,
                 .diagnostics = diagnostics,
                 .forecasts = look_ahead,
                 .source = document.format().capabilities,
                 .target = plan.target,
                 .profile = plan.profile,
                 .source_is_text = document.format().is_text,
                 .is_lowered = plan.lowers,
                 .is_validating = plan.is_validating,
                 .file_name = document.file().filename().string(),
                 .segment_ids = &segment_ids,
                 .side_files = &side_files,
                 .links = document.links,
                 .threads = document.settings().threads}};
        try {
            attempt(run);
        } catch (const LookAhead::RunAbandoned&) {
            continue;
        }
        if (!look_ahead.is_outdated()) {
            return;
        }
    }
    throw ir::Error(ir::code::internal_error, "the conversion does not settle");
}

Outcome guarded(const std::function<Status(ir::Diagnostics&)>& job) {
    ir::Diagnostics diagnostics;
    Status status = Status::failed;
    try {
        status = job(diagnostics);
    } catch (const ir::Error& error) {
        diagnostics.add(error.diagnostic());
    } catch (const std::bad_alloc&) {
        diagnostics.add(ir::make_diagnostic(ir::code::limit_exceeded, "there is not enough memory for this input"));
    } catch (const std::exception& fault) {
        diagnostics.add(ir::make_diagnostic(ir::code::internal_error, fault.what()));
    }
    if (status == Status::done && diagnostics.has(ir::Kind::damaged)) {
        status = Status::found;
    }
    return {status, diagnostics.entries()};
}

}  // namespace metaglot
