#include "metaglot/passes/leave/emit/table_writer.hpp"

#include <algorithm>
#include <numeric>
#include <set>
#include <span>

#include "metaglot/ir/codes/colour_approximated.hpp"
#include "metaglot/ir/codes/line_style_approximated.hpp"
#include "metaglot/ir/colour/colours.hpp"
#include "metaglot/ir/geometry/clips.hpp"
#include "metaglot/ir/geometry/line_styles.hpp"
#include "metaglot/ir/geometry/transform.hpp"
#include "metaglot/ir/rasters/runs.hpp"
#include "metaglot/ir/support/reals.hpp"
#include "metaglot/passes/support/rasters.hpp"
#include "metaglot/passes/support/styled_pass.hpp"

namespace metaglot::passes {

namespace set = ir::set;

namespace {

// The length of which each dash and gap is written as a whole multiple.
double dash_unit(const std::vector<double>& lengths, double cycle) {
    constexpr double most_parts = 30000;
    constexpr int most_parts_of_shortest = 100;
    double shortest = cycle;
    for (const double length : lengths) {
        shortest = length > 0 ? std::min(shortest, length) : shortest;
    }
    for (int parts = 1; parts <= most_parts_of_shortest && cycle / shortest * parts <= most_parts; ++parts) {
        const double unit = shortest / parts;
        const auto is_multiple = [&](double length) { return std::abs(std::remainder(length, unit)) <= 1e-6 * cycle; };
        if (std::all_of(lengths.begin(), lengths.end(), is_multiple)) {
            return unit;
        }
    }
    return cycle / most_parts;
}

struct ClipParts {
    std::optional<ir::Box> rectangle;
    std::vector<const ir::ClipArea*> regions;
};

ClipParts parts_of_clip(const ir::Clip& clip) {
    ClipParts parts;
    for (const ir::ClipArea& area : clip) {
        const std::optional<ir::Box> box = area.is_shield ? std::nullopt : ir::rectangle_of(area.path);
        if (box && !parts.rectangle) {
            parts.rectangle = box;
        } else {
            parts.regions.push_back(&area);
        }
    }
    return parts;
}

bool is_same_region(const ir::ClipArea* first, const ir::ClipArea* second) {
    return first->is_shield == second->is_shield && ir::are_identical(first->path, second->path);
}

}  // namespace

void TableWriter::restart() {
    clip_.reset();
    defined_regions_.clear();
    active_regions_ = 0;
    opacity_ = 1;
    line_types_.clear();
    hatches_.clear();
    texture_.reset();
    text_path_.reset();
    scores_.clear();
}

void TableWriter::set_controls(const ir::Style& style) {
    if (style.clip != clip_) {
        const ir::Clip none;
        set_clip(clip_ ? *clip_ : none, style.clip ? *style.clip : none);
        clip_ = style.clip;
    }
    if (style.opacity != opacity_) {
        constexpr ir::Integer alpha = 45;
        opacity_ = style.opacity;
        out_.emit(ir::Escape{alpha, {{{ir::DataType::real, {opacity_}}}}});
    }
    out_.set(set::transparency, style.gap_colour ? ir::Switch::off : ir::Switch::on);
    if (style.gap_colour) {
        out_.set(set::auxiliary_colour, out_.colour(*style.gap_colour));
    }
}

// Regions may be long, so they are not defined again where only the rectangle changes.
void TableWriter::set_clip(const ir::Clip& previous, const ir::Clip& clip) {
    constexpr ir::Integer off = 1;
    constexpr ir::Integer keep_inside = 2;
    constexpr ir::Integer keep_outside = 3;
    const ClipParts parts = parts_of_clip(clip);
    const bool has_new_regions = !std::ranges::equal(parts.regions, parts_of_clip(previous).regions, is_same_region);
    for (; has_new_regions && active_regions_ > 0; --active_regions_) {
        out_.emit(ir::RegionMode{reserved_regions_ + active_regions_, off});
    }
    if (parts.rectangle) {
        out_.set(set::clip_rectangle, {parts.rectangle->low, parts.rectangle->high});
    }
    for (const ir::ClipArea* area :
         has_new_regions ? std::span(parts.regions) : std::span<const ir::ClipArea* const>()) {
        const ir::Integer region = reserved_regions_ + ++active_regions_;
        define_region(region, area->path);
        out_.emit(ir::RegionMode{region, area->is_shield ? keep_outside : keep_inside});
    }
    out_.set(set::clipping, parts.rectangle ? ir::Switch::on : ir::Switch::off);
}

// A region that was only switched off is still defined.
void TableWriter::define_region(ir::Integer index, const ir::Path& area) {
    const auto [defined, is_new] = defined_regions_.try_emplace(index);
    if (!is_new && ir::are_identical(defined->second, area)) {
        return;
    }
    defined->second = area;
    highest_region_ = std::max(highest_region_, index);
    out_.emit(ir::BeginRegion{index});
    emit_lines(area, true);
    out_.emit(ir::End{ir::Bracket::region});
}

// A loop with curves is written like a closed figure: as lines and curves, with NEW REGION between loops.
void TableWriter::emit_lines(const ir::Path& path, bool as_areas) {
    for (const ir::Subpath& subpath : path) {
        if (as_areas && subpath.bends.empty()) {
            if (ir::NodeValue area = ir::area_of({subpath}); out_.make_legal(area)) {
                out_.emit(std::move(area));
            }
            continue;
        }
        for (ir::NodeValue& primitive : ir::primitives_along(subpath)) {
            out_.emit(std::move(primitive));
        }
        if (as_areas && &subpath != &path.back()) {
            out_.emit(ir::FigureMark{ir::FigureStep::new_region});
        }
    }
}

ir::Integer TableWriter::line_type(ir::Integer type, const std::vector<double>& dashes) {
    if (dashes.empty()) {
        return type;
    }
    const auto [entry, is_new] = line_types_.try_emplace(dashes, -definitions_ - 1);
    if (is_new) {
        ir::DashDefinition definition{-++definitions_, std::accumulate(dashes.begin(), dashes.end(), 0.0), {}};
        const double unit = dash_unit(dashes, definition.cycle);
        for (const double length : dashes) {
            definition.parts.push_back(ir::clamped_integer(length / unit + 0.5, 0, INT16_MAX));
            if (length > 0 && definition.parts.back() == 0) {
                out_.report(ir::code::line_style_approximated,
                            "a dash or gap is too small a part of its cycle to keep");
            }
        }
        out_.set_size(set::line_width_mode, set::line_width, {definition.cycle, false});
        out_.emit(std::move(definition));
    }
    return entry->second;
}

ir::Integer TableWriter::hatch(const ir::HatchLines& lines) {
    const ir::Integer type = line_type(lines.line_type, lines.dashes);
    out_.set(set::fill_reference, lines.origin);
    const auto [entry, is_new] =
        hatches_.try_emplace({lines.direction.x, lines.direction.y, lines.spacing, type}, -definitions_ - 1);
    if (is_new) {
        out_.emit(ir::HatchDefinition{-++definitions_,
                                      ir::Switch::off,
                                      lines.direction,
                                      ir::perpendicular(lines.direction),
                                      lines.spacing,
                                      {1},
                                      {type}});
    }
    return entry->second;
}

void TableWriter::set_texture(const std::shared_ptr<const ir::Texture>& texture) {
    const bool is_new = std::exchange(texture_, texture) != texture;
    if (const auto* pattern = std::get_if<ir::Pattern>(texture.get())) {
        ir::Cells cells = direct_cells(*pattern->cells);
        if (is_new) {
            out_.emit(ir::PatternDefinition{++definitions_, std::move(cells)});
            out_.set(set::pattern, definitions_);
        }
        out_.set(set::pattern_size, {ir::y_axis_of(pattern->placement), ir::x_axis_of(pattern->placement)});
        out_.set(set::fill_reference, ir::origin_of(pattern->placement));
    } else if (const auto* gradient = std::get_if<ir::Gradient>(texture.get())) {
        ir::InterpolatedInterior interior{static_cast<ir::Integer>(gradient->kind),
                                          {ir::x_axis_of(gradient->placement), ir::y_axis_of(gradient->placement)}};
        if (gradient->kind == ir::GradientKind::parallel) {
            interior.offsets = {ir::parallel_step(*gradient)};
        }
        for (const ir::GradientStop& stop : gradient->stops) {
            if (!interior.colours.empty() && gradient->kind != ir::GradientKind::triangular) {
                interior.stages.push_back(stop.position);
            }
            interior.colours.push_back(out_.colour(stop.colour));
        }
        if (is_new) {
            out_.emit(std::move(interior));
        }
        out_.set(set::fill_reference, ir::origin_of(gradient->placement));
    }
}

ir::Cells TableWriter::direct_cells(ir::Cells cells) {
    ir::Cell spare{0, 0, 0, 255};
    if (ir::has_colour(cells, is_unpainted)) {
        std::set<ir::Cell> used;
        ir::for_each_colour(cells, [&](const ir::Cell& cell) { used.insert(cell); });
        for (std::uint32_t code = 0; used.contains(spare) && code < 1U << 24; ++code) {
            spare = {code >> 16, code >> 8 & 255, code & 255, 255};
        }
        set_transparent_colour(ir::to_rgb(spare));
    } else {
        set_transparent_colour(std::nullopt);
    }
    if (ir::has_colour(cells, is_translucent)) {
        out_.report(ir::code::colour_approximated, "translucent cells were blended with the background");
    }
    cells.form = ir::ColourForm::direct3;
    ir::recolour(cells, [&](ir::Cell cell) {
        if (!is_opaque(cell)) {
            cell =
                is_unpainted(cell) ? spare : ir::to_cell(ir::mix(page_.background, ir::to_rgb(cell), cell[3] / 255.0));
        }
        return ir::Cell{cell[0], cell[1], cell[2], 0};
    });
    return cells;
}

void TableWriter::set_transparent_colour(const std::optional<ir::Rgb>& colour) {
    if (std::exchange(has_transparent_colour_, colour.has_value()) || colour) {
        out_.set(set::transparent_cell_colour,
                 {colour ? ir::Switch::on : ir::Switch::off, out_.colour(colour.value_or(ir::black))});
    }
}

void TableWriter::set_scores(const std::vector<ir::Integer>& scores) {
    if (scores != scores_) {
        ir::TextScores change;
        for (const ir::Integer type : {1, 2, 3, 4}) {
            change.scores.push_back(
                {type, std::count(scores.begin(), scores.end(), type) > 0 ? ir::Switch::on : ir::Switch::off});
        }
        scores_ = scores;
        out_.emit(std::move(change));
    }
}

void TableWriter::set_text_path(const ir::Label& label) {
    out_.set(set::text_path_mode, label.path_mode);
    if (label.path && std::exchange(text_path_, label.path) != label.path) {
        out_.emit(ir::Begin{ir::Bracket::text_path});
        emit_lines(label.path->line, false);
        out_.emit(ir::End{ir::Bracket::text_path});
    }
}

}  // namespace metaglot::passes
