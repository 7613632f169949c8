// The front end for clear-text CGM.
#pragma once

#include <string_view>

#include "metaglot/ir/input.hpp"
#include "metaglot/ir/stage.hpp"

namespace metaglot::cgm::text {

/// Marks the opaque nodes that hold the text of an unknown element.
inline constexpr std::string_view opaque_format = "cgm-text";

bool recognises(std::string_view head);
void read(ir::Input& input, ir::Sink& sink, ir::Context& context);

}  // namespace metaglot::cgm::text
