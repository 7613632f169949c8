// The check of an output that cannot be read back.
#pragma once

#include <filesystem>

namespace metaglot::migrating {

/// Whether the tags of an SVG file that we wrote open and close in order, up to the last.
bool has_balanced_tags(const std::filesystem::path& file);

}  // namespace metaglot::migrating
