#include "metaglot/pipeline/translate.hpp"

#include <fmt/core.h>

#include <optional>

#include "metaglot/pipeline/io/destination.hpp"
#include "metaglot/pipeline/run.hpp"

namespace metaglot {
namespace {

const ir::Format& target_format(const Document& document, const std::filesystem::path& output) {
    const formats::Registry& registry = document.registry();
    const std::string& name = document.settings().to;
    const ir::Format* format =
        name.empty() ? registry.with_extension(io::read_output_name(output).extension) : &registry.named(name);
    if (format == nullptr) {
        throw ir::Error(ir::code::usage,
                        fmt::format("the name '{}' does not say which format to write; give --to", output.string()));
    }
    if (!format->make_writer) {
        throw ir::Error(ir::code::usage, fmt::format("{} can be read, but not written", format->name));
    }
    return *format;
}

// `fresh_sink` is called for each run. Returns whether the result may be published.
bool write_through(Document& document, const ir::Format& target, const std::function<ir::ByteSink&()>& fresh_sink,
                   ir::Diagnostics& diagnostics) {
    const passes::Plan plan = plan_for(document, target.capabilities);
    run_until_settled(document, plan, diagnostics, [&](ir::Context& context) {
        ir::Output output(fresh_sink());
        run_plan(document, plan, *target.make_writer(output, context), context);
        output.flush();
    });
    return !(document.settings().strict && diagnostics.has_loss());
}

}  // namespace

std::vector<std::filesystem::path> translate_to_file(Document& document, const std::filesystem::path& output,
                                                     ir::Diagnostics& diagnostics) {
    std::optional<io::Destination> destination;
    const auto fresh_sink = [&]() -> ir::ByteSink& { return destination.emplace(output); };
    if (!write_through(document, target_format(document, output), fresh_sink, diagnostics)) {
        return {};
    }
    return destination.value().publish();
}

std::vector<std::string> translate_to_memory(Document& document, ir::Diagnostics& diagnostics) {
    std::optional<ir::MemorySink> memory;
    const auto fresh_sink = [&]() -> ir::ByteSink& { return memory.emplace(); };
    if (!write_through(document, target_format(document, {}), fresh_sink, diagnostics)) {
        return {};
    }
    return std::move(memory.value().files());
}

}  // namespace metaglot
