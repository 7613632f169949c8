// The front end for binary CGM.
#pragma once

#include <string_view>

#include "metaglot/ir/input.hpp"
#include "metaglot/ir/stage.hpp"

namespace metaglot::cgm::binary {

bool recognises(std::string_view head);
void read(ir::Input& input, ir::Sink& sink, ir::Context& context);

}  // namespace metaglot::cgm::binary
