// The back end for binary CGM.
#pragma once

#include <memory>

#include "metaglot/ir/output.hpp"
#include "metaglot/ir/stage.hpp"

namespace metaglot::cgm::binary {

std::unique_ptr<ir::Sink> make_writer(ir::Output& output, ir::Context& context);

}  // namespace metaglot::cgm::binary
