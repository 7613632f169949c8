// Fills and strokes: their attributes, and the definitions that those refer to.
#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "metaglot/ir/output.hpp"
#include "metaglot/ir/style.hpp"

namespace metaglot::svg {

/// Every id that the writer makes up starts with this.
inline constexpr std::string_view own_prefix = "mg-";

/// A browser draws a hairline one pixel wide at any zoom, and a thin line at its true width. Renderers that make one
/// fixed image skip this rule, and use the stated width, which is never so small that the line fades away.
inline constexpr std::string_view hairline_style =
    "@supports (vector-effect:non-scaling-stroke){.hairline{vector-effect:non-scaling-stroke;stroke-width:1px}"
    ".thin{stroke-width:var(--width)}}";

class Paints {
public:
    explicit Paints(ir::Output& output) : output_(output) {}

    /// Forgets the definitions, which a new file cannot refer to.
    void start_file() { recent_patterns_.clear(); }
    /// `nominal` is a thousandth of the page, in the units at hand.
    void set_nominal_width(double nominal);

    std::string new_id();

    /// Writes any definitions, and returns a value of `fill` for each layer of the brush.
    const std::vector<std::string>& fills(const ir::Brush& brush);

    /// The attributes, each after a space.
    const std::string& stroke(const ir::Pen& pen);

private:
    std::string fill_for(const ir::Pattern& pattern);
    std::string define(const ir::HatchLines& lines, const ir::Rgb& ink);
    std::string define(const ir::Pattern& pattern);
    std::string define(const ir::Gradient& gradient);

    ir::Output& output_;
    double nominal_ = 1;
    std::uint64_t ids_ = 0;
    std::optional<ir::Brush> brush_;
    std::vector<std::string> fills_;
    std::deque<std::pair<ir::Pattern, std::string>> recent_patterns_;  // Each holds an image, which is worth sharing.
    std::optional<ir::Pen> pen_;
    std::string stroke_;
};

}  // namespace metaglot::svg
