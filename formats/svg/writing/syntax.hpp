// SVG's notations for numbers, colours, matrices and attributes.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "metaglot/ir/geometry/user_space.hpp"
#include "metaglot/ir/style.hpp"

namespace metaglot::svg {

/// Renderers hold numbers as floats, so this clamps to their range.
double drawable(double value);

/// Formats a number to seven significant digits.
std::string number(double value);
std::string colour(const ir::Rgb& value);
std::string matrix(const ir::Matrix& value);
std::string view_box(const ir::Box& box, const ir::UserSpace& space);

/// Returns ` name="value"`, or an empty string if the value is empty.
std::string attribute(std::string_view name, std::string_view value);
/// Returns an empty string if the opacity is 1.
std::string opacity_attribute(double opacity);
/// `offset` is a fraction of the cycle.
std::string dash_attributes(const std::vector<double>& dashes, double offset, double scale);
/// Returns an empty string if the text is empty.
std::string text_element(std::string_view tag, std::string_view text);

}  // namespace metaglot::svg
