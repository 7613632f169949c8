// The IR in words, as `metaglot dump` prints it.
#pragma once

#include <string>
#include <string_view>

#include "metaglot/ir/node.hpp"

namespace metaglot::ir {

/// One line with the node's type and fields: `Circle centre=(1 2) radius=3`.
std::string to_string(const Node& node);

/// In double quotes, with every byte outside printable ASCII escaped.
std::string quoted(std::string_view bytes);

/// The shortest decimal that identifies the value.
std::string decimal(double value);

}  // namespace metaglot::ir
