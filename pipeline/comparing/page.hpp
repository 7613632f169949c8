// The page that `diff --html` writes.
#pragma once

#include "metaglot/pipeline/compare.hpp"

namespace metaglot::comparing {

/// "byte 120 / line 3, column 5: POLYLINE: points[0][1]: 2 -> 3 (by 1)"
std::string describe(const Difference& difference);

struct Shown {
    std::string name;
    std::vector<std::string> pictures;  ///< As SVG.
};

/// Each picture side by side and overlaid, with the differences marked. It needs no other file.
std::string comparison_page(const Shown& first, const Shown& second, const Comparison& comparison);

}  // namespace metaglot::comparing
