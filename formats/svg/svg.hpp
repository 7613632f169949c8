// Scalable Vector Graphics, for output only.
#pragma once

#include "metaglot/ir/format.hpp"

namespace metaglot::svg {

ir::Format format();

}  // namespace metaglot::svg
