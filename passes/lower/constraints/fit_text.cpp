#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "metaglot/ir/codes/character_dropped.hpp"
#include "metaglot/ir/codes/font_equivalent.hpp"
#include "metaglot/ir/codes/font_substituted.hpp"
#include "metaglot/ir/codes/text_approximated.hpp"
#include "metaglot/ir/fonts/metrics.hpp"
#include "metaglot/ir/fonts/standard_fonts.hpp"
#include "metaglot/ir/fonts/text_layout.hpp"
#include "metaglot/ir/geometry/path_operations.hpp"
#include "metaglot/ir/text/unicode.hpp"
#include "metaglot/passes/passes.hpp"
#include "metaglot/passes/support/styled_pass.hpp"

namespace metaglot::passes {
namespace {

// Pieces of at most `most_bytes`. Unless a text keeps its character spacing, spaced characters are set one by one.
std::vector<ir::TextPiece> short_pieces(const std::vector<ir::TextPiece>& pieces, std::size_t most_bytes,
                                        bool keeps_spacing) {
    std::vector<ir::TextPiece> shorter;
    for (const ir::TextPiece& piece : pieces) {
        const bool one_by_one = !keeps_spacing && piece.lettering.spacing != 0;
        const std::size_t first = shorter.size();
        for (const char32_t character : ir::code_points(piece.text)) {
            std::string bytes;
            ir::append_utf8(bytes, character);
            if (shorter.size() == first || one_by_one || shorter.back().text.size() + bytes.size() > most_bytes) {
                shorter.push_back({{}, piece.lettering});
            }
            shorter.back().text += bytes;
        }
    }
    return shorter;
}

constexpr ir::Alignment top_centre{ir::HorizontalAlignment::centre, ir::VerticalAlignment::top};

// Whether the text has the anchor that the form asks for, and so keeps its position whatever the metrics of its font.
bool has_anchor_of(ir::TextForm form, const ir::Label& label) {
    const auto [horizontal, vertical, unused_x, unused_y] = label.alignment;
    if (form == ir::TextForm::boxed || label.box || label.direction != ir::TextDirection::right) {
        return false;
    }
    if (form == ir::TextForm::hanging) {
        return horizontal == top_centre.horizontal && vertical == top_centre.vertical;
    }
    return (horizontal == ir::HorizontalAlignment::normal || horizontal == ir::HorizontalAlignment::left) &&
           (vertical == ir::VerticalAlignment::normal || vertical == ir::VerticalAlignment::base);
}

// Office programs take "Bold" and "Italic" out of a name, and look for the rest. They miss "Times-Roman".
void name_by_family(ir::Font& font) {
    constexpr std::array families{"Helvetica", "Times", "Courier"};
    if (font.family != ir::FontFamily::symbol && ir::is_standard(font) && ir::nearest_standard_font(font).is_named) {
        font.name = fmt::format("{}{}{}", families.at(static_cast<std::size_t>(font.family)), font.bold ? "-Bold" : "",
                                font.italic ? "-Italic" : "");
    }
}

class FitText final : public StyledPass {
public:
    using StyledPass::StyledPass;

private:
    void draw(ir::Node& node) override {
        auto* label = node.as<ir::Label>();
        if (label == nullptr) {
            emit(node);
            return;
        }
        const bool is_restricted = target().text_form == ir::TextForm::boxed;
        std::size_t bytes = 0;
        for (ir::TextPiece& piece : label->pieces) {
            fit_font(piece.lettering.font, node.origin);
            fit_characters(piece, node.origin);
            bytes += piece.text.size();
            if (target().text_form != ir::TextForm::any) {
                piece.lettering.precision = is_restricted ? ir::TextPrecision::stroke : ir::TextPrecision::string;
            }
        }
        if (has_target_form(*label) && bytes <= most(ir::Counted::text_bytes)) {
            emit(node);
            return;
        }
        const std::size_t pieces = label->pieces.size();
        const auto keeps_spacing = [this](const ir::TextPiece& piece) {
            const ir::Lettering& lettering = piece.lettering;
            return allows(ir::set::character_spacing(lettering.spacing / lettering.expansion));
        };
        label->pieces = short_pieces(label->pieces, most(ir::Counted::text_bytes),
                                     target().text_form != ir::TextForm::level &&
                                         (!is_restricted || std::ranges::all_of(label->pieces, keeps_spacing)));
        if (pieces != 1 || label->pieces.size() != 1 || !has_anchor_of(target().text_form, *label)) {
            report(ir::code::text_approximated, node.origin,
                   "the text was placed and sized by the standard fonts' metrics");
        }
        for (const ir::PlacedRun& run : ir::lay_out(*label).runs) {
            if (may_draw(run, node.origin)) {
                emit(in_target_form(run, node.origin), node.origin, node.style);
            }
        }
    }

