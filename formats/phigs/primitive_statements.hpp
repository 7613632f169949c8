// The elements that draw the curves and flagged areas of other formats.
#pragma once

#include <optional>

#include "metaglot/ir/node.hpp"

namespace metaglot::phigs {

/// For a circle, an ellipse, an arc of either, or a spline. Nothing for other nodes, or if the curve is degenerate.
std::optional<ir::Statement> curve_statement(const ir::Node& node);

ir::Statement flagged_area_statement(const ir::PolygonSet& set);

ir::Term matrix_term(const ir::Matrix& matrix);

}  // namespace metaglot::phigs
