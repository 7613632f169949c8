// The plain pixels of an image that a renderer has drawn.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace metaglot::ir {

/// Rows of red, green and blue bytes, from the top.
struct Bitmap {
    int width = 0;
    int height = 0;
    std::vector<std::uint8_t> samples = {};
};

/// Nothing unless the PNG file is sound. What is transparent becomes white. A drawing's own images go through
/// decoding.hpp, which has limits and reports what it changes.
std::optional<Bitmap> bitmap_of(std::string_view png);

}  // namespace metaglot::ir
