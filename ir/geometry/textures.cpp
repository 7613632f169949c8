#include "metaglot/ir/geometry/textures.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <memory>
#include <numeric>
#include <tuple>
#include <utility>
#include <vector>

#include "metaglot/ir/colour/colours.hpp"
#include "metaglot/ir/geometry/geometry.hpp"
#include "metaglot/ir/rasters/runs.hpp"

namespace metaglot::ir {
namespace {

// The cells of a pattern that are kept along one of its axes, and where they go. Places count the pattern's own cells.
struct KeptCells {
    Integer first = 0;
    Integer count = 0;  // They wrap around at the end of the pattern.
    double start = 0;
    double length = 0;
};

// What shows lies between `low` and `high`.
KeptCells kept_cells(Integer cells, double low, double high) {
    const auto period = static_cast<double>(cells);
    const double span = high - low;
    if (!(span > 0 && span < period / 2 && std::abs(low) < 0x1p50)) {
        return {0, cells, 0, period};
    }
    const double first = std::floor(low);
    const double last = std::floor(high);
    KeptCells kept{.first = static_cast<Integer>(first - std::floor(first / period) * period),
                   .count = static_cast<Integer>(last - first) + 1,
                   .start = first,
                   .length = last - first + 1};
    // Cells that are larger than what shows are narrowed, towards the border between them.
    if (span < 1) {
        kept.start = (kept.count == 1 ? low + span / 2 : last) - span;
        kept.length = 2 * span;
    }
    return kept;
}

Cells wrapped_window(const Cells& cells, const KeptCells& across, const KeptCells& down) {
    Cells window = empty_like(cells, across.count, down.count);
    const auto copy = [&](CellCursor cursor, Integer skipped, Integer count) {
        cursor.skip(skipped);
        cursor.read(count, [&](const CellRun& run) { append(window, run.cell, run.length); });
    };
    const Integer before_wrap = std::min(across.count, cells.columns - across.first);
    CellCursor row_start(cells);
    row_start.skip(down.first * cells.columns);
    for (Integer row = down.first; row < down.first + down.count; ++row) {
        if (row == cells.rows) {
            row_start = CellCursor(cells);
        }
        copy(row_start, across.first, before_wrap);
        copy(row_start, 0, across.count - before_wrap);
        row_start.skip(cells.columns);
    }
    return window;
}

std::optional<Texture> shortened_pattern(const Pattern& pattern, const Box& seen, double longest_period) {
    const Cells& cells = *pattern.cells;
    const Matrix from_cells = pattern.placement * frame({0, 1}, {1 / static_cast<double>(cells.columns), 0},
                                                        {0, -1 / static_cast<double>(cells.rows)});
    const std::optional<Matrix> to_cells = inverse(from_cells);
    if (!to_cells || cells.runs.empty() ||
        std::max(length(x_axis_of(pattern.placement)), length(y_axis_of(pattern.placement))) <= longest_period) {
        return std::nullopt;
    }
    const Box shown = seen.transformed(*to_cells);
    const KeptCells across = kept_cells(cells.columns, shown.low.x, shown.high.x);
    const KeptCells down = kept_cells(cells.rows, shown.low.y, shown.high.y);
    return Pattern{std::make_shared<Cells>(wrapped_window(cells, across, down)),
                   from_cells * frame({across.start, down.start + down.length}, {across.length, 0}, {0, -down.length})};
}

// Of lines that far apart, only the nearest can show.
std::optional<Texture> shortened_hatch(std::vector<HatchLines> families, const Box& seen, double longest_period) {
    const double spacing = std::max(longest_period, 2 * length(seen.size()));
    bool is_changed = false;
    for (HatchLines& lines : families) {
        if (lines.spacing > spacing) {
            const Point across = perpendicular(lines.direction);
            const double centre = dot(between(seen.low, seen.high, 0.5) - lines.origin, across);
            const double from_nearest = std::clamp(std::remainder(centre, lines.spacing), -spacing / 2, spacing / 2);
            lines.origin = lines.origin + across * (centre - from_nearest);
            lines.spacing = spacing;
            is_changed = true;
        }
    }
    return is_changed ? std::optional<Texture>(std::move(families)) : std::nullopt;
}

}  // namespace

double shortest_period(const Brush& brush) {
    if (const auto* pattern = texture_of<Pattern>(brush)) {
        const double longer = std::max(length(x_axis_of(pattern->placement)), length(y_axis_of(pattern->placement)));
        return longer > 0 ? std::abs(determinant(pattern->placement)) / longer : 0;
    }
    double period = HUGE_VAL;
    if (const auto* families = texture_of<std::vector<HatchLines>>(brush)) {
        for (const HatchLines& lines : *families) {
            const double cycle = std::accumulate(lines.dashes.begin(), lines.dashes.end(), 0.0);
            period = std::min({period, lines.spacing, lines.dashes.empty() ? HUGE_VAL : cycle});
        }
    }
    return period;
}

Rgb colour_at(const Gradient& gradient, double position) {
    const auto& stops = gradient.stops;
    const auto after =
        std::find_if(stops.begin(), stops.end(), [&](const GradientStop& stop) { return stop.position > position; });
    if (after == stops.begin() || after == stops.end()) {
        return after == stops.begin() ? stops.front().colour : stops.back().colour;
    }
    const GradientStop& before = *std::prev(after);
    return mix(before.colour, after->colour, (position - before.position) / (after->position - before.position));
}

Rgb overall_colour(const Brush& brush) {
    Rgb mean = brush.colour;
    if (const auto* pattern = texture_of<Pattern>(brush)) {
        double count = 0;
        for (const CellRun& run : pattern->cells->runs) {
            count += run.length;
            mean = mix(mean, to_rgb(run.cell), run.length / count);
        }
    }
    return mean;
}

std::optional<Brush> with_shorter_period(const Brush& brush, const Box& seen, double longest_period) {
    if (seen.empty()) {
        return std::nullopt;
    }
    std::optional<Texture> texture;
    if (const auto* pattern = texture_of<Pattern>(brush)) {
        texture = shortened_pattern(*pattern, seen, longest_period);
    } else if (const auto* families = texture_of<std::vector<HatchLines>>(brush)) {
        texture = shortened_hatch(*families, seen, longest_period);
    }
    if (!texture) {
        return std::nullopt;
    }
    Brush shorter = brush;
    shorter.texture = std::make_shared<Texture>(std::move(*texture));
    return shorter;
}

bool are_identical(const Gradient& first, const Gradient& second) {
    const auto fields = [](const GradientStop& stop) { return std::tie(stop.position, stop.colour); };
    return first.kind == second.kind && first.placement == second.placement &&
           std::ranges::equal(first.stops, second.stops, {}, fields, fields);
}

bool are_identical(const Texture& first, const Texture& second) {
    using Hatch = std::vector<HatchLines>;
    const auto fields = [](const HatchLines& lines) {
        return std::tie(lines.origin, lines.direction, lines.spacing, lines.line_type, lines.dashes);
    };
    if (std::holds_alternative<Hatch>(first) && std::holds_alternative<Hatch>(second)) {
        return std::ranges::equal(std::get<Hatch>(first), std::get<Hatch>(second), {}, fields, fields);
    }
    return std::holds_alternative<Gradient>(first) && std::holds_alternative<Gradient>(second) &&
           are_identical(std::get<Gradient>(first), std::get<Gradient>(second));
}

}  // namespace metaglot::ir
