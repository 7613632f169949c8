// Applies a transformation to styled nodes.
#pragma once

#include <memory>

#include "metaglot/ir/node.hpp"

namespace metaglot::ir {

/// A primitive keeps its type where possible: a circle becomes an ellipse only if the matrix distorts it, or moves the
/// point at which its dashes start.
class Transformer {
public:
    explicit Transformer(const Matrix& matrix) : matrix_(matrix) {}

    void operator()(Node& node);

private:
    std::shared_ptr<const Style> transformed(const std::shared_ptr<const Style>& style);
    std::shared_ptr<const TextPath> transformed(const std::shared_ptr<const TextPath>& path);

    Matrix matrix_;
    // Caches of one entry, so that consecutive nodes that share a style, a clip or a text path still do afterwards.
    std::shared_ptr<const Style> last_style_;
    std::shared_ptr<const Style> last_result_;
    std::shared_ptr<const TextPath> last_text_path_;
    std::shared_ptr<const TextPath> last_text_path_result_;
};

/// Transforms only the geometry, leaving all styles unchanged. The node need not have a style.
void transform_geometry(Node& node, const Matrix& matrix);

/// The primitive that draws the arc: circular if possible, and a whole circle or ellipse if `closure` is absent. A
/// `Circle` always starts at +x and runs anticlockwise. So if the start is visible (`shows_start`, as with dashes), a
/// circle that starts elsewhere or runs clockwise becomes an `Ellipse`.
NodeValue primitive_for(const Arc& arc, std::optional<Closure> closure, bool shows_start = false);

}  // namespace metaglot::ir
