#include "metaglot/formats/svg/paints.hpp"

#include <fmt/core.h>

#include <numeric>

#include "metaglot/formats/svg/png_image.hpp"
#include "metaglot/formats/svg/syntax.hpp"
#include "metaglot/ir/geometry.hpp"

namespace metaglot::svg {
namespace {

// In nominal widths. A line below the first would vanish when the whole page is shown; one below the second fades
// in a thumbnail.
constexpr double hairline_below = 0.25;
constexpr double thinnest_stated = 1.3;
// Tiles are described in units of this size, since renderers round a tile's own dimensions.
constexpr double tile_units = 100;

std::string dash_array(const std::vector<double>& dashes, double scale) {
    std::string lengths;
    for (const double length : dashes) {
        lengths += (lengths.empty() ? "" : " ") + number(length * scale);
    }
    return dashes.empty() ? "" : fmt::format(R"( stroke-dasharray="{}")", lengths);
}

double cycle_of(const std::vector<double>& dashes) {
    return std::accumulate(dashes.begin(), dashes.end(), 0.0);
}

}  // namespace

void Paints::set_nominal_width(double nominal) {
    nominal_ = nominal;
    pen_.reset();
    brush_.reset();
}

std::string Paints::new_id() {
    return fmt::format("{}{}", own_prefix, ++ids_);
}

const std::vector<std::string>& Paints::fills(const ir::Brush& brush) {
    if (brush_ && brush_->texture == brush.texture && brush_->colour == brush.colour) {
        return fills_;
    }
    brush_ = brush;
    fills_.clear();
    if (const auto* families = ir::texture_of<std::vector<ir::HatchLines>>(brush)) {
        for (const ir::HatchLines& lines : *families) {
            fills_.push_back(define(lines, brush.colour));
        }
    } else if (const auto* pattern = ir::texture_of<ir::Pattern>(brush)) {
        fills_.push_back(fill_for(*pattern));
    } else if (const auto* gradient = ir::texture_of<ir::Gradient>(brush)) {
        fills_.push_back(define(*gradient));
    } else {
        fills_.push_back(colour(brush.colour));
    }
    return fills_;
}

std::string Paints::fill_for(const ir::Pattern& pattern) {
    constexpr std::size_t most_remembered = 256;
    for (const auto& [known, fill] : recent_patterns_) {
        if (known.cells == pattern.cells && known.placement == pattern.placement) {
            return fill;
        }
    }
    if (recent_patterns_.size() == most_remembered) {
        recent_patterns_.pop_back();
    }
    return recent_patterns_.emplace_front(pattern, define(pattern)).second;
}

std::string Paints::define(const ir::HatchLines& lines, const ir::Rgb& ink) {
    const std::string id = new_id();
    const double unit = lines.spacing / tile_units;
    const ir::Point across = ir::perpendicular(lines.direction);
    const std::string width = number(lines.dashes.empty() ? tile_units : cycle_of(lines.dashes) / unit);
    output_.write(fmt::format(
        R"(<pattern id="{0}" patternUnits="userSpaceOnUse" width="{1}" height="{2}" patternTransform="{3}">)"
        R"(<path d="M0,{4}H{1}" stroke="{5}" stroke-width="{6}"{7}/></pattern>)"
        "\n",
        id, width, tile_units,
        matrix(ir::frame(lines.origin - across * (lines.spacing / 2), lines.direction * unit, across * unit)),
        tile_units / 2, colour(ink), number(std::min(1.5 * nominal_ / unit, tile_units / 2)),
        dash_array(lines.dashes, 1 / unit)));
    return fmt::format("url(#{})", id);
}

std::string Paints::define(const ir::Pattern& pattern) {
    constexpr ir::Integer least_side = 128;
    const std::string id = new_id();
    const ir::Matrix from_top = ir::frame({0, 1}, {1 / tile_units, 0}, {0, -1 / tile_units});
    output_.write(fmt::format(
        R"(<pattern id="{0}" patternUnits="userSpaceOnUse" width="{1}" height="{1}" patternTransform="{2}">)"
        R"(<image width="{1}" height="{1}" preserveAspectRatio="none" xlink:href="{3}"/></pattern>)"
        "\n",
        id, tile_units, matrix(pattern.placement * from_top), png_url(*pattern.cells, least_side)));
    return fmt::format("url(#{})", id);
}

std::string Paints::define(const ir::Gradient& gradient) {
    const std::string id = new_id();
    const bool is_linear = gradient.kind == ir::GradientKind::parallel;
    const std::string_view tag = is_linear ? "linearGradient" : "radialGradient";
    const double reach = std::max(gradient.stops.back().position, 1.0);
    output_.write(fmt::format(R"(<{} id="{}" gradientUnits="userSpaceOnUse" {}="{}" gradientTransform="{}">)", tag, id,
                              is_linear ? R"(x1="0" y1="0" y2="0" x2)" : R"(cx="0" cy="0" r)", number(reach),
                              matrix(gradient.placement)));
    for (const ir::GradientStop& stop : gradient.stops) {
        output_.write(
            fmt::format(R"(<stop offset="{}" stop-color="{}"/>)", number(stop.position / reach), colour(stop.colour)));
    }
    output_.write(fmt::format("</{}>\n", tag));
    return fmt::format("url(#{})", id);
}

const std::string& Paints::stroke(const ir::Pen& pen) {
    if (pen_ == pen) {
        return stroke_;
    }
    pen_ = pen;
    const double width = pen.width.value;
    stroke_.assign(R"( stroke=")").append(colour(pen.colour)).append(R"(" stroke-width=")");
    stroke_.append(number(std::max(width, thinnest_stated * nominal_))).append("\"").append(dash_array(pen.dashes, 1));
    if (width >= hairline_below * nominal_ && width < thinnest_stated * nominal_) {
        stroke_.append(R"( class="thin" style="--width:)").append(number(width)).append("\"");
    } else if (width < hairline_below * nominal_ && pen.dashes.empty()) {
        stroke_ += R"( class="hairline")";  // Not if dashed: it would measure its dashes in pixels.
    }
    if (pen.dash_offset != 0) {
        stroke_ += fmt::format(R"( stroke-dashoffset="{}")", number(pen.dash_offset * cycle_of(pen.dashes)));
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
