// Compares two documents: by their bytes, then by their elements, then by what they draw.
#pragma once

#include "metaglot/pipeline/compare.hpp"
#include "metaglot/pipeline/document.hpp"

namespace metaglot::comparing {

/// Starts the message of a diagnostic from the second leg of a round trip.
inline constexpr std::string_view way_back = "on the way back, ";

struct Terms {
    std::optional<double> tolerance = {};
    bool ignores_gzip = false;
    bool was_lowered = false;  ///< The second came from the first by way of another dialect.
    /// If the second came from the first: the diagnostics that should account for each difference.
    const std::vector<ir::Diagnostic>* announced = nullptr;
    bool uses_threads = true;
};

/// Fills all of `result` but its outcome. Damage that reading finds goes to `diagnostics`.
void compare_documents(Document& first, Document& second, const Terms& terms, Comparison& result,
                       ir::Diagnostics& diagnostics);

}  // namespace metaglot::comparing
