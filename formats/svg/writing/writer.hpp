// The SVG back end.
#pragma once

#include <memory>

#include "metaglot/ir/output.hpp"
#include "metaglot/ir/stage.hpp"

namespace metaglot::svg {

std::unique_ptr<ir::Sink> make_writer(ir::Output& output, ir::Context& context);

}  // namespace metaglot::svg
