// Measures a clip once for all the primitives that share it.
#pragma once

#include <memory>
#include <vector>

#include "metaglot/ir/geometry/path_operations.hpp"
#include "metaglot/ir/style.hpp"

namespace metaglot::passes {

class ClipBounds {
public:
    /// The box around each area of the clip, which may be null. Valid until the next call.
    const std::vector<ir::Box>& of(const std::shared_ptr<const ir::Clip>& clip) {
        static const std::vector<ir::Box> none;
        if (clip && clip != clip_) {
            clip_ = clip;
            boxes_.clear();
            for (const ir::ClipArea& area : *clip) {
                boxes_.push_back(ir::bounds_of(area.path));
            }
        }
        return clip ? boxes_ : none;
    }

private:
    std::shared_ptr<const ir::Clip> clip_;
    std::vector<ir::Box> boxes_;
};

}  // namespace metaglot::passes
