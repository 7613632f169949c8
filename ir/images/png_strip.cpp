#include "metaglot/ir/images/png_strip.hpp"

#include <libdeflate.h>
#include <png.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <new>
#include <numeric>
#include <span>
#include <vector>

namespace metaglot::io {
namespace {

using Samples = std::span<const std::uint8_t>;

// A drawing is mostly runs of one colour. Looking for nothing else is four times as fast as zlib's default.
class RunDeflater {
public:
    RunDeflater() {
        constexpr int without_header = -MAX_WBITS;
        constexpr int memory_level = 6;  // The hash table is of no use for runs, but is kept up to date.
        if (deflateInit2(&stream_, Z_BEST_SPEED, Z_DEFLATED, without_header, memory_level, Z_RLE) != Z_OK) {
            throw std::bad_alloc();
        }
    }
    RunDeflater(const RunDeflater&) = delete;
    RunDeflater& operator=(const RunDeflater&) = delete;
    ~RunDeflater() { deflateEnd(&stream_); }

    void append(std::span<std::uint8_t> bytes, int flush, std::string& deflated) {
        stream_.next_in = bytes.data();
        stream_.avail_in = static_cast<uInt>(bytes.size());
        do {
            stream_.next_out = buffer_.data();
            stream_.avail_out = static_cast<uInt>(buffer_.size());
            deflate(&stream_, flush);
            deflated.append(buffer_.data(), stream_.next_out);
        } while (stream_.avail_out == 0);
    }

private:
    z_stream stream_{};
    std::array<Bytef, 16384> buffer_{};
};

std::size_t count_differences(Samples first, Samples second) {
    // A narrow sum lets the compiler compare more bytes at once.
    return std::inner_product(first.begin(), first.end(), second.begin(), std::uint32_t{0}, std::plus(),
                              std::not_equal_to());
}

// Chooses the filter that leaves the longest runs. `above` is empty for the first row.
std::uint8_t choose_filter(Samples row, Samples above, std::size_t step) {
    const std::size_t from_left = count_differences(row.subspan(step), row);
    const std::size_t from_above = above.empty() ? row.size() : count_differences(row, above);
    // A grey line drawing has runs as it is, and fewer values than its differences have.
    if (step == 1 && from_left < row.size() / 2 && from_left <= 2 * from_above) {
        return PNG_FILTER_VALUE_NONE;
    }
    return from_above < from_left ? PNG_FILTER_VALUE_UP : PNG_FILTER_VALUE_SUB;
}

// `filtered` gets the number of the filter, and then the row.
void filter_row(Samples row, Samples above, std::size_t step, std::span<std::uint8_t> filtered) {
    const auto subtract = [](std::uint8_t value, std::uint8_t guess) {
        return static_cast<std::uint8_t>(value - guess);
    };
    filtered.front() = choose_filter(row, above, step);
    const std::span out = filtered.subspan(1);
    std::ranges::copy(row, out.begin());
    if (filtered.front() == PNG_FILTER_VALUE_UP) {
        std::transform(row.begin(), row.end(), above.begin(), out.begin(), subtract);
    } else if (filtered.front() == PNG_FILTER_VALUE_SUB) {
        std::transform(row.subspan(step).begin(), row.end(), row.begin(), out.subspan(step).begin(), subtract);
    }
}

}  // namespace

PngStrip compress_strip(const StripSize& size, const std::function<void(std::size_t, std::uint8_t*)>& fill_row) {
    const std::size_t length = size.columns * size.bytes_per_pixel;
    std::vector<std::uint8_t> samples(length + 1);
    std::vector<std::uint8_t> above(length + 1);
    std::vector<std::uint8_t> filtered(length + 1);
    RunDeflater deflater;
    PngStrip strip{.size = size.rows * filtered.size()};
    for (std::size_t row = 0; row < size.rows; ++row) {
        fill_row(row, samples.data());
        filter_row({samples.data(), length}, {above.data(), row > 0 ? length : 0}, size.bytes_per_pixel, filtered);
        strip.checksum = libdeflate_adler32(strip.checksum, filtered.data(), filtered.size());
        deflater.append(filtered, row + 1 < size.rows ? Z_NO_FLUSH : Z_SYNC_FLUSH, strip.deflated);
        std::swap(samples, above);
    }
    return strip;
}

}  // namespace metaglot::io
