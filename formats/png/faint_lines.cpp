#include "metaglot/formats/png/faint_lines.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

#include "metaglot/ir/geometry/cutting.hpp"
#include "metaglot/ir/geometry/dashing.hpp"
#include "metaglot/ir/geometry/path_operations.hpp"

namespace metaglot::png {
namespace {

// Dabs of this strength that cover a whole pixel compound to the given share of the ink.
double strength_for(double share) {
    return share + share * share / 2;
}

// Lays a line down as dabs of ink, each of which is shared among the four nearest pixels.
class Dabber {
public:
    Dabber(const Surface& surface, const ir::Rgb& paper, const ir::Rgb& ink, double width)
        : surface_(surface),
          true_strength_(strength_for(width)),
          first_strength_(strength_for(std::max(width, palest_line))),
          channels_{channel_for(paper.blue, ink.blue), channel_for(paper.green, ink.green),
                    channel_for(paper.red, ink.red)} {}

    // The chain is in pixels. Its dabs hold just its ink, however short it is.
    void follow(const std::vector<ir::Point>& chain) const {
        constexpr double widest_spacing = 0.5;
        const double whole = ir::length_along(chain);
        const double spacing = whole / std::max(std::ceil(whole / widest_spacing), 1.0);
        double ahead = spacing / 2;  // Of the next dab, from the start of the edge.
        for (std::size_t end = 1; end < chain.size(); ++end) {
            const ir::Point edge = chain[end] - chain[end - 1];
            const double length = std::sqrt(ir::dot(edge, edge));
            while (spacing > 0 && ahead < length) {
                dab(chain[end - 1] + edge * (ahead / length), spacing);
                ahead += spacing;
            }
            ahead -= length;
        }
    }

    // `area` is in square pixels.
    void dab(ir::Point centre, double area) const {
        const ir::Point corner{std::floor(centre.x - 0.5), std::floor(centre.y - 0.5)};
        const ir::Point beyond = centre - corner - ir::Point{0.5, 0.5};
        cover(corner, area * (1 - beyond.x) * (1 - beyond.y));
        cover(corner + ir::Point{1, 0}, area * beyond.x * (1 - beyond.y));
        cover(corner + ir::Point{0, 1}, area * (1 - beyond.x) * beyond.y);
        cover(corner + ir::Point{1, 1}, area * beyond.x * beyond.y);
    }

private:
    // In levels of 255.
    struct Channel {
        double ink = 0;
        double palest_gap = 0;  // Between the ink and the palest line.
    };

    static Channel channel_for(double paper, double ink) {
        return {UINT8_MAX * ink, UINT8_MAX * std::abs(paper - ink) * (1 - palest_line)};
    }

    // A pixel goes quickly as far as the palest line, and from there on only by the ink that the line really holds.
    void cover(ir::Point place, double share) const {
        Pixel* pixel = surface_.pixel_at(place);
        if (pixel == nullptr) {
            return;
        }
        Pixel result = 0xff000000;
        for (unsigned shift = 0; const Channel& channel : channels_) {
            const double gap = channel.ink - (*pixel >> shift & UINT8_MAX);
            const double strength = std::abs(gap) > channel.palest_gap ? first_strength_ : true_strength_;
            const double level = channel.ink - gap * (1 - share * strength);
            result |= static_cast<Pixel>(std::rint(level)) << shift;
            shift += 8;
        }
        *pixel = result;
    }

    const Surface& surface_;
    double true_strength_;
    double first_strength_;
    std::array<Channel, 3> channels_;
};

}  // namespace

void draw_faint_line(const Surface& surface, const View& view, const ir::Path& path, const ir::Pen& pen, double width) {
    constexpr double cap_area = 0.4;
    const Dabber dabber(surface, view.background.value(), pen.colour, width);
    ir::Path lines = ir::Flattener(view.tolerance())(path);
    ir::transform(lines, view.to_pixels);
    cairo_surface_flush(cairo_get_target(surface.cairo()));
    for (const ir::Subpath& line : lines) {
        for (const ir::LinePart& part : ir::stretches_within(ir::chain_of(line), surface.box().grown(2), SIZE_MAX)) {
            dabber.follow(part.points);
        }
        if (!line.closed && !line.points.empty() && pen.cap != ir::Cap::butt) {
            dabber.dab(line.points.front(), cap_area);
            dabber.dab(line.points.back(), cap_area);
        }
    }
    cairo_surface_mark_dirty(cairo_get_target(surface.cairo()));
}

}  // namespace metaglot::png
