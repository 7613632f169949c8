// The front end for CGM in the character encoding.
#pragma once

#include <string_view>

#include "metaglot/ir/input.hpp"
#include "metaglot/ir/stage.hpp"

namespace metaglot::cgm::character {

/// The family of the empty note that marks BEGIN METAFILE as read from this encoding.
inline constexpr std::string_view note_family = "cgm-char";

bool recognises(std::string_view head);
void read(ir::Input& input, ir::Sink& sink, ir::Context& context);

}  // namespace metaglot::cgm::character
