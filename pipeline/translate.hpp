// Writes a document in the format that its settings name. Both throw `ir::Error` if that cannot be done.
#pragma once

#include "metaglot/pipeline/document.hpp"

namespace metaglot {

/// Returns the files that were written: none if the settings are strict, and there was a loss.
std::vector<std::filesystem::path> translate_to_file(Document& document, const std::filesystem::path& output,
                                                     ir::Diagnostics& diagnostics);

/// Likewise, with their contents.
std::vector<std::string> translate_to_memory(Document& document, ir::Diagnostics& diagnostics);

}  // namespace metaglot
