// librsvg as a judge of what a picture looks like. A test that uses it needs "rsvg-convert", whose package brings it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace metaglot::test {

struct Rendering {
    int side = 0;
    std::vector<std::uint32_t> pixels;  ///< Row by row; alpha, red, green and blue.
    double page_width = 0;              ///< As the SVG states it, in pixels of 1/96 inch.
    double page_height = 0;
};

/// Fits the page into a square. Throws if librsvg refuses the SVG.
Rendering render(std::string_view svg, int side);

/// With white behind whatever is transparent.
Rendering on_white_paper(Rendering rendering);

/// The pixels of either picture whose colour the other has nowhere within one pixel. Smoothing and rounding at
/// edges do not count. If the pages differ in size, all pixels do.
std::size_t count_differing_pixels(const Rendering& first, const Rendering& second);

}  // namespace metaglot::test
