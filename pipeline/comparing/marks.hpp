// Reduces a drawing to a canonical form for comparison: a sequence of marks.
#pragma once

#include "metaglot/ir/capabilities.hpp"
#include "metaglot/ir/geometry/geometry.hpp"
#include "metaglot/ir/node.hpp"
#include "metaglot/ir/stage.hpp"
#include "metaglot/pipeline/comparing/mark_list.hpp"
#include "metaglot/pipeline/comparing/objects.hpp"

namespace metaglot::comparing {

/// How a drawing is reduced to marks.
struct MarkTerms {
    std::optional<double> tolerance;  ///< Curves are flattened well within it.
    double share = 0;                 ///< The default tolerance, as a fraction of `ir::tolerance_side`.
    bool as_rendered = false;         ///< What a renderer cannot tell apart is made alike.
    /// The marks of the other drawing, if they are known. Those that match them from the start need not be kept.
    const MarkList* expected = nullptr;
};

/// The capabilities to lower a stream to. They include all that a mark can represent, so that lowering hides no loss.
ir::Capabilities mark_capabilities();

class MarkCollector final : public ir::Sink {
public:
    explicit MarkCollector(const MarkTerms& terms) : terms_(terms) {}

    void put(ir::Node& node) override;

    struct Sheet {
        ir::Box page;
        double tolerance = 0;
        double hairline_width = 0;
    };

    MarkList marks;                ///< Without those that matched.
    std::size_t matched = 0;       ///< How many were like the expected ones, before the first that was not.
    double deviation = 0;          ///< The largest distance between those.
    std::vector<Sheet> sheets{1};  ///< By picture, counting from 1.
    ObjectList objects;

private:
    void start_page(const ir::Page& page, const ir::Origin& origin);
    void add_raster(ir::CellArray& array, const ir::Node& node);
    void add_fill(const ir::Path& flat, const ir::Brush& brush, const ir::Node& node);
    void add_stroke(ir::Subpath flat, const ir::Pen& pen, const ir::Node& node);
    void add_text(const ir::GlyphRun& run, const ir::Node& node);
    /// `ink` is where the mark may paint, if that is not the box around its chains.
    void add(Mark mark, const ir::Node& node, const std::optional<ir::Box>& ink = {});
    void keep(const Mark& mark);
    void follow_clip(const std::shared_ptr<const ir::Clip>& clip);
    [[nodiscard]] ir::Path flattened(ir::Path path) const;

    MarkTerms terms_;
    Mark expected_;  // Kept for its memory.
    std::shared_ptr<const ir::Clip> clip_;
    std::vector<std::shared_ptr<const ClipOutline>> outlines_;  // One for each area of `clip_`.
};

}  // namespace metaglot::comparing
