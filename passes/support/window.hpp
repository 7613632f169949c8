// A clip, made ready to cut many primitives.
#pragma once

#include "metaglot/ir/clips.hpp"
#include "metaglot/passes/support/clipping.hpp"
#include "metaglot/passes/support/indexed_area.hpp"

namespace metaglot::passes {

class Window {
public:
    Window(const ir::Clip& clip, ir::Flattener curves);

    /// How far the chords stray from the clip's own curves.
    [[nodiscard]] double deviation() const { return deviation_; }

    /// May answer `partial` where a closer look would not.
    ir::Coverage coverage_of(const ir::Box& box);
    bool shows(ir::Point point);
    /// `clip` is `clip_area` or `clip_lines`.
    ir::Path cut(ir::Path path, ir::Path (*clip)(const ir::Path&, const ir::Path&, Keep));

private:
    struct Area {
        IndexedArea shape;
        ir::Box bounds;
        bool is_shield;
    };

    std::vector<Area> areas_;
    double deviation_;
};

}  // namespace metaglot::passes
