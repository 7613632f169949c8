#include "metaglot/ir/origin.hpp"

#include <fmt/core.h>

namespace metaglot::ir {

std::string to_string(const Position& position) {
    if (position.line == 0) {
        return fmt::format("byte {}", position.offset);
    }
    return fmt::format("line {}, column {}", position.line, position.column);
}

}  // namespace metaglot::ir
