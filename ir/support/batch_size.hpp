// The sizes of buffers, blocks and batches.
#pragma once

#include <cstddef>

namespace metaglot::ir {

/// A build for fuzzing takes the second size, so that its short inputs cross the boundaries that long files do.
consteval std::size_t batch_size([[maybe_unused]] std::size_t usual, [[maybe_unused]] std::size_t for_fuzzing) {
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
    return for_fuzzing;
#else
    return usual;
#endif
}

}  // namespace metaglot::ir
