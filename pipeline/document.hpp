// An input whose format is known, ready to be read as nodes.
#pragma once

#include "metaglot/formats/registry.hpp"
#include "metaglot/pipeline/io/replayable.hpp"
#include "metaglot/pipeline/job.hpp"

namespace metaglot {

class Document {
public:
    /// Throws `ir::Error` if the source cannot be opened or is in no format that can be read.
    Document(const Source& source, const Settings& settings);

    [[nodiscard]] const ir::Format& format() const { return *format_; }
    [[nodiscard]] const formats::Registry& registry() const { return registry_; }
    [[nodiscard]] const Settings& settings() const { return settings_; }
    [[nodiscard]] bool is_gzipped() const { return is_gzipped_; }

    /// Puts every node into the sink, from the start. Does not call `finish`.
    void read(ir::Sink& sink, ir::Context& context);

private:
    const Settings& settings_;
    formats::Registry registry_;
    io::Replayable bytes_;
    const ir::Format* format_ = nullptr;
    bool is_gzipped_ = false;
};

}  // namespace metaglot
