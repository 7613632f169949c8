// The elements that draw the curves and flagged areas of other formats.
#pragma once

#include <optional>

#include "metaglot/ir/node.hpp"

namespace metaglot::phigs {

/// For a circle, an ellipse, an arc of either, or a spline. Nothing for other nodes, or if the curve is degenerate.
/// A dashed edge must start where it did, and a whole ellipse can start only on its major axis; so it may become an
/// arc.
std::optional<ir::Statement> curve_statement(const ir::Node& node, bool has_dashed_edge);

ir::Statement flagged_area_statement(const ir::PolygonSet& set);

ir::Term matrix_term(const ir::Matrix& matrix);

}  // namespace metaglot::phigs
