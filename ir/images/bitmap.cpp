#include "metaglot/ir/images/bitmap.hpp"

#include <png.h>

#include <memory>

namespace metaglot::ir {

std::optional<Bitmap> bitmap_of(std::string_view png) {
    png_image image{.version = PNG_IMAGE_VERSION};
    const std::unique_ptr<png_image, void (*)(png_image*)> release(&image, png_image_free);
    if (png_image_begin_read_from_memory(&image, png.data(), png.size()) == 0) {
        return std::nullopt;
    }
    image.format = PNG_FORMAT_RGB;
    Bitmap bitmap{static_cast<int>(image.width), static_cast<int>(image.height)};
    bitmap.samples.resize(std::size_t{3} * image.width * image.height);
    constexpr png_color white_paper{UINT8_MAX, UINT8_MAX, UINT8_MAX};
    if (png_image_finish_read(&image, &white_paper, bitmap.samples.data(), 0, nullptr) == 0) {
        return std::nullopt;
    }
    return bitmap;
}

}  // namespace metaglot::ir
