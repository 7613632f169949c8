// Finds where two renderers' drawings of one page differ by more than their ways of smoothing.
#pragma once

#include <cstddef>
#include <vector>

#include "metaglot/ir/geometry/geometry.hpp"
#include "metaglot/ir/images/bitmap.hpp"
#include "metaglot/ir/style.hpp"

namespace metaglot::judging {

struct Blemish {
    ir::Box area;  ///< In pixels, from the top left.
    std::size_t pixels = 0;
};

/// `drawn` is metaglot's, and `shown` the judge's. The largest come first. Where the bitmaps' sizes differ, the part
/// that both have is compared.
std::vector<Blemish> find_blemishes(const ir::Bitmap& drawn, const ir::Bitmap& shown, const ir::Rgb& paper);

/// Those of the blemishes near which another renderer has one too.
std::vector<Blemish> confirmed_by(std::vector<Blemish> blemishes, const std::vector<Blemish>& others);

}  // namespace metaglot::judging
