#include "metaglot/passes/support/cut_strokes.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "metaglot/ir/geometry/dashing.hpp"
#include "metaglot/ir/geometry/line_styles.hpp"

namespace metaglot::passes {
namespace {

// The last piece of a loop may continue into the first. Merging them keeps the line join at that vertex.
void join_around_loop(std::vector<StrokePart>& parts) {
    if (parts.size() > 1 && parts.back().points.back() == parts.front().points.front()) {
        ir::Chain& last = parts.back().points;
        last.insert(last.end(), parts.front().points.begin() + 1, parts.front().points.end());
        parts.erase(parts.begin());
    }
}

}  // namespace

CutStroke cut_stroke(const ir::Subpath& line, const ir::Pen& pen, Window& window) {
    ir::Chain points = ir::chain_of(line);
    points.erase(std::unique(points.begin(), points.end()), points.end());
    if (points.size() == 1) {
        points.push_back(points.front());
    }
    CutStroke stroke{pen, window.cut_line(points), line.closed && points.size() > 2};
    stroke.is_whole = stroke.pieces.size() == 1 && stroke.pieces.front().points == points;
    return stroke;
}

std::vector<StrokePart> parts_of(const CutStroke& stroke, double nominal, bool has_dash_offsets) {
    const std::vector<double> lengths = ir::dash_lengths(stroke.pen, nominal);
    const double cycle = std::accumulate(lengths.begin(), lengths.end(), 0.0);
    const bool is_dashed = std::isnormal(cycle);
    std::vector<StrokePart> parts;
    for (const LinePiece& piece : stroke.pieces) {
        const double phase = is_dashed ? std::fmod(piece.offset, cycle) : 0;
        if (!(phase > 0)) {
            parts.push_back({piece.points, stroke.pen});
        } else if (has_dash_offsets) {
            parts.push_back({piece.points, stroke.pen});
            parts.back().pen.dash_offset = std::fmod(stroke.pen.dash_offset + phase / cycle, 1);
        } else {
            auto [head, tail] = ir::split_chain(piece.points, cycle - phase);
            ir::for_each_dash(head, lengths, phase, [&](const ir::Chain& dash) {
                // Skip any sliver of the next cycle that rounding has put into `head`.
                if (ir::length_along(dash) > cycle * 1e-9) {
                    parts.push_back({dash, ir::without_dashes(stroke.pen)});
                }
            });
            if (!tail.empty()) {
                parts.push_back({std::move(tail), stroke.pen});
            }
        }
    }
    if (stroke.is_loop && !is_dashed) {
        join_around_loop(parts);
    }
    return parts;
}

}  // namespace metaglot::passes
