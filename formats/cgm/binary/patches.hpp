// The difference between the usual encoding of some parameters and the bytes that a file had for them.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "metaglot/formats/cgm/notes.hpp"

namespace metaglot::cgm::binary {

std::vector<Patch> find_patches(std::string_view usual, std::string_view actual);

/// Nothing, if the patches do not lie in order within the bytes.
std::optional<ir::Bytes> apply_patches(std::string_view usual, const std::vector<Patch>& patches);

}  // namespace metaglot::cgm::binary
