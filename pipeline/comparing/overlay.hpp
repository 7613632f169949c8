// Images that show where two drawings differ.
#pragma once

#include <string>
#include <vector>

#include "metaglot/pipeline/job.hpp"

namespace metaglot::comparing {

/// Each picture as a PNG file of this width. Empty if the source cannot be drawn.
std::vector<std::string> images_of(const Source& source, Settings settings, std::uint64_t width);

/// A PNG file with the first image in pale grey. What only the first has is red, what only the second has is blue, and
/// what has changed its colour is violet. A shift of one pixel does not count.
std::string overlay_of(const std::string& first, const std::string& second);

}  // namespace metaglot::comparing
