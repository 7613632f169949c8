// Prints the IR of an input.
#pragma once

#include <filesystem>

#include "metaglot/pipeline/job.hpp"

namespace metaglot {

/// A node to a line: its position in the source, its fields, and any encoding notes.
/// With a pass named, it is the IR after that pass: on the way to `settings.to`, or else to the first format whose
/// conversion runs the pass.
Outcome dump(const Source& source, const std::filesystem::path& output, const Settings& settings,
             const std::string& after = {});

}  // namespace metaglot
