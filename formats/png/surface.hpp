// A rectangle of pixels, and cairo's means of drawing on it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>

#include "metaglot/formats/png/cairo.hpp"
#include "metaglot/ir/geometry/geometry.hpp"
#include "metaglot/ir/style.hpp"

namespace metaglot::png {

/// cairo handles images up to four times as large, but not every operation on them.
inline constexpr int longest_surface_side = 8192;

/// cairo's time can grow with the square of the edges that it strokes, or clips with or against, in one go.
inline constexpr std::size_t most_edges_at_once = 2000;

/// A pixel has alpha, red, green and blue from its highest byte down. The colours are multiplied by alpha.
using Pixel = std::uint32_t;

/// Its coordinates are pixels from its top left corner.
class Surface {
public:
    /// `pixels` starts at that corner, and has `stride` pixels from one row to the next.
    Surface(Pixel* pixels, int stride, int width, int height);

    [[nodiscard]] cairo_t* cairo() const { return cairo_.get(); }
    [[nodiscard]] const ir::Box& box() const { return box_; }
    /// The pixel with this top left corner; null beyond the surface.
    [[nodiscard]] Pixel* pixel_at(ir::Point corner) const {
        const bool is_inside = corner.x >= 0 && corner.y >= 0 && corner.x < box_.high.x && corner.y < box_.high.y;
        return is_inside ? pixels_ + static_cast<std::ptrdiff_t>(corner.y * stride_ + corner.x) : nullptr;
    }

    /// Adds to cairo's current path.
    void add_path(const ir::Path& path, const ir::Matrix& to_pixels) const;
    void set_colour(const ir::Rgb& colour, double opacity) const;
    /// Narrows the clip to the whole pixels that the box touches.
    void clip_to_pixels(const ir::Box& box) const;
    /// Must be called before the pixels are read. Throws if anything could not be drawn.
    void finish() const;

private:
    Pixel* pixels_;
    int stride_;
    std::unique_ptr<cairo_t, void (*)(cairo_t*)> cairo_;
    ir::Box box_;
};

/// Restores cairo's state, such as the clip, at the end of a scope.
class SavedState {
public:
    explicit SavedState(const Surface& surface) : cairo_(surface.cairo()) { cairo_save(cairo_); }
    SavedState(const SavedState&) = delete;
    SavedState& operator=(const SavedState&) = delete;
    ~SavedState() { cairo_restore(cairo_); }

private:
    cairo_t* cairo_;
};

/// Starts a group of cairo that holds what has been drawn so far.
void push_copy(const Surface& surface);

using Mask = std::unique_ptr<cairo_pattern_t, void (*)(cairo_pattern_t*)>;

/// How much of each pixel `draw` covers. The mask has the size of the clip, but is not otherwise clipped.
Mask make_mask(const Surface& surface, const std::function<void()>& draw);

/// Makes the pattern what cairo paints with, and releases it. `to_pattern` maps from pixels to the pattern's space.
void set_source(const Surface& surface, cairo_pattern_t* pattern, const ir::Matrix& to_pattern);

}  // namespace metaglot::png
