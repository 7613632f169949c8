// The SVG front end.
#pragma once

#include "metaglot/ir/input.hpp"
#include "metaglot/ir/stage.hpp"

namespace metaglot::svg::reading {

/// Gives one picture in the styled dialect.
void read(ir::Input& input, ir::Sink& sink, ir::Context& context);

}  // namespace metaglot::svg::reading
