#include "metaglot/tests/judges/rendering.hpp"

#include <dlfcn.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <stdexcept>
#include <string>

#ifdef METAGLOT_SANITIZED
// The font libraries keep their caches until the process ends.
extern "C" const char* __lsan_default_suppressions() {  // NOLINT(*-reserved-identifier,*-identifier-naming)
    return "leak:libfontconfig\nleak:libpango\nleak:libglib\nleak:libgobject\nleak:librsvg\nleak:libcairo\n"
           "leak:libpixman\nleak:libexpat\n";
}
#endif

namespace metaglot::test {
namespace {

// A process for each picture would take ten times as long. The library is loaded on first use and not linked, so
// that the tests build without it. The signatures are those of rsvg.h (2.52 and later), cairo.h and gobject.h.
template <typename Signature>
Signature* from_librsvg(const char* name) {
    static void* const library = dlopen("librsvg-2.so.2", RTLD_NOW);
    void* function = library != nullptr ? dlsym(library, name) : nullptr;
    if (function == nullptr) {
        throw std::runtime_error(std::string("cannot load ") + name + " from librsvg-2.so.2");
    }
    return reinterpret_cast<Signature*>(function);
}

struct RsvgRectangle {
    double x, y, width, height;
};

using LibraryObject = std::unique_ptr<void, void (*)(void*)>;

LibraryObject owned(void* object, const char* destructor) {
    return {object, from_librsvg<void(void*)>(destructor)};
}

int channel_of(std::uint32_t pixel, int shift) {
    return static_cast<int>(pixel >> shift & 255);
}

// Whether each channel of the colour is close to the range that it has in the 3 by 3 pixels around a place.
bool occurs_near(std::uint32_t colour, const Rendering& picture, int column, int row) {
    constexpr int unnoticed_levels = 24;
    for (const int shift : {0, 8, 16, 24}) {
        int lowest = 255;
        int highest = 0;
        for (int y = std::max(row - 1, 0); y <= std::min(row + 1, picture.side - 1); ++y) {
            for (int x = std::max(column - 1, 0); x <= std::min(column + 1, picture.side - 1); ++x) {
                const int place = y * picture.side + x;
                const int level = channel_of(picture.pixels[static_cast<std::size_t>(place)], shift);
                lowest = std::min(lowest, level);
                highest = std::max(highest, level);
            }
        }
        const int level = channel_of(colour, shift);
        if (level < lowest - unnoticed_levels || level > highest + unnoticed_levels) {
            return false;
        }
    }
    return true;
}

}  // namespace

Rendering render(std::string_view svg, int side) {
    constexpr int argb32 = 0;
    Rendering picture{side,
                      std::vector<std::uint32_t>(static_cast<std::size_t>(side) * static_cast<std::size_t>(side))};
    const auto parse = from_librsvg<void*(const void*, std::size_t, void**)>("rsvg_handle_new_from_data");
    const auto set_dpi = from_librsvg<void(void*, double)>("rsvg_handle_set_dpi");
    const auto measure = from_librsvg<int(void*, double*, double*)>("rsvg_handle_get_intrinsic_size_in_pixels");
    const auto draw = from_librsvg<int(void*, void*, const RsvgRectangle*, void**)>("rsvg_handle_render_document");
    const auto wrap = from_librsvg<void*(void*, int, int, int, int)>("cairo_image_surface_create_for_data");

    const LibraryObject document = owned(parse(svg.data(), svg.size(), nullptr), "g_object_unref");
    if (!document) {
        throw std::runtime_error("librsvg cannot parse the SVG");
    }
    set_dpi(document.get(), 96);
    measure(document.get(), &picture.page_width, &picture.page_height);
    const LibraryObject surface =
        owned(wrap(picture.pixels.data(), argb32, side, side, 4 * side), "cairo_surface_destroy");
    const LibraryObject context = owned(from_librsvg<void*(void*)>("cairo_create")(surface.get()), "cairo_destroy");
    const RsvgRectangle viewport{0, 0, static_cast<double>(side), static_cast<double>(side)};
    if (draw(document.get(), context.get(), &viewport, nullptr) == 0) {
        throw std::runtime_error("librsvg cannot draw the SVG");
    }
    from_librsvg<void(void*)>("cairo_surface_flush")(surface.get());
    return picture;
}

// The components are premultiplied by alpha.
Rendering on_white_paper(Rendering rendering) {
    for (std::uint32_t& pixel : rendering.pixels) {
        pixel += (255 - (pixel >> 24)) * 0x01010101;
    }
    return rendering;
}

std::size_t count_differing_pixels(const Rendering& first, const Rendering& second) {
    const double resized =
        std::abs(first.page_width - second.page_width) + std::abs(first.page_height - second.page_height);
    if (resized > (first.page_width + first.page_height) / 1000) {
        return first.pixels.size();
    }
    std::size_t count = 0;
    const std::uint32_t* ones = first.pixels.data();
    const std::uint32_t* others = second.pixels.data();
    for (int row = 0; row < first.side; ++row, ones += first.side, others += first.side) {
        if (std::equal(ones, ones + first.side, others)) {
            continue;
        }
        for (int column = 0; column < first.side; ++column) {
            if (ones[column] != others[column] &&
                !(occurs_near(ones[column], second, column, row) && occurs_near(others[column], first, column, row))) {
                ++count;
            }
        }
    }
    return count;
}

}  // namespace metaglot::test
