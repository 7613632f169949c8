#include "metaglot/ir/codes/text_approximated.hpp"
#include "metaglot/ir/fonts/text_layout.hpp"
#include "metaglot/passes/passes.hpp"
#include "metaglot/passes/support/styled_pass.hpp"

namespace metaglot::passes {
namespace {

bool is_compound(const ir::Label& label) {
    return label.pieces.size() > 1 || label.box || label.alignment.horizontal == ir::HorizontalAlignment::continuous ||
           label.alignment.vertical == ir::VerticalAlignment::continuous;
}

class SplitText final : public StyledPass {
public:
    using StyledPass::StyledPass;

private:
    void draw(ir::Node& node) override {
        auto* label = node.as<ir::Label>();
        if (label == nullptr) {
            emit(node);
            return;
        }
        if (!target_has(ir::Feature::ornate_text)) {
            draw_scores(*label, node);
        }
        const bool lays_out_itself = target().dialect == ir::Dialect::shapes;
        if ((label->path && !target_has(ir::Feature::ornate_text) && !lays_out_itself) ||
            (is_compound(*label) && !target_has(ir::Feature::compound_text)) ||
            (is_skewed(label->axes) && !target_has(ir::Feature::skewed_text))) {
            split(*label, node);
            return;
        }
        if (!target_has(ir::Feature::skewed_text)) {
            fold_axes_into_expansion(*label);
        }
        if (label->box && label->restriction != ir::Restriction::basic && !target_has(ir::Feature::ornate_text) &&
            !lays_out_itself && target().text_form == ir::TextForm::any) {
            report(ir::code::text_approximated, node.origin,
                   "the target has only the basic kind of restricted text; a note keeps the kind for the way back");
        }
        emit(node);
    }

    void draw_scores(ir::Label& label, const ir::Node& node) {
        const auto is_scored = [](const ir::TextPiece& piece) { return !piece.lettering.scores.empty(); };
        if (std::none_of(label.pieces.begin(), label.pieces.end(), is_scored)) {
            return;
        }
        for (const ir::PlacedRun& run : ir::lay_out(label).runs) {
            for (const ir::Integer score : run.lettering->scores) {
                ir::Path marks = run.score_marks(score);
                ir::transform(marks, run.placement);
                emit(ir::area_of(marks), node.origin, solid_style(*node.style, run.lettering->colour));
            }
        }
        std::for_each(label.pieces.begin(), label.pieces.end(),
                      [](ir::TextPiece& piece) { piece.lettering.scores.clear(); });
        if (target().dialect != ir::Dialect::shapes) {
            report(ir::code::text_approximated, node.origin,
                   "scores were drawn as areas, by the standard fonts' metrics");
        }
    }

    static void fold_axes_into_expansion(ir::Label& label) {
        const double ratio = ir::length(label.axes.base) / ir::length(label.axes.up);
        const bool is_horizontal =
            label.direction == ir::TextDirection::right || label.direction == ir::TextDirection::left;
        for (ir::TextPiece& piece : label.pieces) {
            piece.lettering.expansion *= ratio;
            piece.lettering.spacing *= is_horizontal ? ratio : 1;
        }
        label.axes.base = -ir::perpendicular(label.axes.up);
    }

    void split(const ir::Label& label, const ir::Node& node) {
        report(ir::code::text_approximated, node.origin,
               "the text was placed and sized by the standard fonts' metrics");
        for (const ir::PlacedRun& run : ir::lay_out(label).runs) {
            if (may_draw(run, node.origin)) {
                emit(run.as_label(), node.origin, node.style);
            }
        }
    }
};

}  // namespace

ir::PassDefinition split_text() {
    return ir::define_pass<SplitText>("split-text", ir::Dialect::styled);
}

}  // namespace metaglot::passes
