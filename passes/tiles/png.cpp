#include <png.h>

#include <memory>
#include <vector>

#include "metaglot/passes/tiles/codecs.hpp"

namespace metaglot::passes::tiles {

DecodedTile decode_png(std::string_view data, const TileRequest& request) {
    png_image image{};
    image.version = PNG_IMAGE_VERSION;
    const std::unique_ptr<png_image, decltype(&png_image_free)> release(&image, png_image_free);
    if (png_image_begin_read_from_memory(&image, data.data(), data.size()) == 0) {
        return {{}, static_cast<const char*>(image.message)};
    }
    const std::uint64_t count = ir::saturating_product(image.width, image.height);
    ir::enforce(request.limits, ir::Limit::cells, count, request.origin);
    // Deflate packs at most 1032 bytes into one, and a byte holds at most eight cells.
    if (count / (std::uint64_t{8} * 1032) > data.size()) {
        return {{}, "the PNG data is too short for its size"};
    }
    image.format = PNG_FORMAT_RGBA;
    std::vector<std::array<png_byte, 4>> pixels(count);
    DecodedTile result{{image.width, image.height, ir::ColourForm::rgb, 8, {}}, {}};
    if (png_image_finish_read(&image, nullptr, pixels.data(), 0, nullptr) == 0) {
        result.fault = static_cast<const char*>(image.message);
    }
    for (const auto& [red, green, blue, alpha] : pixels) {
        ir::append(result.cells, {red, green, blue, alpha});
    }
    return result;
}

}  // namespace metaglot::passes::tiles
