// The styles of an area whose interior and edges are drawn apart.
#pragma once

#include "metaglot/passes/support/styled_pass.hpp"

namespace metaglot::passes {

/// Remembers its last results, so that the facets of a mesh share them.
class SplitStyles {
public:
    StylePointer interior_of(const StylePointer& area) {
        if (!area->edge_visible) {
            return area;
        }
        if (area != last_area_) {
            last_area_ = area;
            interior_ = restyled(*area, [](ir::Style& style) { style.edge_visible = false; });
        }
        return interior_;
    }

    /// The area's edges must be visible.
    StylePointer edges_of(const ir::Style& area) {
        if (!edges_ || edges_->edge != area.edge || edges_->gap_colour != area.gap_colour ||
            edges_->opacity != area.opacity || edges_->clip != area.clip) {
            edges_ = restyled(area, [](ir::Style& style) { style.fill = {ir::InteriorStyle::empty}; });
        }
        return edges_;
    }

private:
    StylePointer last_area_;
    StylePointer interior_;
    StylePointer edges_;
};

}  // namespace metaglot::passes
