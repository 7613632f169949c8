#include "metaglot/pipeline/comparing/pieces.hpp"

#include <algorithm>

#include "metaglot/ir/geometry/clipping.hpp"
#include "metaglot/ir/geometry/clips.hpp"
#include "metaglot/ir/geometry/path_operations.hpp"
#include "metaglot/ir/rasters/grids.hpp"
#include "metaglot/pipeline/comparing/textures.hpp"

namespace metaglot::comparing {
namespace {

// Whether each area of the clip of `one` either cuts `other` too, or leaves all of the box visible.
bool shares_clip(const Mark& one, const Mark& other, const ir::Box& box, double tolerance) {
    return std::ranges::all_of(one.clip, [&](const std::shared_ptr<const ClipOutline>& outline) {
        const ir::ClipArea& area = outline->area;
        const auto is_same = [&](const std::shared_ptr<const ClipOutline>& candidate) {
            return candidate->area.is_shield == area.is_shield && are_alike(*outline, *candidate, tolerance);
        };
        return std::ranges::any_of(other.clip, is_same) ||
               ir::coverage_of(area.path, outline->bounds, area.is_shield, box) == ir::Coverage::whole;
    });
}

bool has_same_style(const Mark& piece, const Mark& whole, double tolerance) {
    const ir::Box inside = piece.box.grown(-tolerance);
    return piece.kind == whole.kind && have_same_colours(piece, whole) &&
           shares_clip(piece, whole, inside, tolerance) && shares_clip(whole, piece, inside, tolerance) &&
           (whole.kind != "line" || std::abs(piece.lengths.back() - whole.lengths.back()) <= tolerance);
}

ir::Point cell_counts_of(const Mark& raster) {
    return {static_cast<double>(raster.cells->columns), static_cast<double>(raster.cells->rows)};
}

// Maps a column and a row to the page.
ir::Matrix cell_placement_of(const Mark& raster) {
    const std::vector<ir::Point>& outer = raster.chains.front();
    const ir::Point size = cell_counts_of(raster);
    return ir::frame(outer[0], (outer[1] - outer[0]) / size.x, (outer[3] - outer[0]) / size.y);
}

// The cells that the raster's clip may let show. A piece that lies wholly outside them leaves no mark.
ir::Box unclipped_cells_of(const Mark& raster, double tolerance) {
    const ir::Matrix to_cells = ir::inverse(cell_placement_of(raster)).value_or(ir::Matrix{});
    ir::Box cells{{}, cell_counts_of(raster)};
    for (const std::shared_ptr<const ClipOutline>& outline : raster.clip) {
        if (!outline->area.is_shield) {
            cells = ir::intersection(cells, outline->bounds.grown(-tolerance).transformed(to_cells));
        }
    }
    return cells;
}

// The window of the whole raster that the piece shows, if it shows one.
std::optional<ir::Box> window_shown_by(const Mark& piece, const Mark& whole, double tolerance) {
    const ir::Point size = cell_counts_of(whole);
    const ir::Matrix to_page = cell_placement_of(whole);
    const ir::Matrix to_cells = ir::inverse(to_page).value_or(ir::Matrix{});
    const auto nearest = [&](ir::Point corner) {
        return ir::Point{std::round((to_cells * corner).x), std::round((to_cells * corner).y)};
    };
    const std::vector<ir::Point>& corners = piece.chains.front();
    const ir::Box window{nearest(corners[0]), nearest(corners[2])};
    const auto is_at = [&](ir::Point cell, ir::Point corner) {
        return ir::length(to_page * cell - corner) <= tolerance;
    };
    if (window.empty() || !ir::Box{{}, size}.contains(window) ||
        !std::equal(corners.begin(), corners.end(), window.corners().begin(),
                    [&](ir::Point corner, ir::Point cell) { return is_at(cell, corner); })) {
        return std::nullopt;
    }
    const auto count = [](double cells) { return static_cast<ir::Integer>(cells); };
    const ir::CellWindow cells{count(window.low.x), count(window.low.y), count(window.size().x),
                               count(window.size().y)};
    return piece.details.starts_with(summary_of(ir::cropped(*whole.cells, cells))) ? std::optional(window)
                                                                                   : std::nullopt;
}

std::size_t count_raster_pieces(const Mark& whole, MarkRange pieces, double tolerance) {
    std::vector<ir::Path> windows;
    const auto take = [&](const Mark& piece) {
        const std::optional<ir::Box> window =
            has_same_style(piece, whole, tolerance) ? window_shown_by(piece, whole, tolerance) : std::nullopt;
        // A repeat of the first window belongs to a copy of the raster.
        const bool is_piece = window && (windows.empty() || !ir::bounds_of(windows.front()).contains(*window));
        if (is_piece) {
            windows.push_back({ir::polygon_of(*window)});
        }
        return is_piece;
    };
    const std::size_t count = pieces.count_while(take);
    const ir::Box needed = unclipped_cells_of(whole, tolerance);
    const bool is_whole =
        needed.empty() || ir::clip_area({ir::polygon_of(needed)}, ir::unite(windows), ir::Keep::outside).empty();
    return is_whole ? count : 0;
}

// The pieces of an area have the whole's boundary, and besides that only cuts along the axes.
std::size_t count_vector_pieces(const Mark& whole, MarkRange pieces, double tolerance) {
    pieces = pieces.first(pieces.count_while([&](const Mark& piece) {
        return has_same_style(piece, whole, tolerance) && whole.box.grown(tolerance).contains(piece.box);
    }));
    Chains together;
    for (std::size_t index = 0; index < pieces.size(); ++index) {
        const Mark piece = pieces[index];
        together.insert(together.end(), piece.chains.begin(), piece.chains.end());
    }
    const bool is_area = whole.kind == "area";
    const bool is_whole = pieces.size() > 1 && lies_on(whole.chains, together, tolerance, false) &&
                          lies_on(together, whole.chains, tolerance, is_area);
    return is_whole ? pieces.size() : 0;
}

// How many of the marks, from the first on, are the pieces of the whole; 0 if they are not.
std::size_t count_pieces(const Mark& whole, MarkRange marks, double tolerance) {
    constexpr std::size_t fewest_points = 100'000;
    if (whole.cells) {
        return count_raster_pieces(whole, marks, tolerance);
    }
    std::size_t points = 0;
    std::for_each(whole.chains.begin(), whole.chains.end(), [&](const auto& chain) { points += chain.size(); });
    return points >= fewest_points ? count_vector_pieces(whole, marks, tolerance) : 0;
}

bool is_cut_up(MarkRange wholes, MarkRange pieces, double tolerance) {
    for (std::size_t index = 0; index < wholes.size(); ++index) {
        const std::size_t count = count_pieces(wholes[index], pieces, tolerance);
        if (count == 0) {
            return false;
        }
        pieces = pieces.after(count);
    }
    return pieces.empty();
}

// Whether each of the marks is an opaque area, and like the mark just before or just after the hunk.
bool only_repeat(MarkRange extra, const MarkList& first, const Hunk& hunk, double tolerance) {
    const auto is_repeat = [&](const Mark& mark) {
        const auto is_like = [&](std::size_t other) {
            return other < first.size() && likeness_of(mark, first[other], tolerance, false).difference.empty();
        };
        const bool is_opaque_area = mark.kind == "area" && mark.levels.back() == 1;
        return is_opaque_area && (is_like(hunk.first.begin - 1) || is_like(hunk.first.end));
    };
    return extra.count_while(is_repeat) == extra.size();
}

}  // namespace

bool draw_alike(const MarkList& first, const MarkList& second, const Hunk& hunk, double tolerance) {
    const MarkRange ones(first, hunk.first);
    const MarkRange others(second, hunk.second);
    if (ones.empty() || others.empty()) {
        return only_repeat(ones.empty() ? others : ones, first, hunk, tolerance);
    }
    return ones.size() < others.size() ? is_cut_up(ones, others, tolerance) : is_cut_up(others, ones, tolerance);
}

}  // namespace metaglot::comparing
