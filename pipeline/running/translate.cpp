#include "metaglot/pipeline/running/translate.hpp"

#include <fmt/core.h>

#include <optional>
#include <utility>

#include "metaglot/ir/codes/usage.hpp"
#include "metaglot/pipeline/running/acceptance.hpp"
#include "metaglot/pipeline/running/block_threads.hpp"
#include "metaglot/pipeline/running/look_ahead.hpp"
#include "metaglot/pipeline/running/planning.hpp"
#include "metaglot/pipeline/running/profiles.hpp"
#include "metaglot/pipeline/running/run.hpp"

namespace metaglot {
namespace {

class FileForEachPicture final : public ir::Sink {
public:
    FileForEachPicture(std::unique_ptr<ir::Sink> writer, ir::Output& output, ir::Bracket file)
        : writer_(std::move(writer)), output_(output), file_(file) {}

    void put(ir::Node& node) override {
        if (node.begins(file_) && std::exchange(has_picture_, true)) {
            output_.next_file();
        }
        writer_->put(node);
    }

    void finish() override { writer_->finish(); }

private:
    std::unique_ptr<ir::Sink> writer_;
    ir::Output& output_;
    ir::Bracket file_;  // What each file starts with.
    bool has_picture_ = false;
};

std::unique_ptr<ir::Sink> make_writer(const ir::Format& target, ir::Output& output, ir::Context& context) {
    std::unique_ptr<ir::Sink> writer = target.make_writer(output, context);
    // For a target with this limit, the passes have given each picture a metafile of its own.
    if (context.is_lowered && context.target.most(ir::Counted::pictures) == 1) {
        return std::make_unique<FileForEachPicture>(std::move(writer), output, ir::Bracket::metafile);
    }
    if (target.holds_one_picture) {
        return std::make_unique<FileForEachPicture>(std::move(writer), output, ir::Bracket::picture);
    }
    return writer;
}

// `fresh_sink` is called for each run. Returns whether the result may be published.
bool write_through(Document& document, const ir::Format& target, const std::function<ir::ByteSink&()>& fresh_sink,
                   ir::Diagnostics& diagnostics) {
    const passes::Plan plan = plan_for_writing(document, target);
    run_until_settled(document, plan, diagnostics, [&](Run& run) {
        ir::Output output(fresh_sink());
        const std::unique_ptr<ir::Sink> writer = run.look_ahead.make_back_end(
            target.survey, [&] { return make_writer(target, output, run.context); }, run.context);
        BlockThreads blocks({*writer, output, run.context, run.look_ahead, document.settings()});
        // Otherwise some pass needs to see every node.
        if (!plan.lowers && !plan.is_edited && !run.context.options.picture) {
            run.context.blocks = &blocks;
        }
        run.feed(*writer);
        output.flush();
    });
    return !(document.settings().strict && has_unaccepted_loss(diagnostics.entries(), document.settings()));
}

}  // namespace

const ir::Format& target_format(const formats::Registry& registry, const Settings& settings,
                                const std::filesystem::path& output) {
    const std::string& name = settings.to;
    const ir::Format* format =
        name.empty() ? registry.with_extension(io::read_output_name(output).extension) : &registry.named(name);
    if (format == nullptr) {
        throw ir::Error(ir::code::usage,
                        fmt::format("the name '{}' does not say which format to write; give --to", output.string()));
    }
    if (!format->make_writer) {
        throw ir::Error(ir::code::usage, fmt::format("{} can be read, but not written", format->name));
    }
    profile_to_write(*format, settings.options);
    return *format;
}

std::unique_ptr<io::Destination> translate_to_staged(Document& document, const std::filesystem::path& output,
                                                     const io::PictureNamer& further_name,
                                                     ir::Diagnostics& diagnostics) {
    std::unique_ptr<io::Destination> destination;
    const auto fresh_sink = [&]() -> ir::ByteSink& {
        destination.reset();
        destination = std::make_unique<io::Destination>(output, further_name);
        return *destination;
    };
    if (!write_through(document, target_format(document.registry(), document.settings(), output), fresh_sink,
                       diagnostics)) {
        return nullptr;
    }
    destination->seal();
    return destination;
}

std::vector<std::string> translate_to_memory(Document& document, ir::Diagnostics& diagnostics) {
    std::optional<ir::MemorySink> memory;
    const auto fresh_sink = [&]() -> ir::ByteSink& { return memory.emplace(); };
    if (!write_through(document, target_format(document.registry(), document.settings(), {}), fresh_sink,
                       diagnostics)) {
        return {};
    }
    return std::move(memory.value().files());
}

}  // namespace metaglot
