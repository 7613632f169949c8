#include "metaglot/formats/svg/writing/shapes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "metaglot/ir/codes/clip_approximated.hpp"
#include "metaglot/ir/codes/curve_approximated.hpp"
#include "metaglot/ir/codes/hidden_content_dropped.hpp"
#include "metaglot/ir/codes/line_style_approximated.hpp"
#include "metaglot/ir/codes/structure_approximated.hpp"
#include "metaglot/ir/geometry/clips.hpp"
#include "metaglot/ir/geometry/cutting.hpp"
#include "metaglot/ir/geometry/path_operations.hpp"

namespace metaglot::svg {
namespace {

// libxml2 rejects attributes over 10 million bytes, and a point takes at most 24 bytes.
constexpr std::size_t most_points = 200'000;
// A slender arc takes as many bytes as this many points.
constexpr std::size_t points_per_bend = 50;
// librsvg loads at most a million elements. Beyond this count, lines share elements even where they overlap.
constexpr std::uint64_t many_elements = 100'000;
// libxml2 allows 256 levels of nesting; the rest are reserved for the page, a segment, a style and a pattern.
constexpr std::size_t most_group_and_clip_levels = 243;
// Each object gets a short clip of its own, so that it can be moved or hidden alone in an editor.
constexpr std::size_t most_points_in_short_clip = 250;

constexpr std::string_view unsmoothed = R"( shape-rendering="crispEdges")";
constexpr std::string_view too_far = "what lies far outside the page was left out, as renderers would overflow on it";

std::size_t size_in_points(std::span<const ir::Subpath> path) {
    std::size_t size = 0;
    for (const ir::Subpath& subpath : path) {
        size += subpath.points.size() + subpath.bends.size() * points_per_bend;
    }
    return size;
}

// Matches only a circle with the start point and direction of an SVG `circle`, since both affect dashes.
const ir::Arc* whole_circle(const ir::Path& path) {
    const ir::Subpath& first = path.front();
    const bool is_one_bend = path.size() == 1 && first.closed && first.points.size() == 2 && first.bends.size() == 1;
    const auto* arc = is_one_bend ? std::get_if<ir::Arc>(&first.bends.front().shape) : nullptr;
    const bool is_circle = arc != nullptr && arc->start == 0 && arc->sweep == ir::full_turn && arc->u.y == 0 &&
                           arc->v == ir::perpendicular(arc->u) && arc->u.x > 0;
    return is_circle ? arc : nullptr;
}

// Whether an area is long and so thin that it may vanish between pixels without anti-aliasing.
bool is_sliver(const ir::Path& area, const ir::Box& bounds, double nominal_width) {
    const ir::Path flat = ir::has_bends(area) ? ir::Flattener(nominal_width)(area) : ir::Path();
    double covered = 0;
    for (const ir::Subpath& loop : flat.empty() ? area : flat) {
        covered += std::abs(ir::signed_area(loop.points));
    }
    const double thickness = covered / bounds.longer_side();
    return thickness < 3 * nominal_width && bounds.longer_side() > 8 * std::max(thickness, nominal_width);
}

}  // namespace

bool ShapeWriter::is_within_reach(const ir::Box& bounds) const {
    return state_.in_segment || state_.space().reach().contains(bounds);
}

bool ShapeWriter::drop_if_too_far(const ir::Box& bounds) {
    const bool is_dropped = !state_.in_segment && !bounds.empty() && !state_.space().reach().overlaps(bounds);
    if (is_dropped) {
        state_.report(ir::code::hidden_content_dropped, too_far);
    }
    return is_dropped;
}

void ShapeWriter::write(const ir::Shape& shape, const ir::Box& bounds, double opacity) {
    const bool fits = is_within_reach(bounds) && size_in_points(shape.path) <= most_points;
    if (fits && !shape.fill && shape.stroke && opacity == 1 &&
        (whole_circle(shape.path) == nullptr || state_.elements >= many_elements)) {
        continue_line(shape.path, bounds, *shape.stroke);
        return;
    }
    if (fits && !(shape.fill && shape.fill->texture) && opacity == 1) {
        write_plain(shape, bounds);
        return;
    }
    finish_run();
    if (fits) {
        write_whole(shape, bounds, opacity);
    } else {
        write_in_pieces(shape, opacity);
    }
}

// The second shape in a row with a style opens a group for it. Returns the attributes that the shape still needs.
std::string_view ShapeWriter::inherit(const std::string& style) {
    if (style != last_style_) {
        finish_run();
        last_style_ = style;
        return last_style_;
    }
    finish_line();
    if (state_.elements >= many_elements && !is_style_open_) {
        return last_style_;  // A group would be one more element.
    }
    if (!std::exchange(is_style_open_, true)) {
        state_.output.write("<g" + style + ">\n");
        ++state_.elements;
    }
    return {};
}

void ShapeWriter::write_plain(const ir::Shape& shape, const ir::Box& bounds) {
    std::string style = shape.fill ? paints_.fills(*shape.fill, bounds).front() : "";
    if (shape.abuts && is_sliver(shape.path, bounds, state_.space().nominal_width())) {
        finish_run();
        write_smooth_copy(shape.path, style);
    }
    style += shape.abuts ? unsmoothed : "";
    style += shape.stroke ? std::string_view(paints_.stroke(*shape.stroke)) : "";
    const std::string_view own = inherit(style);
    write_geometry(shape.path);
    state_.output.write(own);
    state_.output.write("/>\n");
}

void ShapeWriter::write_whole(const ir::Shape& shape, const ir::Box& bounds, double opacity) {
    static const std::vector<std::string> unfilled(1);
    ir::Output& output = state_.output;
    const std::vector<std::string>& layers = shape.fill ? paints_.fills(*shape.fill, bounds) : unfilled;
    if (shape.abuts && opacity == 1 && is_sliver(shape.path, bounds, state_.space().nominal_width())) {
        write_smooth_copy(shape.path, layers.front());
    }
    // Opacity is applied to the group, so that the layers of a hatch do not darken where they cross.
    const bool is_grouped = opacity != 1 && layers.size() > 1;
    if (is_grouped) {
        output.write("<g" + opacity_attribute(opacity) + ">\n");
    }
    for (const std::string& fill : layers) {
        write_geometry(shape.path);
        output.write(fill);
        if (shape.abuts) {
            output.write(unsmoothed);
        }
        if (shape.stroke && &fill == &layers.back()) {
            output.write(paints_.stroke(*shape.stroke));
        }
        if (opacity != 1 && !is_grouped) {
            output.write(opacity_attribute(opacity));
        }
        output.write("/>\n");
    }
    if (is_grouped) {
        output.write("</g>\n");
    }
}

void ShapeWriter::write_smooth_copy(const ir::Path& path, const std::string& fill) {
    write_geometry(path);
    state_.output.write(fill);
    state_.output.write("/>\n");
}

void ShapeWriter::write_geometry(const ir::Path& path) {
    state_.start_element();
    if (const ir::Arc* circle = whole_circle(path)) {
        state_.output.write("<circle");
        state_.paths.circle(circle->centre, circle->u.x);
        return;
    }
    state_.output.write("<path d=\"");
    state_.paths.path(path);
    state_.output.write('"');
}

// Where lines overlap, their smoothed edges are darker as elements of their own than as one.
bool ShapeWriter::may_join_line(const ir::Box& ink, std::size_t size) const {
    constexpr std::size_t most_shared_points = 2000;  // Renderers are slow on a long path that crosses itself.
    constexpr std::size_t most_compared = 32;
    const auto overlaps = [&](const ir::Box& other) { return other.overlaps(ink); };
    return open_line_size_ + size <= most_shared_points &&
           (state_.elements >= many_elements ||
            (open_line_inks_.size() < most_compared &&
             std::none_of(open_line_inks_.begin(), open_line_inks_.end(), overlaps)));
}

// Each subpath has its own ends and starts its own dashes, so lines that share an element look the same.
void ShapeWriter::continue_line(const ir::Path& path, const ir::Box& bounds, const ir::Pen& pen) {
    const std::size_t size = size_in_points(path);
    const std::string& stroke = paints_.stroke(pen);
    const ir::Box ink = bounds.grown(pen.width.value + state_.space().nominal_width());
    if (is_line_open_ && stroke == last_style_ && may_join_line(ink, size)) {
        state_.paths.continue_path(path);
    } else {
        const std::string_view own = inherit(stroke);
        state_.start_element();
        state_.output.write("<path");
        state_.output.write(own);
        state_.output.write(" d=\"");
        state_.paths.path(path);
        is_line_open_ = true;
    }
    open_line_size_ += size;
    open_line_inks_.push_back(ink);
}

void ShapeWriter::finish_run() {
    finish_line();
    last_style_.clear();
    if (std::exchange(is_style_open_, false)) {
        state_.output.write("</g>\n");
    }
}

void ShapeWriter::finish_line() {
    if (std::exchange(is_line_open_, false)) {
        state_.output.write("\"/>\n");
        open_line_inks_.clear();
        open_line_size_ = 0;
    }
}

void ShapeWriter::write_in_pieces(const ir::Shape& shape, double opacity) {
    state_.output.write("<g" + opacity_attribute(opacity) + ">\n");
    ++state_.elements;
    if (shape.fill) {
        const std::vector<ir::Path> pieces = pieces_of_area(shape.path);
        const std::string smoothing(shape.abuts || pieces.size() > 1 ? unsmoothed : "");
        for (const ir::Path& piece : pieces) {
            for (const std::string& fill : paints_.fills(*shape.fill, ir::bounds_of(piece))) {
                write_path(piece, fill + smoothing);
            }
        }
    }
    if (shape.stroke) {
        write_line_in_pieces(shape.path, *shape.stroke);
    }
    state_.output.write("</g>\n");
}

// Subpaths stay whole where they can.
void ShapeWriter::write_line_in_pieces(const ir::Path& path, const ir::Pen& pen) {
    ir::Path batch;
    std::size_t batch_size = 0;
    for (const ir::Subpath& subpath : path) {
        const std::size_t size = size_in_points({&subpath, 1});
        if (size > most_points || !is_within_reach(ir::bounds_of({subpath}))) {
            cut_line(subpath, pen);
            continue;
        }
        if (batch_size + size > most_points) {
            write_path(std::exchange(batch, {}), paints_.stroke(pen));
            batch_size = 0;
        }
        batch.push_back(subpath);
        batch_size += size;
    }
    write_path(batch, paints_.stroke(pen));
}

void ShapeWriter::cut_line(const ir::Subpath& line, const ir::Pen& pen) {
    const ir::Path flat = flattened({line});
    const ir::Box bounds = ir::bounds_of(flat);
    std::vector<ir::Point> chain = ir::chain_of(flat.front());
    if (line.closed && pen.dashes.empty() && chain.size() > 1) {
        chain.push_back(chain[1]);  // For the join at the first point.
    }
    if (!is_within_reach(bounds)) {
        state_.report(ir::code::hidden_content_dropped, too_far);
    }
    const bool caps_show = pen.cap == ir::Cap::square || (pen.cap == ir::Cap::round && pen.join == ir::Join::bevel);
    if (caps_show && (chain.size() > most_points || line.closed)) {
        state_.report(ir::code::line_style_approximated, "a line was cut into pieces, whose caps may show at corners");
    }
    const double cycle = std::accumulate(pen.dashes.begin(), pen.dashes.end(), 0.0);
    const ir::Box kept = is_within_reach(bounds) ? bounds : state_.space().reach();
    for (ir::LinePart& stretch : ir::stretches_within(chain, kept, most_points)) {
        ir::Pen shifted = pen;
        shifted.dash_offset = cycle > 0 ? std::fmod(pen.dash_offset + stretch.distance / cycle, 1) : 0;
        write_path(ir::Path{{std::move(stretch.points)}}, paints_.stroke(shifted));
    }
}

void ShapeWriter::write_path(std::span<const ir::Subpath> path, const std::string& attributes) {
    if (!path.empty()) {
        state_.start_element();
        state_.output.write("<path d=\"");
        state_.paths.path(path);
        state_.output.write('"' + attributes + "/>\n");
    }
}

std::vector<ir::Path> ShapeWriter::pieces_of_area(const ir::Path& area) {
    const bool is_near = is_within_reach(ir::bounds_of(area));
    if (area.empty() || (is_near && size_in_points(area) <= most_points)) {
        return {area};
    }
    ir::Path flat = flattened(area);
    if (!is_near) {
        state_.report(ir::code::hidden_content_dropped, too_far);
        flat = ir::area_within(flat, state_.space().reach());
    }
    std::vector<ir::Path> pieces = ir::split_area(std::move(flat), most_points);
    for (const ir::Path& piece : pieces) {
        if (size_in_points(piece) > 2 * most_points) {
            state_.report(ir::code::structure_approximated,
                          "an area is too tangled to cut into pieces; rsvg-convert may need --unlimited to read it");
        }
    }
    return pieces;
}

ir::Path ShapeWriter::flattened(const ir::Path& path) {
    if (!ir::has_bends(path)) {
        return path;
    }
    ir::Flattener flattener(state_.space().nominal_width() / 100);
    ir::Path flat = flattener(path);
    state_.report(ir::code::curve_approximated, "a curve that is too large or too long for renderers became a polyline",
                  {.deviation = state_.in_segment ? std::nullopt : std::optional(flattener.deviation())});
    return flat;
}

void ShapeWriter::write_hotspot(const ir::Path& area) {
    for (const ir::Path& piece : pieces_of_area(area)) {
        write_path(piece, R"( class="hotspot" fill="#000" fill-opacity="0")");
    }
}

void ShapeWriter::set_clip(const std::shared_ptr<const ir::Clip>& clip) {
    if (clip == clip_) {
        return;
    }
    finish_run();
    for (; clip_levels_ > 0; --clip_levels_) {
        state_.output.write("</g>\n");
    }
    clip_ = clip;
    if (!clip) {
        return;
    }
    const std::size_t free_levels =
        most_group_and_clip_levels - std::min(state_.group_levels, most_group_and_clip_levels);
    const bool is_long = std::ranges::any_of(
        *clip, [](const ir::ClipArea& area) { return size_in_points(area.path) > most_points_in_short_clip; });
    const std::vector<std::string> ids =
        is_long && clip->size() <= free_levels ? remembered_clip_ids(clip) : define_clips(*clip, free_levels);
    for (const std::string& id : ids) {
        state_.output.write(fmt::format("<g clip-path=\"url(#{})\">\n", id));
    }
    clip_levels_ = ids.size();
    state_.elements += ids.size();
    state_.references += ids.size();
}

// Each object, and each line that is cut, ends the groups of its clip. A long clip is not written again for the next.
std::vector<std::string> ShapeWriter::remembered_clip_ids(const std::shared_ptr<const ir::Clip>& clip) {
    constexpr std::size_t most_remembered = 16;
    const auto is_same_area = [](const ir::ClipArea& first, const ir::ClipArea& second) {
        return first.is_shield == second.is_shield && ir::are_identical(first.path, second.path);
    };
    const auto known = std::ranges::find_if(recent_clips_, [&](const DefinedClip& defined) {
        return defined.clip == clip || std::ranges::equal(*defined.clip, *clip, is_same_area);
    });
    if (known != recent_clips_.end()) {
        known->clip = clip;  // The next comparison is quick.
        return known->ids;
    }
    recent_clips_.push_front({clip, define_clips(*clip, clip->size())});
    recent_clips_.resize(std::min(recent_clips_.size(), most_remembered));
    return recent_clips_.front().ids;
}

// Each clip area gets a nested group, which all renderers support. At the nesting limit, clip paths clip each other
// instead. Returns an id for each group.
std::vector<std::string> ShapeWriter::define_clips(const ir::Clip& clip, std::size_t free_levels) {
    std::vector<std::string> ids;
    std::string id;
    for (const ir::ClipArea& area : clip) {
        id = define_clip(area, id);
        if (ids.size() < free_levels || &area == &clip.back()) {
            ids.push_back(std::exchange(id, {}));
        } else {
            state_.report(ir::code::clip_approximated,
                          "too many clip regions apply at once to nest them; some renderers ignore the innermost");
        }
    }
    return ids;
}

std::string ShapeWriter::define_clip(const ir::ClipArea& area, const std::string& outer_id) {
    ir::Path kept = area.path;
    if (area.is_shield) {
        kept.push_back(ir::polygon_of(state_.space().reach()));
    }
    std::string id = state_.ids.generate_id();
    state_.output.write(fmt::format(R"(<clipPath id="{}"{}{}>)", id, state_.own_visibility(),
                                    outer_id.empty() ? "" : fmt::format(" clip-path=\"url(#{})\"", outer_id)));
    for (const ir::Path& piece : pieces_of_area(kept)) {
        write_path(piece, R"( clip-rule="evenodd")");
    }
    state_.output.write("</clipPath>\n");
    ++state_.elements;
    return id;
}

}  // namespace metaglot::svg
