// Draws one picture, and writes it as a PNG file.
#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <string>

#include "metaglot/formats/png/painter.hpp"
#include "metaglot/ir/images/png_encoder.hpp"
#include "metaglot/ir/output.hpp"
#include "metaglot/ir/stage.hpp"

namespace metaglot::png {

/// A small image is drawn as its nodes arrive. For a large one the nodes are kept instead, and drawn once for each
/// band of rows. Threads share the bands, which lie where they would for one thread.
class Image {
public:
    /// Throws `ir::Error` if the image would have more pixels than a raster may have cells.
    Image(const ir::Page& page, const ir::Origin& origin, ir::Context& context);

    void draw(ir::Node& node);
    void write(const std::string& title, ir::Output& output);

private:
    using Pixels = std::unique_ptr<Pixel[]>;  // NOLINT(*-avoid-c-arrays): a vector would clear them.

    [[nodiscard]] Pixels allocate(int rows) const;
    /// For the part of a band that starts at this pixel of the image.
    [[nodiscard]] Painter painter_at(Pixel* band, int left, int top, int rows) const;
    [[nodiscard]] io::PngStrip draw_band(int top, int rows) const;
    [[nodiscard]] io::PngStrip compress(const Pixel* first, int rows) const;

    ir::Box view_;
    View look_;  // Each painter has its own `to_pixels`.
    double pixels_per_unit_ = 1;
    double pixels_per_metre_ = 0;
    int width_ = 1;
    int height_ = 1;
    std::size_t threads_;
    bool is_grey_ = false;
    Pixels whole_;  // Only for a small image, as is its painter.
    std::optional<Painter> direct_;
    std::deque<Drawable> kept_;
};

}  // namespace metaglot::png
