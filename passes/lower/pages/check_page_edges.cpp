#include <fmt/core.h>

#include <map>

#include "metaglot/ir/codes/content_cut_off.hpp"
#include "metaglot/ir/dialects/vocabulary.hpp"
#include "metaglot/ir/fonts/bounds.hpp"
#include "metaglot/ir/fonts/text_layout.hpp"
#include "metaglot/ir/geometry/page_measures.hpp"
#include "metaglot/ir/options.hpp"
#include "metaglot/passes/lower/pages/contrast.hpp"
#include "metaglot/passes/lower/pages/group_visibility.hpp"
#include "metaglot/passes/passes.hpp"
#include "metaglot/passes/support/clip_bounds.hpp"
#include "metaglot/passes/support/styled_pass.hpp"

namespace metaglot::passes {
namespace {

// The bounds of what a reader would miss: geometry without its strokes, and text without the space around its letters.
struct Substance {
    ir::Box shapes;
    ir::Box text;
};

// From the baseline to the cap height, less what may be cut without harm.
ir::Box letters_of(const ir::Label& label) {
    constexpr double inset = 0.2;  // In cap heights.
    ir::Box letters;
    for (const ir::PlacedRun& run : ir::lay_out(label).runs) {
        letters.add(ir::Box{{0, 0}, {run.width, 1}}.grown(-inset).transformed(run.placement));
    }
    return letters;
}

class CheckPageEdges final : public StyledPass {
public:
    using StyledPass::StyledPass;

private:
    void draw(ir::Node& node) override {
        const bool is_known = has_cut_shapes_ && !node.is<ir::Instance>() && !node.is<ir::Label>();
        if (open_segment_ != nullptr && shows(node)) {
            const Substance substance = substance_of(node);
            open_segment_->shapes.add(substance.shapes);
            open_segment_->text.add(substance.text);
        } else if (open_segment_ == nullptr && visibility_.is_on() && !is_known) {
            check(node);
        }
        emit(node);
    }

    void pass_on(ir::Node& node) override {
        if (node.is<ir::Page>()) {
            constexpr double unnoticed_share = 0.01;
            ++pictures_;
            page_box_ = ir::Box::around(page().extent);
            tolerated_ = page_box_.grown(unnoticed_share * ir::reference_side(page()));
            has_cut_shapes_ = has_cut_text_ = false;
            segments_.clear();
        } else if (const auto* segment = node.as<ir::BeginSegment>()) {
            open_segment_ = &segments_[segment->id];
        } else if (node.ends(ir::Bracket::segment)) {
            open_segment_ = nullptr;
        }
        visibility_.follow(node);
        emit(node);
    }

    [[nodiscard]] bool shows(const ir::Node& node) const {
        return node.is<ir::Instance>() || (node.style->opacity > 0 && contrast_of(node, page()) == Contrast::shows);
    }

    Substance substance_of(const ir::Node& node) {
        Substance whole;
        if (const auto* instance = node.as<ir::Instance>()) {
            const Substance& segment = segments_[instance->segment];
            whole = {segment.shapes.transformed(instance->matrix), segment.text.transformed(instance->matrix)};
        } else if (const auto* label = node.as<ir::Label>()) {
            whole.text = letters_of(*label);
        } else {
            whole.shapes = ir::bounds_of(node);
        }
        return {within_clip(whole.shapes, *node.style), within_clip(whole.text, *node.style)};
    }

    ir::Box within_clip(ir::Box box, const ir::Style& style) {
        const std::vector<ir::Box>& areas = clip_bounds_.of(style.clip);
        for (std::size_t index = 0; index < areas.size() && !box.empty(); ++index) {
            box = (*style.clip)[index].is_shield ? box : ir::intersection(box, areas[index]);
        }
        return box.empty() ? ir::Box() : box;
    }

    void check(const ir::Node& node) {
        const auto [shapes, text] = substance_of(node);
        const bool is_backdrop = ir::role_of(node) == ir::Role::area && shapes.contains(page_box_);
        if (!has_cut_shapes_ && !shapes.empty() && !tolerated_.contains(shapes) && !is_backdrop && shows(node)) {
            has_cut_shapes_ = true;
            tell(node, "part of the drawing", "");
        }
        if (!has_cut_text_ && !text.empty() && !page_box_.contains(text) && shows(node)) {
            has_cut_text_ = true;
            tell(node, "text", ", and --text-scale 0.7 suits a file that gives the font size as the character height");
        }
    }

    void tell(const ir::Node& node, std::string_view what, std::string_view further_advice) {
        report(ir::code::content_cut_off, node.origin,
               fmt::format("the page of picture {} cuts off {}; --fit-page shows all of it{}",
                           context().options.picture.value_or(pictures_), what, further_advice));
    }

    std::uint64_t pictures_ = 0;
    ir::Box page_box_;
    ir::Box tolerated_;
    bool has_cut_shapes_ = false;  // Each is reported once for a picture.
    bool has_cut_text_ = false;
    GroupVisibility visibility_;
    ClipBounds clip_bounds_;
    std::map<ir::Integer, Substance> segments_;
    Substance* open_segment_ = nullptr;
};

}  // namespace

ir::PassDefinition check_page_edges() {
    return ir::define_pass<CheckPageEdges>("check-page-edges", ir::Dialect::styled);
}

}  // namespace metaglot::passes
