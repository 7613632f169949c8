#include "metaglot/formats/png/image.hpp"

#include <bit>
#include <boost/endian/conversion.hpp>

#include "metaglot/formats/png/resolution.hpp"
#include "metaglot/ir/codes/usage.hpp"
#include "metaglot/ir/geometry/page_measures.hpp"
#include "metaglot/ir/geometry/sheet.hpp"
#include "metaglot/ir/options.hpp"
#include "metaglot/ir/support/limits.hpp"
#include "metaglot/ir/support/parallel.hpp"
#include "metaglot/ir/support/reals.hpp"

namespace metaglot::png {
namespace {

constexpr int most_pixels_at_once = 8 << 20;
constexpr int pixels_in_band = 4 << 20;
constexpr int pixels_in_strip = 1 << 20;  // A small image is cut up only to be compressed.
constexpr std::size_t most_threads = 16;  // Each has a band in memory.

// PNG's colours are not multiplied by alpha.
Pixel with_straight_alpha(Pixel pixel) {
    const Pixel alpha = pixel >> 24;
    const auto straight = [&](int shift) { return ((pixel >> shift & 0xff) * 0xff + alpha / 2) / alpha << shift; };
    return alpha == 0 ? 0 : alpha << 24 | straight(16) | straight(8) | straight(0);
}

void store_grey(std::span<const Pixel> row, std::uint8_t* samples) {
    std::ranges::transform(row, samples, [](Pixel pixel) { return static_cast<std::uint8_t>(pixel); });
}

// Each pixel overwrites the fourth byte of the one before.
void store_rgb(std::span<const Pixel> row, std::uint8_t* samples) {
    for (const Pixel pixel : row) {
        boost::endian::store_big_u32(samples, pixel << 8);
        samples += 3;
    }
}

void store_rgba(std::span<const Pixel> row, std::uint8_t* samples) {
    for (const Pixel pixel : row) {
        boost::endian::store_big_u32(samples, std::rotl(with_straight_alpha(pixel), 8));
        samples += 4;
    }
}

}  // namespace

Image::Image(const ir::Page& page, const ir::Origin& origin, ir::Context& context)
    : view_(ir::Box::around(page.extent)), threads_(std::min(context.threads, most_threads)) {
    const ir::Options& options = context.options;
    const double millimetres_per_unit = ir::sheet_for(page, origin, context).millimetres_per_unit;
    pixels_per_unit_ = chosen_resolution(view_, millimetres_per_unit, options);
    look_ = {
        .nominal_width = ir::nominal_width(page),
        .hairline_width = std::min(pixels_per_unit_ / usual_resolution(view_, millimetres_per_unit), 1.0),
        .background = page.background_kind != ir::BackgroundKind::none ? std::optional(page.background) : std::nullopt};
    pixels_per_metre_ = pixels_per_unit_ / millimetres_per_unit * 1000;

    const ir::Integer columns = ir::clamped_integer(std::round(view_.size().x * pixels_per_unit_), 1, INT64_MAX / 2);
    const ir::Integer rows = ir::clamped_integer(std::round(view_.size().y * pixels_per_unit_), 1, INT64_MAX / 2);
    ir::enforce(options.limits, ir::Limit::cells, ir::saturating_product(columns, rows), origin);
    if (std::max(columns, rows) > most_pixels_at_once) {
        throw ir::Error(
            ir::code::usage, origin,
            "the image would have over eight million pixels along a side; --width, --height or --dpi sets its size");
    }
    width_ = static_cast<int>(columns);
    height_ = static_cast<int>(rows);
    is_grey_ = look_.background && is_grey(*look_.background);
    if (columns * rows <= most_pixels_at_once && std::max(width_, height_) <= longest_surface_side) {
        whole_ = allocate(height_);
        direct_ = painter_at(whole_.get(), 0, 0, height_);
    }
}

Image::Pixels Image::allocate(int rows) const {
    return Pixels(new Pixel[static_cast<std::size_t>(width_) * static_cast<std::size_t>(rows)]);
}

Painter Image::painter_at(Pixel* band, int left, int top, int rows) const {
    View view = look_;
    view.to_pixels = ir::translation({-static_cast<double>(left), -static_cast<double>(top)}) *
                     ir::scaling(pixels_per_unit_, -pixels_per_unit_) * ir::translation({-view_.low.x, -view_.high.y});
    return {Surface(band + left, width_, std::min(longest_surface_side, width_ - left), rows), view};
}

void Image::draw(ir::Node& node) {
    Drawable item(std::move(node));
    is_grey_ = is_grey_ && item.is_grey();
    if (direct_) {
        direct_->draw(item);
    } else {
        kept_.push_back(std::move(item));
    }
}

void Image::write(const std::string& title, ir::Output& output) {
    io::PngEncoder encoder;
    encoder.start({.width = width_,
                   .height = height_,
                   .has_alpha = !look_.background,
                   .is_grey = is_grey_,
                   .pixels_per_metre =
                       static_cast<std::uint32_t>(ir::clamped_integer(std::round(pixels_per_metre_), 1, INT32_MAX)),
                   .title = title});
    if (direct_) {
        direct_->finish();
    }
    const int step = std::clamp((direct_ ? pixels_in_strip : pixels_in_band) / width_, 1, longest_surface_side);
    const auto make_strip = [&](std::size_t number) {
        const int top = static_cast<int>(number) * step;
        const int rows = std::min(step, height_ - top);
        return direct_ ? compress(whole_.get() + std::ptrdiff_t{top} * width_, rows) : draw_band(top, rows);
    };
    ir::in_parallel_in_order(static_cast<std::size_t>((height_ + step - 1) / step), threads_, make_strip,
                             [&](std::size_t /*number*/, const io::PngStrip& strip) {
                                 encoder.write_strip(strip);
                                 output.write(encoder.take_bytes());
                             });
    encoder.finish();
    output.write(encoder.take_bytes());
}

io::PngStrip Image::draw_band(int top, int rows) const {
    const Pixels band = allocate(rows);
    for (int left = 0; left < width_; left += longest_surface_side) {
        Painter painter = painter_at(band.get(), left, top, rows);
        for (const Drawable& item : kept_) {
            painter.draw(item);
        }
        painter.finish();
    }
    return compress(band.get(), rows);
}

io::PngStrip Image::compress(const Pixel* first, int rows) const {
    const auto width = static_cast<std::size_t>(width_);
    const auto compress_as = [&](std::size_t bytes_per_pixel, auto store) {
        return io::compress_strip({width, static_cast<std::size_t>(rows), bytes_per_pixel},
                                  [&](std::size_t row, std::uint8_t* samples) {
                                      store({first + row * width, width}, samples);
                                  });
    };
    if (!look_.background) {
        return compress_as(4, store_rgba);
    }
    return is_grey_ ? compress_as(1, store_grey) : compress_as(3, store_rgb);
}

}  // namespace metaglot::png
