#include "metaglot/formats/png/strokes.hpp"

#include <algorithm>
#include <numeric>
#include <span>
#include <utility>

#include "metaglot/ir/colour/colours.hpp"
#include "metaglot/ir/geometry/dashing.hpp"
#include "metaglot/ir/geometry/path_operations.hpp"

namespace metaglot::png {
namespace {

constexpr double palest_line = 0.35;

// A line with many vertices or dashes is drawn in pieces of this many.
constexpr double parts_in_piece = 100;

cairo_line_cap_t cairo_cap(ir::Cap cap) {
    if (cap == ir::Cap::butt) {
        return CAIRO_LINE_CAP_BUTT;
    }
    return cap == ir::Cap::square ? CAIRO_LINE_CAP_SQUARE : CAIRO_LINE_CAP_ROUND;
}

cairo_line_join_t cairo_join(ir::Join join) {
    if (join == ir::Join::mitre) {
        return CAIRO_LINE_JOIN_MITER;
    }
    return join == ir::Join::bevel ? CAIRO_LINE_JOIN_BEVEL : CAIRO_LINE_JOIN_ROUND;
}

// Takes each pixel of a line at least as far as the palest line, and no further however many lines cross it. `cover`
// paints cairo's source over the line.
template <typename Cover>
void apply_tint(const Surface& surface, const ir::Rgb& paper, const ir::Rgb& colour, double opacity, Cover cover) {
    const auto lightness = [](const ir::Rgb& of) { return of.red + of.green + of.blue; };
    cairo_set_operator(surface.cairo(),
                       lightness(colour) < lightness(paper) ? CAIRO_OPERATOR_DARKEN : CAIRO_OPERATOR_LIGHTEN);
    surface.set_colour(ir::mix(paper, colour, palest_line * opacity), 1);
    cover();
    cairo_set_operator(surface.cairo(), CAIRO_OPERATOR_OVER);
}

// The length of the pen's cycle of dashes; infinite if it has none that could be seen.
double cycle_of(const ir::Pen& pen, const View& view) {
    const double cycle = std::accumulate(pen.dashes.begin(), pen.dashes.end(), 0.0);
    return cycle >= view.pixel() ? cycle : HUGE_VAL;
}

bool has_many_parts(std::span<const ir::Subpath> path, double cycle) {
    double parts = 0;
    for (const ir::Subpath& line : path) {
        parts += static_cast<double>(line.points.size());
        parts += std::isfinite(cycle) ? ir::length_along(line.points) / cycle : 0;
    }
    return parts > most_edges_at_once;
}

// Strokes a flattened line piece by piece. The cuts lie within edges, so that no join is lost.
void stroke_pieces(const Surface& surface, const View& view, const ir::Subpath& line, const ir::Pen& pen) {
    const double cycle = cycle_of(pen, view);
    const auto stroke = [&](ir::Subpath piece, double start) {
        set_dashes(surface, view, pen.dashes, pen.dash_offset + start / cycle);
        surface.add_path({std::move(piece)}, view.to_pixels);
        cairo_stroke(surface.cairo());
    };
    if (!has_many_parts({&line, 1}, cycle)) {
        stroke(line, 0);
        return;
    }
    ir::Chain chain = ir::chain_of(line);
    if (line.closed && pen.dashes.empty()) {
        chain.front() = ir::between(chain[0], chain[1], 0.5);
        chain.push_back(chain.front());
    }
    ir::Chain piece{chain.front()};
    double start = 0;   // Of the piece, along the line.
    double length = 0;  // Of the piece.
    for (std::size_t next = 1; next < chain.size();) {
        const double edge = ir::length(chain[next] - piece.back());
        const double room = static_cast<double>(piece.size()) < parts_in_piece
                                ? parts_in_piece * cycle - length
                                : std::min(parts_in_piece * cycle - length, edge / 2);
        if (!(edge > room)) {
            piece.push_back(chain[next++]);
            length += edge;
            continue;
        }
        const ir::Point cut = ir::between(piece.back(), chain[next], room / edge);
        piece.push_back(cut);
        stroke({std::exchange(piece, {cut})}, start);
        start += std::exchange(length, 0) + room;
    }
    stroke({std::move(piece)}, start);
}

// The pieces add up in a mask, so that the line is neither paler where they meet nor darker where they cross.
void stroke_through_mask(const Surface& surface, const View& view, const ir::Path& path, const ir::Pen& pen,
                         Weight weight) {
    cairo_t* cairo = surface.cairo();
    const SavedState saved(surface);
    const double margin = std::max(weight.width, 1.0) * (pen.join == ir::Join::mitre ? pen.mitre_limit : 1) + 1;
    surface.clip_to_pixels(ir::bounds_of(path).transformed(view.to_pixels).grown(margin));
    const auto cover_with_width = [&](double width) {
        const Mask mask = make_mask(surface, [&] {
            cairo_set_operator(cairo, CAIRO_OPERATOR_ADD);
            cairo_set_line_width(cairo, width);
            for (const ir::Subpath& line : path) {
                stroke_pieces(surface, view, ir::Flattener(view.tolerance())(line), pen);
            }
        });
        cairo_mask(cairo, mask.get());
    };
    // A thin line has its true width here. It may run to and fro so closely that it fills its pixels.
    surface.set_colour(pen.colour, weight.opacity);
    cover_with_width(view.background ? weight.width : std::max(weight.width, palest_line));
    if (weight.width < palest_line && view.background) {
        apply_tint(surface, *view.background, pen.colour, weight.opacity, [&] { cover_with_width(1); });
    }
}

}  // namespace

void stroke_path(const Surface& surface, const View& view, const ir::Rgb& colour, Weight weight) {
    cairo_t* cairo = surface.cairo();
    cairo_set_line_width(cairo, std::max(weight.width, 1.0));
    if (weight.width < palest_line && view.background) {
        surface.set_colour(colour, weight.opacity * weight.width);
        cairo_stroke_preserve(cairo);
        apply_tint(surface, *view.background, colour, weight.opacity, [&] { cairo_stroke(cairo); });
    } else {
        surface.set_colour(colour, weight.opacity * std::clamp(weight.width, palest_line, 1.0));
        cairo_stroke(cairo);
    }
}

void stroke_line(const Surface& surface, const View& view, const ir::Path& path, const ir::Pen& pen, Weight weight) {
    cairo_t* cairo = surface.cairo();
    weight.opacity *= set_dashes(surface, view, pen.dashes, pen.dash_offset);
    cairo_set_line_cap(cairo, cairo_cap(pen.cap));
    cairo_set_line_join(cairo, cairo_join(pen.join));
    cairo_set_miter_limit(cairo, pen.mitre_limit);
    const bool has_square_caps = pen.cap == ir::Cap::square;
    const ir::Path lengthened = has_square_caps ? ir::with_lengthened_dots(path, view.tolerance()) : ir::Path();
    const ir::Path& drawn = has_square_caps ? lengthened : path;
    if (has_many_parts(drawn, cycle_of(pen, view))) {
        stroke_through_mask(surface, view, drawn, pen, weight);
    } else {
        surface.add_path(drawn, view.to_pixels);
        stroke_path(surface, view, pen.colour, weight);
    }
}

}  // namespace metaglot::png
