#include "metaglot/ir/images/png_encoder.hpp"

#include <png.h>
#include <zlib.h>

#include <array>
#include <vector>

#include "metaglot/ir/codes/cannot_write.hpp"
#include "metaglot/ir/diagnostics.hpp"

namespace metaglot::io {
namespace {

// Without these two, libpng prints to standard error.
void fail_silently(png_structp png, png_const_charp /*message*/) {
    png_longjmp(png, 1);
}
void ignore_warning(png_structp /*png*/, png_const_charp /*message*/) {}

// No exception may pass through libpng.
void append_to_string(png_structp png, png_bytep bytes, std::size_t size) {
    bool is_appended = true;
    try {
        static_cast<std::string*>(png_get_io_ptr(png))->append(reinterpret_cast<const char*>(bytes), size);
    } catch (const std::bad_alloc&) {
        is_appended = false;
    }
    if (!is_appended) {
        png_error(png, "out of memory");
    }
}

int colour_type_of(const PngEncoder::Header& header) {
    if (!header.palette.empty()) {
        return PNG_COLOR_TYPE_PALETTE;
    }
    if (header.is_grey) {
        return PNG_COLOR_TYPE_GRAY;
    }
    return header.has_alpha ? PNG_COLOR_TYPE_RGB_ALPHA : PNG_COLOR_TYPE_RGB;
}

}  // namespace

PngEncoder::PngEncoder()
    : png_(png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, fail_silently, ignore_warning)),
      info_(png_create_info_struct(png_)) {
    if (info_ == nullptr) {
        png_destroy_write_struct(&png_, nullptr);
        throw std::bad_alloc();
    }
    png_set_user_limits(png_, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_set_write_fn(png_, &bytes_, append_to_string, [](png_structp) {});
}

PngEncoder::~PngEncoder() {
    png_destroy_write_struct(&png_, &info_);
}

// libpng reports errors with `longjmp`. Every call into it goes through here, so that no destructor is skipped.
template <typename Calls>
void PngEncoder::attempt(const Calls& calls) {
    if (setjmp(png_jmpbuf(png_)) != 0) {
        throw ir::Error(ir::code::cannot_write, "an image could not be encoded as PNG");
    }
    calls();
}

void PngEncoder::start(const Header& header) {
    std::vector<png_color> colours(header.palette.size());
    std::vector<png_byte> alphas(header.palette.size());
    for (const auto& [cell, index] : header.palette) {
        colours[index] = {static_cast<png_byte>(cell[0]), static_cast<png_byte>(cell[1]),
                          static_cast<png_byte>(cell[2])};
        alphas[index] = static_cast<png_byte>(cell[3]);
    }
    const int count = static_cast<int>(colours.size());
    std::string keyword = "Title";
    std::string title = header.title;
    const png_text text{.compression = PNG_ITXT_COMPRESSION_NONE, .key = keyword.data(), .text = title.data()};
    attempt([&] {
        png_set_IHDR(png_, info_, static_cast<png_uint_32>(header.width), static_cast<png_uint_32>(header.height),
                     count == 1 || count == 2 ? 1 : 8, colour_type_of(header), PNG_INTERLACE_NONE,
                     PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
        if (count > 0) {
            png_set_PLTE(png_, info_, colours.data(), count);
            png_set_tRNS(png_, info_, alphas.data(), count, nullptr);
        }
        if (header.pixels_per_metre > 0) {
            png_set_pHYs(png_, info_, header.pixels_per_metre, header.pixels_per_metre, PNG_RESOLUTION_METER);
        }
        if (!title.empty()) {
            png_set_text(png_, info_, &text, 1);
        }
        if (header.is_packed || header.is_photograph) {
            // Most of a row is like the one above, so this compresses about as well, and several times as fast.
            png_set_filter(png_, PNG_FILTER_TYPE_BASE, header.is_packed ? PNG_FILTER_UP : PNG_FILTER_PAETH);
            png_set_compression_strategy(png_, Z_RLE);
        }
        png_write_info(png_, info_);
        if (!header.is_packed) {
            png_set_packing(png_);
        }
    });
}

void PngEncoder::write_row(const std::uint8_t* samples) {
    attempt([&] { png_write_row(png_, samples); });
}

// The strips lie between the header and the end of one zlib stream: RFC 1950.
void PngEncoder::write_strip(const PngStrip& strip) {
    constexpr std::string_view zlib_header = "\x78\x01";
    write_chunk("IDAT", std::string(checksum_ ? "" : zlib_header) + strip.deflated);
    checksum_ = static_cast<std::uint32_t>(
        adler32_combine(checksum_.value_or(1), strip.checksum, static_cast<z_off_t>(strip.size)));
}

void PngEncoder::finish() {
    if (!checksum_) {
        attempt([&] { png_write_end(png_, nullptr); });
        return;
    }
    std::array<png_byte, 6> ending{3, 0};  // An empty last block, and then the checksum.
    png_save_uint_32(&ending[2], *checksum_);
    write_chunk("IDAT", {reinterpret_cast<const char*>(ending.data()), ending.size()});
    write_chunk("IEND", {});
}

void PngEncoder::write_chunk(const char* name, std::string_view data) {
    attempt([&] {
        png_write_chunk(png_, reinterpret_cast<png_const_bytep>(name), reinterpret_cast<png_const_bytep>(data.data()),
                        data.size());
    });
}

}  // namespace metaglot::io
