#include "metaglot/formats/pdf/patterns.hpp"

#include <fmt/format.h>

#include <numeric>

#include "metaglot/formats/pdf/images.hpp"
#include "metaglot/formats/pdf/syntax.hpp"
#include "metaglot/ir/geometry/line_styles.hpp"
#include "metaglot/ir/geometry/textures.hpp"

namespace metaglot::pdf {
namespace {

std::string blend_function(const ir::Rgb& from, const ir::Rgb& to) {
    return fmt::format("<</FunctionType 2/Domain[0 1]/C0[{}]/C1[{}]/N 1>>", numbers(from), numbers(to));
}

// The colour at each position from 0 to `end`, with a blend between each two stops.
std::string colour_function(std::vector<ir::GradientStop> stops, double end) {
    constexpr double least_stage = 1e-6;
    stops.insert(stops.begin(), {0, stops.front().colour});
    stops.push_back({end, stops.back().colour});
    std::string functions;
    std::string bounds;
    std::string encodings;
    for (std::size_t stop = 1; stop < stops.size(); ++stop) {
        if (stops[stop].position - stops[stop - 1].position > least_stage * end) {
            bounds += functions.empty() ? "" : number(stops[stop - 1].position / end) + ' ';
            functions += blend_function(stops[stop - 1].colour, stops[stop].colour);
            encodings += "0 1 ";
        }
    }
    return fmt::format("<</FunctionType 3/Domain[0 1]/Functions[{}]/Bounds[{}]/Encode[{}]>>", functions, bounds,
                       encodings);
}

}  // namespace

std::vector<Reference> Patterns::for_brush(const ir::Brush& brush, const Place& place) {
    if (const auto* pattern = ir::texture_of<ir::Pattern>(brush)) {
        return {for_cells(*pattern, place)};
    }
    if (const auto* gradient = ir::texture_of<ir::Gradient>(brush)) {
        return {for_gradient(*gradient, place)};
    }
    std::vector<Reference> layers;
    for (const ir::HatchLines& lines : std::get<std::vector<ir::HatchLines>>(*brush.texture)) {
        layers.push_back(for_hatch(lines, brush.colour, place));
    }
    return layers;
}

// The cell is measured in spacings, and the line runs along its middle.
Reference Patterns::for_hatch(const ir::HatchLines& lines, const ir::Rgb& ink, const Place& place) {
    const double length =
        lines.dashes.empty() ? 1 : std::accumulate(lines.dashes.begin(), lines.dashes.end(), 0.0) / lines.spacing;
    Content cell(file_);
    cell.write(numbers(ink) + " RG 0 J ");
    cell.write({ir::hatch_width(lines, place.space.nominal_width()) / lines.spacing}, "w [");
    for (const double dash : lines.dashes) {
        cell.write({dash / lines.spacing}, "");
    }
    cell.write("] 0 d 0 0.5 m ");
    cell.write({length, 0.5}, "l S");
    const ir::Point along = lines.direction * lines.spacing;
    const ir::Point across = ir::perpendicular(along);
    return tiling(cell, {length, 1}, ir::frame(lines.origin - across / 2, along, across), place);
}

Reference Patterns::for_cells(const ir::Pattern& pattern, const Place& place) {
    Content cell(file_);
    cell.write(cell.use("XObject", image_of(pattern.cells)) + " Do\n");
    return tiling(cell, {1, 1}, pattern.placement, place);
}

Reference Patterns::image_of(const std::shared_ptr<const ir::Cells>& cells) {
    const auto [image, is_new] = images_.try_emplace(cells);
    if (is_new) {
        image->second = add_image(file_, *cells);
    }
    return image->second;
}

Reference Patterns::tiling(Content& cell, ir::Point size, const ir::Matrix& placement, const Place& place) {
    // The origin moves by whole cells to the page, which keeps the numbers small.
    const ir::Point corner = ir::inverse(placement).value_or(ir::Matrix{}) * place.space.view().low;
    const ir::Point shift{std::floor(corner.x / size.x) * size.x, std::floor(corner.y / size.y) * size.y};
    const std::string entries = fmt::format(
        "/Type/Pattern/PatternType 1/PaintType 1/TilingType 2/BBox[0 0 {0} {1}]/XStep {0}/YStep {1}/Matrix[{2}]{3}",
        number(size.x), number(size.y),
        numbers(place.to_default_space * place.space(placement * ir::translation(shift))), cell.resources());
    const auto [pattern, is_new] = known_.try_emplace(entries + cell.text());
    if (is_new) {
        pattern->second = cell.take_stream(entries);
    }
    return pattern->second;
}

// A drawing often returns to a gradient, which may be long.
Reference Patterns::function_for(const ir::Gradient& gradient, double end) {
    constexpr std::size_t most_remembered = 16;
    for (const auto& [known, function] : recent_gradients_) {
        if (ir::are_identical(known, gradient)) {
            return function;
        }
    }
    const auto [function, is_new] = known_.try_emplace(colour_function(gradient.stops, end));
    if (is_new) {
        function->second = file_.add(function->first);
    }
    recent_gradients_.emplace_front(gradient, function->second);
    recent_gradients_.resize(std::min(recent_gradients_.size(), most_remembered));
    return function->second;
}

Reference Patterns::for_gradient(const ir::Gradient& gradient, const Place& place) {
    const double end = std::max(gradient.stops.back().position, 1.0);
    const bool is_parallel = gradient.kind == ir::GradientKind::parallel;
    const std::string definition = fmt::format(
        "<</Type/Pattern/PatternType 2/Matrix[{}]/Shading<<{}/ColorSpace/DeviceRGB/Extend[true true]/Function {}>>>>",
        numbers(place.to_default_space * place.space(gradient.placement * ir::scaling(end, end))),
        is_parallel ? "/ShadingType 2/Coords[0 0 1 0]" : "/ShadingType 3/Coords[0 0 0 0 0 1]",
        function_for(gradient, end).text());
    const auto [pattern, is_new] = known_.try_emplace(definition);
    if (is_new) {
        pattern->second = file_.add(definition);
    }
    return pattern->second;
}

}  // namespace metaglot::pdf
