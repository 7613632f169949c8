#include "metaglot/ir/support/rehearsal.hpp"

#include <deque>

#include "metaglot/ir/support/run_state.hpp"

namespace metaglot::ir {
namespace {

constexpr std::size_t most_held_nodes = 8192;
constexpr std::uint64_t furthest_held_offset = std::uint64_t{2} << 20;

class Nowhere final : public Sink {
public:
    void put(Node& /*node*/) override {}
};

class RehearsedStage final : public Sink {
public:
    RehearsedStage(Rehearsal kind, Context& context, StageMaker make_trial, StageMaker make_stage)
        : kind_(kind), context_(context), make_trial_(std::move(make_trial)), make_stage_(std::move(make_stage)) {}

    void put(Node& node) override {
        if (stage_) {
            stage_->put(node);
            return;
        }
        held_.push_back(node);
        if (held_.size() == most_held_nodes || node.origin.position.offset > furthest_held_offset) {
            start(kind_ == Rehearsal::any_start);
        }
    }

    void finish() override {
        if (!stage_) {
            start(true);
        }
        stage_->finish();
    }

private:
    void start(bool can_learn) {
        // If the job runs again anyway, the stage learns as much from this run.
        if (can_learn && !context_.reruns().rerun_asked()) {
            rehearse();
        }
        stage_ = make_stage_(context_);
        for (; !held_.empty(); held_.pop_front()) {
            stage_->put(held_.front());
        }
    }

    void rehearse() {
        Diagnostics ignored;
        RunState run = *context_.run;
        run.is_rehearsal = true;
        Context context{context_.options, ignored,         context_.reruns(),   context_.source_is_text,
                        context_.source,  context_.target, context_.is_lowered, &run};
        const std::unique_ptr<Sink> trial = make_trial_(context);
        for (Node node : held_) {
            trial->put(node);
        }
        trial->finish();
        context_.reruns().take_request();
    }

    Rehearsal kind_;
    Context& context_;
    StageMaker make_trial_;
    StageMaker make_stage_;
    std::deque<Node> held_;
    std::unique_ptr<Sink> stage_;
};

}  // namespace

std::unique_ptr<Sink> rehearsed(Rehearsal kind, Context& context, StageMaker make_trial, StageMaker make_stage) {
    if (context.run == nullptr || context.run->is_rerun) {
        return make_stage(context);
    }
    return std::make_unique<RehearsedStage>(kind, context, std::move(make_trial), std::move(make_stage));
}

PassDefinition rehearsed(Rehearsal kind, PassDefinition pass) {
    pass.make = [kind, make = std::move(pass.make)](Sink& next, Context& context) {
        static Nowhere nowhere;
        return rehearsed(
            kind, context, [make](Context& trial) { return make(nowhere, trial); },
            [make, &next](Context& real) { return make(next, real); });
    };
    return pass;
}

}  // namespace metaglot::ir
