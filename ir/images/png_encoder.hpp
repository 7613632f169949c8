// Writes a PNG image row by row, through libpng.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "metaglot/ir/cells.hpp"
#include "metaglot/ir/images/png_strip.hpp"

struct png_struct_def;
struct png_info_def;

namespace metaglot::io {

class PngEncoder {
public:
    struct Header {
        ir::Integer width = 0;
        ir::Integer height = 0;
        /// If it is not empty, a pixel is one byte: its index. Else it is red, green, blue and perhaps alpha.
        std::map<ir::Cell, std::uint8_t> palette = {};
        bool has_alpha = true;
        bool is_grey = false;                ///< Without a palette, a pixel is then one byte too.
        std::uint32_t pixels_per_metre = 0;  ///< 0 if unknown.
        std::string title = {};              ///< In UTF-8.
        bool is_packed = false;      ///< For a palette of two colours: a byte holds eight pixels, high bit first.
        bool is_photograph = false;  ///< Repeats are not searched for.
    };

    PngEncoder();
    PngEncoder(const PngEncoder&) = delete;
    PngEncoder& operator=(const PngEncoder&) = delete;
    ~PngEncoder();

    void start(const Header& header);
    void write_row(const std::uint8_t* samples);
    /// For an image of eight bits a sample, in place of `write_row`.
    void write_strip(const PngStrip& strip);
    void finish();

    /// The bytes of the file that have been encoded since the last call.
    std::string take_bytes() { return std::exchange(bytes_, {}); }

private:
    template <typename Calls>
    void attempt(const Calls& calls);

    void write_chunk(const char* name, std::string_view data);

    png_struct_def* png_;
    png_info_def* info_;
    std::string bytes_;
    std::optional<std::uint32_t> checksum_;  // Of the strips, if there are any.
};

}  // namespace metaglot::io
