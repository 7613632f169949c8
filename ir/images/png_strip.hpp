// Compresses some rows of a drawing for PNG, apart from the other rows, so that threads can share an image.
#pragma once

#include <cstdint>
#include <functional>
#include <string>

namespace metaglot::io {

/// Filtered rows as deflate blocks, which end at a whole byte, and of which none is the last.
struct PngStrip {
    std::string deflated;
    std::size_t size = 0;        ///< Of the filtered rows.
    std::uint32_t checksum = 1;  ///< Their Adler-32.
};

struct StripSize {
    std::size_t columns = 0;
    std::size_t rows = 0;
    std::size_t bytes_per_pixel = 1;
};

/// `fill_row` is called for each row in turn, and may write one byte past the samples.
PngStrip compress_strip(const StripSize& size,
                        const std::function<void(std::size_t row, std::uint8_t* samples)>& fill_row);

}  // namespace metaglot::io
