// Keeps what is drawn on a surface within a clip.
#pragma once

#include <memory>
#include <vector>

#include "metaglot/formats/png/surface.hpp"
#include "metaglot/formats/png/textures.hpp"

namespace metaglot::png {

/// cairo goes through all edges of its clip for each thing that is drawn. So for a long area, things are drawn on a
/// copy of the pixels instead, and the area is then filled from the copy.
class ClipRegion {
public:
    /// Call before each thing is drawn, and with null after the last.
    void use(const std::shared_ptr<const ir::Clip>& clip, const Surface& surface, const View& view);

private:
    void enter(const Surface& surface, const View& view);
    void leave(const Surface& surface, const View& view);

    std::shared_ptr<const ir::Clip> clip_;
    std::vector<ir::Path> long_areas_;  // Each has a copy, which lies on that of the one before.
};

}  // namespace metaglot::png