    [[nodiscard]] bool has_target_form(const ir::Label& label) const {
        const bool is_boxed = label.box && label.restriction == ir::Restriction::boxed_cap;
        return target().text_form == ir::TextForm::any ||
               (target().text_form == ir::TextForm::boxed && is_boxed && allows_layout_of(label));
    }

    [[nodiscard]] bool allows_proportions(const ir::Lettering& lettering) const {
        return allows(ir::set::character_expansion(lettering.expansion)) &&
               allows(ir::set::character_spacing(lettering.spacing));
    }

    [[nodiscard]] bool allows_path(const ir::Path& path) const {
        std::size_t parts = 0;
        for (const ir::Subpath& line : path) {
            parts += 2 * line.bends.size() + 1;
        }
        return parts <= most(ir::Counted::compound_parts) && ir::vertex_count(path) <= most(ir::Counted::points);
    }

    [[nodiscard]] bool allows_layout_of(const ir::Label& label) const {
        return allows(ir::set::text_path_mode(label.path_mode)) && (!label.path || allows_path(label.path->line)) &&
               std::ranges::all_of(label.pieces,
                                   [this](const ir::TextPiece& piece) { return allows_proportions(piece.lettering); });
    }

    ir::Label in_target_form(const ir::PlacedRun& run, const ir::Origin& origin) {
        switch (target().text_form) {
            case ir::TextForm::boxed:
                return boxed(run);
            case ir::TextForm::level:
                return level(run, origin);
            case ir::TextForm::hanging:
                return hanging(run, origin);
            default:
                return run.as_label();
        }
    }

    void fit_font_name(ir::Font& font, const ir::Origin& origin) {
        if (target().text_form == ir::TextForm::hanging) {
            name_by_family(font);
        }
        // As UTF-16, the name will be up to twice as long.
        if (font.name.size() <= most(ir::Counted::font_name_bytes) / 2) {
            return;
        }
        const std::string nearest = ir::nearest_standard_font(font).name;
        report(ir::code::font_substituted, origin,
               fmt::format("the name of the font '{}' is too long for {}; it became '{}'", font.name, target().called,
                           nearest),
               {.subject = font.name});
        font = ir::font_named(nearest);
    }

    void fit_font(ir::Font& font, const ir::Origin& origin) {
        const std::vector<std::string>& names = target().fonts;
        if (names.empty()) {
            fit_font_name(font, origin);
            return;
        }
        const auto is_same = [key = ir::name_key(font.name)](const std::string& name) {
            return ir::name_key(name) == key;
        };
        const auto is_like = [&](const std::string& name) {
            const ir::Font other = ir::font_named(name);
            return other.family == font.family &&
                   (font.family == ir::FontFamily::symbol || (other.bold == font.bold && other.italic == font.italic));
        };
        auto chosen = std::find_if(names.begin(), names.end(), is_same);
        if (chosen == names.end()) {
            chosen = std::find_if(names.begin(), names.end(), is_like);
            chosen = chosen != names.end() ? chosen : names.begin();
            report_other_font(font, *chosen, origin);
        }
        font = ir::font_named(*chosen);
    }

