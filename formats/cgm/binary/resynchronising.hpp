// Finds where elements start again after damage.
#pragma once

#include <cstddef>
#include <string_view>

#include "metaglot/ir/input.hpp"

namespace metaglot::cgm::binary {

struct Resumption {
    std::size_t offset = 0;  ///< Of the first run of standard elements; the size of the window if there is none.
    bool is_in_step = true;  ///< Following the lengths from the start of the window leads there too, or there is none.
};

/// The window starts `distance` bytes ahead, at an element that is unknown, malformed or longer than the file.
Resumption find_resumption(ir::Input& input, std::size_t distance);

/// Whether the last bytes, but for zeros, are END METAFILE.
bool has_final_element(std::string_view rest);

}  // namespace metaglot::cgm::binary
