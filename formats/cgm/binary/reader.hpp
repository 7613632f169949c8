// The front end for binary CGM.
#pragma once

#include <cstdint>
#include <string_view>

#include "metaglot/ir/input.hpp"
#include "metaglot/ir/stage.hpp"

namespace metaglot::cgm::binary {

enum class Recognition : std::uint8_t {
    none,
    doubtful,  ///< No-ops come first, or BEGIN METAFILE is merely followed by the header of another element.
    certain,   ///< BEGIN METAFILE comes first, and its name fills its parameters.
};

Recognition recognition_of(std::string_view head);
bool recognises(std::string_view head);
void read(ir::Input& input, ir::Sink& sink, ir::Context& context);

}  // namespace metaglot::cgm::binary
