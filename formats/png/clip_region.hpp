// Keeps what is drawn on a surface within a clip.
#pragma once

#include <memory>

#include "metaglot/formats/png/surface.hpp"
#include "metaglot/formats/png/textures.hpp"

namespace metaglot::png {

/// cairo goes through all edges of the clip for each thing that is drawn. So where a long clip serves many things, they
/// are drawn on a copy of the pixels, which is then copied back through the clip.
class ClipRegion {
public:
    /// Call before each thing is drawn, and with null after the last.
    void use(const std::shared_ptr<const ir::Clip>& clip, const Surface& surface, const View& view);

private:
    void trace(const Surface& surface, const View& view);

    std::shared_ptr<const ir::Clip> clip_;
    std::size_t vertices_ = 0;
    std::size_t uses_ = 0;
    bool draws_on_copy_ = false;
};

}  // namespace metaglot::png
