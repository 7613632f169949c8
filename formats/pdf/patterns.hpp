// Hatches, patterns and gradients as pattern objects. Equal ones share an object.
#pragma once

#include <deque>
#include <map>
#include <string>
#include <vector>

#include "metaglot/formats/pdf/content.hpp"
#include "metaglot/ir/geometry/user_space.hpp"

namespace metaglot::pdf {

class Patterns {
public:
    explicit Patterns(File& file) : file_(file) {}

    /// Where a pattern is used.
    struct Place {
        const ir::UserSpace& space;
        const ir::Matrix& to_default_space;  ///< From the user space to the one that the content stream starts in.
    };

    /// The patterns that paint a textured brush, one over the other.
    std::vector<Reference> for_brush(const ir::Brush& brush, const Place& place);

private:
    Reference for_hatch(const ir::HatchLines& lines, const ir::Rgb& ink, const Place& place);
    Reference for_cells(const ir::Pattern& pattern, const Place& place);
    Reference for_gradient(const ir::Gradient& gradient, const Place& place);
    Reference function_for(const ir::Gradient& gradient, double end);
    /// `placement` takes the cell, which lies between the origin and `size`, to the picture.
    Reference tiling(Content& cell, ir::Point size, const ir::Matrix& placement, const Place& place);
    Reference image_of(const std::shared_ptr<const ir::Cells>& cells);

    File& file_;
    std::map<std::string, Reference> known_;  // By definition.
    std::map<std::shared_ptr<const ir::Cells>, Reference> images_;
    std::deque<std::pair<ir::Gradient, Reference>> recent_gradients_;
};

}  // namespace metaglot::pdf
