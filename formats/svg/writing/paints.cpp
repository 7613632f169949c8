#include "metaglot/formats/svg/writing/paints.hpp"

#include <fmt/core.h>

#include "metaglot/formats/svg/window_queries.hpp"
#include "metaglot/formats/svg/writing/tiles.hpp"
#include "metaglot/ir/codes/fill_approximated.hpp"
#include "metaglot/ir/geometry/geometry.hpp"
#include "metaglot/ir/geometry/textures.hpp"

namespace metaglot::svg {
namespace {

std::string fill_with(const std::string& id) {
    return fmt::format(R"svg( fill="url(#{})")svg", id);
}

bool is_long(const ir::Brush& brush) {
    constexpr std::size_t few = 16;
    const auto* gradient = ir::texture_of<ir::Gradient>(brush);
    const auto* families = ir::texture_of<std::vector<ir::HatchLines>>(brush);
    return (gradient != nullptr && gradient->stops.size() > few) || (families != nullptr && families->size() > few);
}

}  // namespace

void Paints::forget() {
    recent_patterns_.clear();
    recent_fills_.clear();
    pen_.reset();
    brush_.reset();
}

const std::vector<std::string>& Paints::fills(const ir::Brush& brush, const ir::Box& area) {
    if (!brush_ || brush_->texture != brush.texture || brush_->colour != brush.colour) {
        choose_fills(brush, area);
    }
    if (is_enlarged_) {
        state_.report(ir::code::fill_approximated, "a hatch or pattern that is too fine for renderers was enlarged");
    }
    state_.references += brush.texture ? fills_.size() : 0;
    return fills_;
}

// A long gradient or hatch is not written again each time that a drawing returns to it.
void Paints::choose_fills(const ir::Brush& brush, const ir::Box& area) {
    constexpr std::size_t most_remembered = 16;
    if (!is_long(brush)) {
        define_fills(brush, area);
        return;
    }
    for (const DefinedFills& known : recent_fills_) {
        if (known.brush.colour == brush.colour && ir::are_identical(*known.brush.texture, *brush.texture)) {
            brush_ = brush;
            fills_ = known.fills;
            is_enlarged_ = known.is_enlarged;
            return;
        }
    }
    define_fills(brush, area);
    if (brush_) {
        recent_fills_.push_front({brush, fills_, is_enlarged_});
        recent_fills_.resize(std::min(recent_fills_.size(), most_remembered));
    }
}

void Paints::define_fills(const ir::Brush& brush, const ir::Box& area) {
    brush_ = brush;
    fills_.clear();
    is_enlarged_ = false;
    const ir::Box on_page = ir::intersection(area, state_.space().view());
    const ir::Box seen = state_.in_segment ? area : (on_page.empty() ? state_.space().view() : on_page);
    if (const auto* families = ir::texture_of<std::vector<ir::HatchLines>>(brush)) {
        for (const ir::HatchLines& lines : *families) {
            add_tile(define_hatch(state_, lines, brush.colour, seen));
        }
    } else if (const auto* pattern = ir::texture_of<ir::Pattern>(brush)) {
        add_tile(tile_for(*pattern, seen));
    } else if (const auto* gradient = ir::texture_of<ir::Gradient>(brush)) {
        fills_.push_back(fill_with(define_gradient(*gradient)));
    } else {
        fills_.push_back(" fill=\"" + colour(brush.colour) + '"');
    }
    if (fills_.empty()) {
        fills_.emplace_back();
    }
}

void Paints::add_tile(const TileDefinition& tile) {
    fills_.push_back(fill_with(tile.id));
    is_enlarged_ = is_enlarged_ || tile.is_enlarged;
    if (tile.is_cropped) {
        brush_.reset();
    }
}

TileDefinition Paints::tile_for(const ir::Pattern& pattern, const ir::Box& seen) {
    constexpr std::size_t most_remembered = 256;
    for (const auto& [known, tile] : recent_patterns_) {
        if (known.cells == pattern.cells && known.placement == pattern.placement) {
            return tile;
        }
    }
    TileDefinition tile = define_pattern(state_, pattern, seen);
    if (!tile.is_cropped) {
        recent_patterns_.emplace_front(pattern, tile);
        recent_patterns_.resize(std::min(recent_patterns_.size(), most_remembered));
    }
    return tile;
}

std::string Paints::define_gradient(const ir::Gradient& gradient) {
    std::string id = state_.ids.generate_id();
    const bool is_linear = gradient.kind == ir::GradientKind::parallel;
    const std::string_view tag = is_linear ? "linearGradient" : "radialGradient";
    const double reach = std::max(gradient.stops.back().position, 1.0);
    ir::Output& output = state_.output;
    output.write(fmt::format(R"(<{} id="{}" gradientUnits="userSpaceOnUse" {}="{}" gradientTransform="{}">)", tag, id,
                             is_linear ? R"(x1="0" y1="0" y2="0" x2)" : R"(cx="0" cy="0" r)", number(reach),
                             matrix(state_.space()(gradient.placement))));
    for (const ir::GradientStop& stop : gradient.stops) {
        output.write(
            fmt::format(R"(<stop offset="{}" stop-color="{}"/>)", number(stop.position / reach), colour(stop.colour)));
    }
    output.write(fmt::format("</{}>\n", tag));
    state_.elements += 1 + gradient.stops.size();
    return id;
}

std::string hairline_style() {
    return fmt::format(
        "@supports (vector-effect:non-scaling-stroke){{"
        ".hairline,.hairline>*{{vector-effect:non-scaling-stroke;stroke-width:1px}}"
        "{}{{.hairline,.hairline>*{{stroke-width:.3px}}}}}}",
        in_thumbnail);
}

const std::string& Paints::stroke(const ir::Pen& pen) {
    const ir::UserSpace& space = state_.space();
    const double hairline = state_.hairline_width * space.nominal_width();
    const double width = space.drawable_width(pen.width.value, hairline, *state_.origin, state_.context.diagnostics);
    if (pen_ == pen) {
        return stroke_;
    }
    pen_ = pen;
    const double scale = space.scale();
    stroke_.assign(R"( stroke=")").append(colour(pen.colour)).append("\"");
    if (const std::string written = number(width * scale); written != "1") {
        stroke_.append(R"( stroke-width=")").append(written).append("\"");
    }
    stroke_.append(dash_attributes(pen.dashes, pen.dash_offset, scale));
    if (width > pen.width.value && pen.dashes.empty()) {
        stroke_ += R"( class="hairline")";  // Not for dashed lines: the dashes would be in pixels.
    }
    if (pen.cap != ir::Cap::butt) {
        stroke_ += pen.cap == ir::Cap::square ? R"( stroke-linecap="square")" : R"( stroke-linecap="round")";
    }
    if (pen.join == ir::Join::mitre) {
        stroke_ += fmt::format(R"( stroke-linejoin="miter" stroke-miterlimit="{}")", number(pen.mitre_limit));
    } else if (pen.join == ir::Join::bevel) {
        stroke_ += R"( stroke-linejoin="bevel")";
    }
    return stroke_;
}

}  // namespace metaglot::svg
