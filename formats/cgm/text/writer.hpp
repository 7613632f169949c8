// The back end for clear-text CGM.
#pragma once

#include <memory>

#include "metaglot/ir/output.hpp"
#include "metaglot/ir/stage.hpp"

namespace metaglot::cgm::text {

std::unique_ptr<ir::Sink> make_writer(ir::Output& output, ir::Context& context);

}  // namespace metaglot::cgm::text
