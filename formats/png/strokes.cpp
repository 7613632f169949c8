#include "metaglot/formats/png/strokes.hpp"

#include <algorithm>
#include <numeric>
#include <span>
#include <utility>

#include "metaglot/formats/png/faint_lines.hpp"
#include "metaglot/ir/colour/colours.hpp"
#include "metaglot/ir/geometry/dashing.hpp"
#include "metaglot/ir/geometry/path_operations.hpp"

namespace metaglot::png {
namespace {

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

// Edges, and cycles of dashes.
double count_edges(std::span<const ir::Subpath> path, double cycle) {
    double edges = 0;
    for (const ir::Subpath& line : path) {
        edges += static_cast<double>(line.points.size());
        edges += std::isfinite(cycle) ? ir::length_along(line.points) / cycle : 0;
    }
    return edges;
}

void add_line(const Surface& surface, const View& view, const ir::Path& path, const ir::Pen& pen) {
    if (pen.cap == ir::Cap::square) {
        surface.add_path(ir::with_lengthened_dots(path, view.tolerance()), view.to_pixels);
    } else {
        surface.add_path(path, view.to_pixels);
    }
}

void lengthen_ends(ir::Chain& chain, double by) {
    chain.erase(std::unique(chain.begin(), chain.end()), chain.end());
    if (chain.size() > 1) {
        chain.front() = chain.front() + ir::unit(chain.front() - chain[1]) * by;
        chain.back() = chain.back() + ir::unit(chain.back() - chain[chain.size() - 2]) * by;
    }
}

// Strokes a flattened line piece by piece. The cuts lie within edges, so that no join is lost.
void stroke_pieces(const Surface& surface, const View& view, const ir::Subpath& line, const ir::Pen& pen,
                   double width) {
    const double cycle = cycle_of(pen, view);
    const auto stroke = [&](ir::Subpath piece, double start) {
        set_dashes(surface, view, pen.dashes, pen.dash_offset + start / cycle);
        add_line(surface, view, {std::move(piece)}, pen);
        cairo_stroke(surface.cairo());
    };
    if (count_edges({&line, 1}, cycle) <= most_edges_at_once) {
        stroke(line, 0);
        return;
    }
    const SavedState saved(surface);
    const bool is_solid = !std::isfinite(cycle);
    ir::Chain chain = ir::chain_of(line);
    if (is_solid && line.closed) {
        chain.front() = ir::between(chain[0], chain[1], 0.5);
        chain.push_back(chain.front());
    }
    // At a cut, the corners of a square cap would stick out of a line that bends.
    if (is_solid && pen.cap == ir::Cap::square) {
        cairo_set_line_cap(surface.cairo(), CAIRO_LINE_CAP_BUTT);
        lengthen_ends(chain, line.closed ? 0 : width * view.pixel() / 2);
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
        // cairo's rounding turns the halves of a short edge apart, which would open a wedge. Both pieces get all of it.
        const bool is_shared = piece.size() > 2 && edge < width * view.pixel();
        const double restart = is_shared ? 0 : room;
        const ir::Point from = piece.back();
        piece.push_back(is_shared ? chain[next] : ir::between(from, chain[next], room / edge));
        stroke({std::exchange(piece, {ir::between(from, chain[next], restart / edge)})}, start);
        start += std::exchange(length, 0) + restart;
    }
    stroke({std::move(piece)}, start);
}

// The pieces add up in a mask, so that the line is neither paler where they meet nor darker where they cross.
void stroke_through_mask(const Surface& surface, const View& view, std::span<const ir::Shape> parts, Weight weight) {
    cairo_t* cairo = surface.cairo();
    const ir::Pen& pen = *parts.front().stroke;
    const SavedState saved(surface);
    const double margin = std::max(weight.width, 1.0) * (pen.join == ir::Join::mitre ? pen.mitre_limit : 1) + 1;
    ir::Box bounds;
    for (const ir::Shape& part : parts) {
        bounds.add(ir::bounds_of(part.path));
    }
    surface.clip_to_pixels(bounds.transformed(view.to_pixels).grown(margin));
    const auto cover_with_width = [&](double width) {
        const Mask mask = make_mask(surface, [&] {
            cairo_set_operator(cairo, CAIRO_OPERATOR_ADD);
            cairo_set_line_width(cairo, width);
            for (const ir::Shape& part : parts) {
                for (const ir::Subpath& line : part.path) {
                    stroke_pieces(surface, view, ir::Flattener(view.tolerance())(line), *part.stroke, width);
                }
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

void stroke_line(const Surface& surface, const View& view, std::span<const ir::Shape> parts, Weight weight) {
    cairo_t* cairo = surface.cairo();
    const ir::Pen& pen = *parts.front().stroke;
    weight.opacity *= set_dashes(surface, view, pen.dashes, pen.dash_offset);
    cairo_set_line_cap(cairo, cairo_cap(pen.cap));
    cairo_set_line_join(cairo, cairo_join(pen.join));
    cairo_set_miter_limit(cairo, pen.mitre_limit);
    double edges = 0;
    for (const ir::Shape& part : parts) {
        edges += count_edges(part.path, cycle_of(pen, view));
    }
    if (edges > most_edges_at_once || (parts.size() > 1 && weight.opacity < 1)) {
        stroke_through_mask(surface, view, parts, weight);
        return;
    }
    for (const ir::Shape& part : parts) {
        set_dashes(surface, view, pen.dashes, part.stroke->dash_offset);
        add_line(surface, view, part.path, pen);
        stroke_path(surface, view, pen.colour, weight);
    }
}

}  // namespace metaglot::png
