// What a renderer needs to know of a hatch or a pattern that may be too fine or too coarse to draw.
#pragma once

#include <optional>

#include "metaglot/ir/geometry/geometry.hpp"
#include "metaglot/ir/style.hpp"

namespace metaglot::ir {

/// The shortest distance at which the brush's texture repeats. Infinite if it does not repeat.
double shortest_period(const Brush& brush);

/// For a gradient that is not triangular.
Rgb colour_at(const Gradient& gradient, double position);

/// The mean colour of a pattern, or else the brush's own colour.
Rgb overall_colour(const Brush& brush);

/// A brush that paints the same within `seen`, and whose texture repeats within a few times the size of that box.
/// Nothing unless the brush repeats less often than after `longest_period`, and can be made to repeat sooner.
std::optional<Brush> with_shorter_period(const Brush& brush, const Box& seen, double longest_period);

bool are_identical(const Gradient& first, const Gradient& second);
/// False for patterns, which are not compared.
bool are_identical(const Texture& first, const Texture& second);

}  // namespace metaglot::ir
