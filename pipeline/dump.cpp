#include "metaglot/pipeline/dump.hpp"

#include <fmt/format.h>

#include <optional>
#include <ranges>

#include "metaglot/ir/text_form.hpp"
#include "metaglot/pipeline/io/destination.hpp"
#include "metaglot/pipeline/run.hpp"

namespace metaglot {
namespace {

constexpr std::size_t longest_note = 200;

class NodePrinter final : public ir::Sink {
public:
    explicit NodePrinter(ir::ByteSink& sink) : output_(sink) {}

    void put(ir::Node& node) override {
        const ir::Position& at = node.origin.position;
        const std::string place =
            at.line == 0 ? fmt::format("@{}", at.offset) : fmt::format("{}:{}", at.line, at.column);
        output_.write(fmt::format("{:<9} {}", place, ir::to_string(node)));
        if (!node.notes.text.empty()) {
            output_.write(
                fmt::format("  # {}: {}", node.notes.family, ir::quoted(node.notes.text.substr(0, longest_note))));
        }
        output_.write('\n');
    }

    void finish() override { output_.flush(); }

private:
    ir::Output output_;
};

}  // namespace

passes::Plan plan_through(Document& document, const std::string& pass) {
    const std::string& wanted = document.settings().to;
    for (const ir::Format& format : std::views::reverse(document.registry().all())) {
        if (!wanted.empty() && &format != &document.registry().named(wanted)) {
            continue;
        }
        passes::Plan plan = plan_for(document, format.capabilities);
        const auto last = std::find_if(plan.passes.begin(), plan.passes.end(),
                                       [&](const ir::PassDefinition& step) { return step.name == pass; });
        if (last != plan.passes.end()) {
            plan.passes.erase(last + 1, plan.passes.end());
            return plan;
        }
    }
    throw ir::Error(ir::code::usage, fmt::format("this conversion runs no pass '{}'; the passes are {}", pass,
                                                 fmt::join(passes::pass_names(), ", ")));
}

Outcome dump(const Source& source, const std::filesystem::path& output, const Settings& settings,
             const std::string& after) {
    return guarded([&](ir::Diagnostics& diagnostics) {
        Document document(source, settings);
        std::optional<io::Destination> destination;
        const passes::Plan plan = after.empty() ? passes::Plan{} : plan_through(document, after);
        run_until_settled(document, plan, diagnostics, [&](ir::Context& context) {
            NodePrinter printer(destination.emplace(output));
            run_plan(document, plan, printer, context);
        });
        destination.value().publish();
        return Status::done;
    });
}

}  // namespace metaglot
