// Converts one input to another format.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "metaglot/pipeline/job.hpp"

namespace metaglot {

struct Conversion : Outcome {
    std::vector<std::filesystem::path> files;  ///< More than one only for a format that holds one picture in each.
};

struct MemoryConversion : Outcome {
    std::vector<std::string> outputs;  ///< The content of each file; see `Conversion::files`.
};

/// Writes the output atomically. "-" is standard output; a name such as "a.cgz" or "a.cgm.gz" is gzipped. A file in
/// another format, or one that may be an original, is replaced only with `settings.force`; see docs/commands.md.
Conversion convert(const Source& source, const std::filesystem::path& output, const Settings& settings = {});

/// `settings.to` must name the format.
MemoryConversion convert_to_memory(const Source& source, const Settings& settings);

}  // namespace metaglot