    void report_other_font(const ir::Font& font, const std::string& chosen, const ir::Origin& origin) {
        const ir::StandardFont standard = ir::nearest_standard_font(font);
        if (standard.is_named && font.family != ir::FontFamily::symbol) {
            return;
        }
        const bool is_equivalent = standard.has_same_metrics && standard.name == chosen;
        report(is_equivalent ? ir::code::font_equivalent : ir::code::font_substituted, origin,
               fmt::format("{} does not have the font '{}'; it became '{}'", target().called, font.name, chosen),
               {.subject = font.name});
    }

    void fit_characters(ir::TextPiece& piece, const ir::Origin& origin) {
        std::string text;
        for (const char32_t character : ir::code_points(piece.text)) {
            const bool fits = ir::has_code(piece.lettering.font, character, target().highest_character);
            ir::append_utf8(text, fits ? character : U'?');
        }
        if (text != piece.text) {
            report(ir::code::character_dropped, origin,
                   of_target("characters that {} lacks became '?'; --outline-text keeps their shapes"));
            piece.text = std::move(text);
        }
    }

    // The box sets the width, so only the ratio of spacing to expansion shows. Characters with too much of that come
    // alone.
    [[nodiscard]] ir::Label boxed(const ir::PlacedRun& run) const {
        ir::Label label = run.as_label();
        if (ir::Lettering& lettering = label.pieces.front().lettering; !allows_proportions(lettering)) {
            lettering.expansion = 1;
            lettering.spacing = allows(ir::set::character_spacing(run.spacing)) ? run.spacing : 0;
        }
        label.box = {std::max(run.width, 0.0) * ir::length(ir::x_axis_of(run.placement)),
                     ir::length(ir::y_axis_of(run.placement))};
        label.restriction = ir::Restriction::boxed_cap;
        return label;
    }

    // The run's lettering at that height, without expansion or spacing.
    ir::Lettering natural_lettering(const ir::PlacedRun& run, double height, const ir::Origin& origin) {
        constexpr double rounding = 1e-6;
        if (!run.is_level()) {
            report(ir::code::text_approximated, origin,
                   of_target("{} has no turned or slanted text, so it was set level; --outline-text keeps its looks"));
        } else if (std::abs(run.stretch() - 1) > rounding) {
            report(ir::code::text_approximated, origin,
                   of_target("{} has no stretched text, so it has its natural width; --outline-text keeps its looks"));
        }
        ir::Lettering lettering = *run.lettering;
        lettering.height = height;
        lettering.expansion = 1;
        lettering.spacing = 0;
        return lettering;
    }

    // A horizontal text of natural width, around the same centre. It is made lower if it would else be wider.
    ir::Label level(const ir::PlacedRun& run, const ir::Origin& origin) {
        const double height = ir::length(ir::y_axis_of(run.placement)) * std::min(run.stretch(), 1.0);
        const ir::Lettering lettering = natural_lettering(run, height, origin);
        const double width = ir::width_of(lettering.font, ir::code_points(run.text)) / ir::cap_height(lettering.font);
        const double rise = run.is_level() ? 0 : 0.5;
        const ir::Point middle = run.placement * ir::Point{run.width / 2, rise};
        return {.position = middle - ir::Point{width / 2, rise} * height, .pieces = {{run.text, lettering}}};
    }

    ir::Label hanging(const ir::PlacedRun& run, const ir::Origin& origin) {
        return {.position = run.placement * ir::Point{run.width / 2, run.cell().high.y},
                .alignment = top_centre,
                .pieces = {{run.text, natural_lettering(run, ir::length(ir::y_axis_of(run.placement)), origin)}}};
    }
};

}  // namespace

ir::PassDefinition fit_text() {
    return ir::define_pass<FitText>("fit-text", ir::Dialect::styled);
}

}  // namespace metaglot::passes
