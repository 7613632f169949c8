#include "metaglot/pipeline/comparing/marks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "metaglot/ir/fonts/metrics.hpp"
#include "metaglot/ir/geometry/clips.hpp"
#include "metaglot/ir/geometry/line_styles.hpp"
#include "metaglot/ir/geometry/page_measures.hpp"
#include "metaglot/ir/geometry/path_operations.hpp"
#include "metaglot/ir/support/fields.hpp"
#include "metaglot/ir/support/text_form.hpp"
#include "metaglot/pipeline/comparing/elements.hpp"
#include "metaglot/pipeline/comparing/textures.hpp"

namespace metaglot::comparing {
namespace {

constexpr std::size_t usual_levels = 4;  // A colour and an opacity.

ir::Box box_around(const std::vector<ir::Point>& chain) {
    ir::Box box;
    std::ranges::for_each(chain, [&](ir::Point point) { box.add(point); });
    return box;
}

// A figure of eight has a signed area near zero, so a threshold keeps rounding from deciding its direction.
bool runs_clockwise(const std::vector<ir::Point>& loop) {
    const ir::Box box = box_around(loop);
    return ir::signed_area(loop) < -box.longer_side() * box.longer_side() / 200;
}

// Drawing outside a region is also said as drawing inside a frame around the page, with the region as a hole in it.
ir::ClipArea without_frame(ir::ClipArea area, const ir::Box& page) {
    const auto is_frame = [&](const ir::Subpath& loop) {
        const std::array corners = page.corners();
        return loop.points.size() == 4 && loop.bends.empty() &&
               std::all_of(corners.begin(), corners.end(),
                           [&](ir::Point corner) { return ir::encloses({loop}, corner); });
    };
    area.is_shield = area.is_shield != (std::erase_if(area.path, is_frame) % 2 == 1);
    return area;
}

}  // namespace

ir::Capabilities mark_capabilities() {
    using enum ir::Feature;
    return {.dialect = ir::Dialect::shapes,
            .features = ir::Features::of(instances, arcs, markers, text, rasters, turned_rasters, dashes, dots, hatches,
                                         hollow_interiors, hidden_edges, absolute_sizes, nominal_sizes, groups,
                                         background, clipping, locus_clipping, opacity, fine_colours, caps_and_joins,
                                         dash_dot_dot, defined_dashes, defined_hatches, patterns, gradients,
                                         triangular_gradients, beziers, conics, splines, figures, mixed_figure_edges,
                                         compound_lines, compound_text, skewed_text, transparent_cells, large_rasters),
            .hides_seams = false};
}

void MarkCollector::put(ir::Node& node) {
    objects.observe(node);
    if (const auto* page = node.as<ir::Page>()) {
        start_page(*page, node.origin);
    } else if (auto* shape = node.as<ir::Shape>()) {
        ir::Path flat = flattened(std::move(shape->path));
        if (shape->fill) {
            add_fill(flat, *shape->fill, node);
        }
        for (std::size_t part = 0; shape->stroke && part < flat.size(); ++part) {
            add_stroke(std::move(flat[part]), *shape->stroke, node);
        }
    } else if (const auto* run = node.as<ir::GlyphRun>()) {
        add_text(*run, node);
    } else if (auto* array = node.as<ir::CellArray>()) {
        add_raster(*array, node);
    } else if (node.is<ir::Symbols>() || node.is<ir::GeneralizedPrimitive>() || node.is<ir::Escape>() ||
               (node.is<ir::Opaque>() && node.as<ir::Opaque>()->kind == ir::OpaqueKind::element)) {
        // Another program may draw these elements, so they are compared too.
        keep({.kind = "element", .origin = node.origin, .picture = sheets.size() - 1, .details = ir::to_string(node)});
    }
}

void MarkCollector::start_page(const ir::Page& page, const ir::Origin& origin) {
    const ir::Box box = ir::Box::around(page.extent);
    sheets.push_back({box, terms_.tolerance.value_or(terms_.share * ir::tolerance_side(page)),
                      ir::hairline_width(ir::nominal_width(page), page.millimetres_per_unit)});
    Mark mark{.kind = "page",
              .origin = origin,
              .picture = sheets.size() - 1,
              .lengths = {box.low.x, box.low.y, box.high.x, box.high.y},
              .box = box,
              .millimetres_per_unit = page.millimetres_per_unit};
    mark.add_colour(page.background);
    keep(mark);
    follow_clip({});
}

ir::Path MarkCollector::flattened(ir::Path path) const {
    if (!ir::has_bends(path)) {
        return path;
    }
    const Sheet& sheet = sheets.back();
    return ir::Flattener(std::max(sheet.tolerance / 4, sheet.page.longer_side() * 1e-7))(path);
}

void MarkCollector::add_raster(ir::CellArray& array, const ir::Node& node) {
    constexpr ir::Integer fewest_cells_to_cut = 16384;
    Mark mark{.kind = "raster", .chains = {{array.p, array.r, array.q, array.p + (array.q - array.r)}}};
    mark.add_frame(ir::frame(array.p, array.q, array.r));
    if (terms_.as_rendered && array.cells.columns * array.cells.rows >= fewest_cells_to_cut) {
        mark.cells = std::make_shared<ir::Cells>(array.cells);
    }
    mark.details = summary_of(std::move(array.cells));
    add(std::move(mark), node);
}

// Each family of a hatch's lines is a mark of its own.
void MarkCollector::add_fill(const ir::Path& flat, const ir::Brush& brush, const ir::Node& node) {
    Mark mark{.kind = "area"};
    mark.levels.reserve(usual_levels);
    for (const ir::Subpath& loop : flat) {
        std::vector<ir::Point>& chain = mark.chains.emplace_back();
        chain.reserve(loop.points.size() + 1);
        chain = loop.points;
        if (!chain.empty() && chain.back() != chain.front()) {
            chain.push_back(chain.front());
        }
    }
    mark.add_colour(brush.colour);
    const ir::Box seen = brush.texture ? ir::intersection(ir::bounds_of(flat), sheets.back().page) : ir::Box();
    if (const auto* families = ir::texture_of<std::vector<ir::HatchLines>>(brush)) {
        for (const ir::HatchLines& lines : *families) {
            Mark layer = mark;
            add_hatch(layer, lines, seen);
            add(std::move(layer), node);
        }
        return;
    }
    if (const auto* pattern = ir::texture_of<ir::Pattern>(brush)) {
        add_pattern(mark, *pattern, seen);
    } else if (const auto* gradient = ir::texture_of<ir::Gradient>(brush)) {
        add_gradient(mark, *gradient);
    }
    add(std::move(mark), node);
}

void MarkCollector::add_stroke(ir::Subpath flat, const ir::Pen& pen, const ir::Node& node) {
    Mark mark{.kind = "line", .lengths = pen.dashes};
    mark.levels.reserve(usual_levels);
    mark.chains.push_back(flat.closed ? ir::chain_of(flat) : std::move(flat.points));
    const std::vector<ir::Point>& chain = mark.chains.front();
    if (chain.empty()) {
        return;
    }
    if (!pen.dashes.empty()) {
        const double cycle = std::accumulate(pen.dashes.begin(), pen.dashes.end(), 0.0);
        const double phase = pen.dash_offset - std::floor(pen.dash_offset + 1e-5);
        mark.lengths.insert(mark.lengths.end(), {chain.front().x, chain.front().y, phase * cycle});
    }
    mark.lengths.push_back(terms_.as_rendered && pen.width.value == 0 ? sheets.back().hairline_width : pen.width.value);
    mark.add_colour(pen.colour);
    const bool has_ends =
        chain.size() < 3 || !pen.dashes.empty() || ir::length(chain.back() - chain.front()) > sheets.back().tolerance;
    if (!pen.dashes.empty() && ir::length(chain.back() - chain.front()) <= sheets.back().tolerance &&
        runs_clockwise(chain)) {
        mark.details += "clockwise ";
    }
    if (has_ends && pen.cap != ir::Cap::butt) {
        mark.details += fmt::format("cap {} ", static_cast<int>(pen.cap));
    }
    if (chain.size() > 2 && pen.join != ir::Join::round) {
        mark.details += fmt::format("join {} to {:.4g}", static_cast<int>(pen.join), pen.mitre_limit);
    }
    const ir::Box ink = box_around(chain).grown(pen.width.value / 2);
    add(std::move(mark), node, ink);
}

void MarkCollector::add_text(const ir::GlyphRun& run, const ir::Node& node) {
    const ir::Font& font = run.font;
    const ir::Matrix frame = run.placement * ir::scaling(run.width, 1);
    Mark mark{
        .kind = "text",
        .chains = {{frame * ir::Point{0, 1}, frame * ir::Point{}, frame * ir::Point{1, 0}, frame * ir::Point{1, 1}}}};
    mark.add_frame(terms_.as_rendered ? frame : run.placement);
    mark.add_colour(run.colour);
    // The characters of the Symbol font are rendered as Unicode, from a serif font.
    const bool is_serif = terms_.as_rendered && font.family == ir::FontFamily::symbol;
    mark.details =
        run.text + '\0' +
        fmt::format("{} {} {} {}", ir::is_standard(font) ? "" : font.name,
                    static_cast<int>(is_serif ? ir::FontFamily::serif : font.family), font.bold, font.italic);
    // A clip counts where it does for the passes.
    const ir::Box cell{{0, ir::bottom_line}, {1, ir::top_line}};
    add(std::move(mark), node, cell.transformed(frame * ir::scaling(1, ir::cap_height(font))));
}

void MarkCollector::keep(const Mark& mark) {
    if (terms_.expected != nullptr && marks.empty() && matched < terms_.expected->size()) {
        terms_.expected->unpack(matched, expected_);
        const MarkComparison likeness = likeness_of(expected_, mark, sheets.back().tolerance, false);
        if (likeness.difference.empty()) {
            ++matched;
            deviation = std::max(deviation, likeness.distance);
            return;
        }
    }
    marks.push_back(mark);
}

void MarkCollector::follow_clip(const std::shared_ptr<const ir::Clip>& clip) {
    if (std::exchange(clip_, clip) == clip) {
        return;
    }
    outlines_.clear();
    for (std::size_t area = 0; clip && area < clip->size(); ++area) {
        ClipOutline outline{without_frame((*clip)[area], sheets.back().page)};
        if (terms_.as_rendered && !outline.area.path.empty() && ir::has_no_area(outline.area.path)) {
            outline.area.path.clear();
        }
        outline.bounds = ir::bounds_of(outline.area.path);
        for (ir::Subpath& loop : flattened(outline.area.path)) {
            loop.closed = true;
            outline.hash = hash_of_points(ir::combined(outline.hash, loop.points.size()), loop.points);
            outline.chains.push_back(ir::chain_of(loop));
        }
        outlines_.push_back(std::make_shared<ClipOutline>(std::move(outline)));
    }
}

void MarkCollector::add(Mark mark, const ir::Node& node, const std::optional<ir::Box>& ink) {
    const Sheet& sheet = sheets.back();
    mark.origin = node.origin;
    mark.picture = sheets.size() - 1;
    mark.levels.push_back(node.style->opacity);
    for (const std::vector<ir::Point>& chain : mark.chains) {
        mark.box.add(box_around(chain));
    }
    follow_clip(node.style->clip);
    // Rounding must not decide whether a mark that just touches the edge of a clip is cut.
    const double slack = terms_.as_rendered ? sheet.tolerance / 4 : 0;
    for (const std::shared_ptr<const ClipOutline>& outline : outlines_) {
        const ir::ClipArea& area = outline->area;
        const auto coverage_of = [&](const ir::Box& box) {
            return ir::coverage_of(area.path, outline->bounds, area.is_shield, box);
        };
        const ir::Coverage coverage = coverage_of(ink.value_or(mark.box).grown(-slack));
        if (coverage == ir::Coverage::hidden) {
            return;
        }
        if (coverage == ir::Coverage::partial &&
            coverage_of(sheet.page.grown(-sheet.tolerance)) != ir::Coverage::whole) {
            mark.details += area.is_shield ? " shielded" : "";
            mark.clip.push_back(outline);
        }
    }
    if (objects.is_in_visible_object() && !(terms_.as_rendered && node.style->opacity == 0)) {
        objects.add_content(mark.box);
        keep(mark);
    }
}

}  // namespace metaglot::comparing
