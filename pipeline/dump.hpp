// Prints the IR of an input.
#pragma once

#include <filesystem>

#include "metaglot/pipeline/job.hpp"

namespace metaglot {

/// A node to a line: its position in the source, its fields, and any encoding notes.
Outcome dump(const Source& source, const std::filesystem::path& output, const Settings& settings);

}  // namespace metaglot
