// The choices that front ends, passes and back ends obey.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "metaglot/ir/limits.hpp"

namespace metaglot::ir {

struct Options {
    Limits limits;
    bool flatten = false;                  ///< Expand every instance, and apply every transformation.
    std::optional<std::uint64_t> picture;  ///< The only one to convert, counting from 1.
    /// How far an approximated curve may stray, in the picture's units. By default 1/20000 of the page's longer side.
    std::optional<double> tolerance;
    /// The character set of the strings, as iconv names it. By default it is what the file says, or else a guess.
    std::string input_charset;
};

}  // namespace metaglot::ir
