#include "metaglot/formats/png/surface.hpp"

#include <string>

#include "metaglot/ir/codes/internal_error.hpp"
#include "metaglot/ir/diagnostics.hpp"
#include "metaglot/ir/geometry/tracing.hpp"

namespace metaglot::png {
namespace {

class CairoTracer {
public:
    CairoTracer(cairo_t* cairo, const ir::Matrix& to_pixels) : cairo_(cairo), to_pixels_(to_pixels) {}

    void move_to(ir::Point point) const {
        point = to_pixels_ * point;
        cairo_move_to(cairo_, point.x, point.y);
    }

    void line_to(ir::Point point) const {
        point = to_pixels_ * point;
        cairo_line_to(cairo_, point.x, point.y);
    }

    void curve_to(ir::Point first, ir::Point second, ir::Point end) const {
        first = to_pixels_ * first;
        second = to_pixels_ * second;
        end = to_pixels_ * end;
        cairo_curve_to(cairo_, first.x, first.y, second.x, second.y, end.x, end.y);
    }

    void close() const { cairo_close_path(cairo_); }

private:
    cairo_t* cairo_;
    const ir::Matrix& to_pixels_;
};

cairo_t* cairo_for(Pixel* pixels, int stride, int width, int height) {
    cairo_surface_t* surface = cairo_image_surface_create_for_data(
        reinterpret_cast<unsigned char*>(pixels), CAIRO_FORMAT_ARGB32, width, height, stride * int{sizeof(Pixel)});
    cairo_t* cairo = cairo_create(surface);
    cairo_surface_destroy(surface);
    return cairo;
}

}  // namespace

Surface::Surface(Pixel* pixels, int stride, int width, int height)
    : pixels_(pixels),
      stride_(stride),
      cairo_(cairo_for(pixels, stride, width, height), cairo_destroy),
      box_{{0, 0}, {static_cast<double>(width), static_cast<double>(height)}} {
    cairo_set_fill_rule(cairo(), CAIRO_FILL_RULE_EVEN_ODD);
}

void Surface::add_path(const ir::Path& path, const ir::Matrix& to_pixels) const {
    constexpr double tolerance_in_pixels = 0.02;
    CairoTracer tracer(cairo(), to_pixels);
    ir::trace(path, tolerance_in_pixels / ir::mean_scale(to_pixels), tracer);
}

void Surface::set_colour(const ir::Rgb& colour, double opacity) const {
    // cairo truncates to 8 bits, so the colour is rounded first.
    const auto level = [](double value) { return std::round(value * 255) / 255; };
    cairo_set_source_rgba(cairo(), level(colour.red), level(colour.green), level(colour.blue), opacity);
}

void Surface::clip_to_pixels(const ir::Box& box) const {
    const ir::Box kept = box.overlaps(box_) ? ir::intersection(box, box_) : ir::Box{{}, {}};
    const ir::Point corner{std::floor(kept.low.x), std::floor(kept.low.y)};
    cairo_rectangle(cairo(), corner.x, corner.y, std::ceil(kept.high.x) - corner.x, std::ceil(kept.high.y) - corner.y);
    cairo_clip(cairo());
}

void Surface::finish() const {
    cairo_surface_flush(cairo_get_target(cairo()));
    const cairo_status_t status = cairo_status(cairo());
    if (status == CAIRO_STATUS_NO_MEMORY) {
        throw std::bad_alloc();
    }
    if (status != CAIRO_STATUS_SUCCESS) {
        throw ir::Error(ir::code::internal_error,
                        std::string("cairo could not draw the picture: ") + cairo_status_to_string(status));
    }
}

void push_copy(const Surface& surface) {
    cairo_surface_t* below = cairo_get_group_target(surface.cairo());
    cairo_push_group(surface.cairo());
    const SavedState saved(surface);
    cairo_reset_clip(surface.cairo());
    cairo_set_source_surface(surface.cairo(), below, 0, 0);
    cairo_paint(surface.cairo());
}

Mask make_mask(const Surface& surface, const std::function<void()>& draw) {
    cairo_push_group_with_content(surface.cairo(), CAIRO_CONTENT_ALPHA);
    cairo_reset_clip(surface.cairo());
    cairo_set_operator(surface.cairo(), CAIRO_OPERATOR_OVER);
    surface.set_colour(ir::black, 1);
    draw();
    return {cairo_pop_group(surface.cairo()), cairo_pattern_destroy};
}

void set_source(const Surface& surface, cairo_pattern_t* pattern, const ir::Matrix& to_pattern) {
    const cairo_matrix_t matrix{to_pattern.a, to_pattern.d, to_pattern.b, to_pattern.e, to_pattern.c, to_pattern.f};
    cairo_pattern_set_matrix(pattern, &matrix);
    cairo_set_source(surface.cairo(), pattern);
    cairo_pattern_destroy(pattern);
}

}  // namespace metaglot::png
