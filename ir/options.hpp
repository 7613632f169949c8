// The choices that front ends, passes and back ends obey.
#pragma once

#include "metaglot/ir/limits.hpp"

namespace metaglot::ir {

struct Options {
    Limits limits;
};

}  // namespace metaglot::ir
