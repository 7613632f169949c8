// Compares what a conversion made with what it was made from.
#pragma once

#include "metaglot/pipeline/comparing/comparer.hpp"

namespace metaglot::comparing {

/// `settings` are those of the conversion, and `via` is the format that it wrote, which need not be that of `result`.
Comparison read_back(const Source& source, const Source& result, const Settings& settings, const std::string& via,
                     const std::vector<ir::Diagnostic>& announced, Terms terms);

}  // namespace metaglot::comparing
