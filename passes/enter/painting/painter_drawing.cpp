// How the painter gathers primitives into figures and texts, and hands them on.

#include "metaglot/ir/codes/character_dropped.hpp"
#include "metaglot/ir/codes/curve_approximated.hpp"
#include "metaglot/ir/codes/default_substituted.hpp"
#include "metaglot/ir/codes/element_dropped.hpp"
#include "metaglot/ir/codes/respelled.hpp"
#include "metaglot/ir/codes/value_dropped.hpp"
#include "metaglot/ir/dialects/vocabulary.hpp"
#include "metaglot/ir/geometry/page_measures.hpp"
#include "metaglot/ir/options.hpp"
#include "metaglot/passes/enter/painting/painter.hpp"
#include "metaglot/passes/enter/painting/text_decoder.hpp"
#include "metaglot/passes/lower/tiles/array_reader.hpp"

namespace metaglot::passes {
namespace {

template <typename Item>
const Item* item_numbered(const std::vector<Item>& items, ir::Integer number) {
    return number >= 1 && number <= std::ssize(items) ? &items[static_cast<std::size_t>(number - 1)] : nullptr;
}

bool gathers_primitives(ir::Bracket bracket) {
    return bracket == ir::Bracket::figure || bracket == ir::Bracket::region || bracket == ir::Bracket::compound_line ||
           bracket == ir::Bracket::text_path;
}

bool has_surplus_points(const ir::Node& node) {
    if (const auto* curves = node.as<ir::Polybezier>()) {
        const std::size_t count = curves->points.size();
        return count > 0 && (count < 4 || (curves->continuity == 1 ? count % 4 != 0 : count % 3 != 1));
    }
    const auto* lines = node.as<ir::DisjointLines>();
    return lines != nullptr && lines->points.size() % 2 != 0;
}

// Makes edges with an unknown flag invisible, and returns whether there were any.
bool hide_unknown_edges(ir::PolygonSet& set) {
    bool found = false;
    for (ir::FlaggedVertex& vertex : set.vertices) {
        if (vertex.edge < ir::EdgeOut::invisible || vertex.edge > ir::EdgeOut::close_visible) {
            vertex.edge = ir::EdgeOut::invisible;
            found = true;
        }
    }
    return found;
}

}  // namespace

void Painter::report(const std::vector<Substitution>& substitutions, ir::Role role, const ir::Origin& origin) {
    for (const Substitution& substitution : substitutions) {
        if (substitution.role == role) {
            context_.diagnostics.report(substitution.code, origin, substitution.message);
        }
    }
}

void Painter::draw(ir::Node& node, ir::Role role, ir::Sink& out) {
    if (const auto* text = node.as<ir::Text>()) {
        draw_text(*text, node.origin, out);
        return;
    }
    close_text(out);
    if (has_surplus_points(node)) {
        context_.diagnostics.report(ir::code::value_dropped, node.origin,
                                    "the last points make no whole line or curve");
        if (auto* lines = node.as<ir::DisjointLines>()) {
            lines->points.pop_back();
        }
    }
    if (auto* set = node.as<ir::PolygonSet>(); set != nullptr && hide_unknown_edges(*set)) {
        context_.diagnostics.report(ir::code::default_substituted, node.origin,
                                    "an edge flag is unknown; the edge was left out");
    }
    node.style = style();
    node.notes.text.clear();
    auto* compound = compound_ ? compound_->node.as<ir::Compound>() : nullptr;
    if (compound != nullptr && (role == ir::Role::line || (role == ir::Role::area && compound->is_area))) {
        report(pen_substitutions_, compound->is_area ? ir::Role::area : role, compound_->node.origin);
        compound->parts.push_back(std::move(node));
        return;
    }
    report(pen_substitutions_, role, node.origin);
    report(brush_substitutions_, role, node.origin);
    if (role == ir::Role::raster) {
        draw_raster(node, out);
    } else {
        out.put(node);
    }
}

void Painter::draw_raster(ir::Node& node, ir::Sink& out) {
    update_transparent_colour();
    if (auto* tile = node.as<ir::Tile>()) {
        tiles::fill_in_cell_form(*tile, attributes_.state);
    }
    auto with_palette = std::make_shared<ir::Style>(*node.style);
    with_palette->palette = tables_.palette;
    // A raster in a segment keeps its palette alive, so a small raster gets a copy with only the entries that it uses.
    if (const auto* array = node.as<ir::CellArray>();
        array != nullptr && array->cells.runs.size() < tables_.palette->size()) {
        with_palette->palette = std::make_shared<ir::Palette>(tables_.palette->reduced_for(array->cells));
    }
    node.style = std::move(with_palette);
    out.put(node);
    node.style.reset();
}

void Painter::draw_text(const ir::Text& text, const ir::Origin& origin, ir::Sink& out) {
    std::vector<Substitution> substitutions;
    Stylist stylist(attributes_, tables_, substitutions);
    const ir::State& state = attributes_.state;
    if (text.kind != ir::TextKind::appended) {
        close_text(out);
        ir::Label label = stylist.label();
        label.position = text.position;
        label.box = text.kind == ir::TextKind::restricted ? std::optional(text.box) : std::nullopt;
        if (label.box && is_webcgm_ && !attributes_.is_given(ir::Attribute::text_restriction)) {
            label.restriction = ir::Restriction::boxed_cap;  // The WebCGM profile prescribes this.
        }
        if (text_path_ && (state.text_path_mode == ir::TextPathMode::tangential ||
                           state.text_path_mode == ir::TextPathMode::non_tangential)) {
            label.path_mode = state.text_path_mode;
            label.path = text_path_;
        }
        text_.emplace(std::move(label), origin).style = style();
    } else if (!text_) {
        context_.diagnostics.report(ir::code::element_dropped, origin, "there is no unfinished text to append this to");
        return;
    }
    ir::Lettering lettering = stylist.lettering();
    const bool has_alternate = attributes_.is_given(ir::Attribute::alternate_character_set);
    DecodedText decoded = decode_text(
        text.text,
        {item_numbered(tables_.character_sets, state.character_set),
         item_numbered(tables_.character_sets, has_alternate ? state.alternate_character_set : state.character_set),
         lettering.font.family == ir::FontFamily::symbol, context_.source_is_text, context_.options.input_charset,
         state.character_coding});
    if (decoded.lost_characters) {
        substitutions.push_back(
            {ir::Role::text, ir::code::character_dropped, "control characters or invalid codes were left out"});
    }
    if (decoded.guessed_utf8 && !context_.source_is_text) {
        substitutions.push_back(
            {ir::Role::text, ir::code::respelled, "a string was read as UTF-8, which the file does not declare"});
    }
    if (decoded.used_unknown_set) {
        substitutions.push_back(
            {ir::Role::text, ir::code::default_substituted, "an unknown character set was read as Latin-1"});
    }
    report(substitutions, ir::Role::text, text_->origin);
    text_->as<ir::Label>()->pieces.push_back({std::move(decoded.text), std::move(lettering)});
    if (text.is_final != ir::Switch::off) {
        close_text(out);
    }
}

bool Painter::take_bracket(const ir::Node& node, ir::Sink& out) {
    const auto* begin = node.as<ir::Begin>();
    const auto* region = node.as<ir::BeginRegion>();
    if (region != nullptr || (begin != nullptr && gathers_primitives(begin->bracket))) {
        flush(out);
        const ir::Bracket bracket = region != nullptr ? ir::Bracket::region : begin->bracket;
        const bool is_area = bracket == ir::Bracket::figure || bracket == ir::Bracket::region;
        compound_ = {bracket, region != nullptr ? region->index : 0, ir::Node(ir::Compound{is_area, {}}, node.origin)};
        return true;
    }
    if (const auto* end = node.as<ir::End>(); end != nullptr && gathers_primitives(end->bracket)) {
        close_compound(out);
        return true;
    }
    if (node.is<ir::FigureMark>() && compound_) {
        compound_->node.as<ir::Compound>()->parts.emplace_back(node.value, node.origin).style = style();
    }
    // Any other bracket that gets here is misplaced and empty, and is dropped.
    const auto* end = node.as<ir::End>();
    return node.is<ir::FigureMark>() || begin != nullptr ||
           (end != nullptr && end->bracket != ir::Bracket::group && end->bracket != ir::Bracket::tile_array);
}

void Painter::close_compound(ir::Sink& out) {
    if (!compound_) {
        return;
    }
    OpenCompound open = *std::move(compound_);
    compound_.reset();
    if (open.bracket == ir::Bracket::region || open.bracket == ir::Bracket::text_path) {
        constexpr double invisibly_fine = 1e-5;
        ir::Flattener flattener(invisibly_fine * ir::tolerance_side(tables_.page));
        ir::Path path = ir::path_of(open.node, flattener);
        if (open.bracket == ir::Bracket::region) {
            tables_.picture.regions[open.region] = std::move(path);
            clips_.forget();
        } else {
            text_path_ = ir::text_path_along(std::move(path));
        }
        if (flattener.deviation() > 0) {
            context_.diagnostics.report(ir::code::curve_approximated, open.node.origin,
                                        "a curve of a region or a text path became a polyline",
                                        {.deviation = flattener.deviation()});
        }
        ++table_revision_;
        invalidate_style();
    } else if (!open.node.as<ir::Compound>()->parts.empty()) {
        open.node.style = style();
        report(brush_substitutions_, ir::role_of(open.node), open.node.origin);
        out.put(open.node);
    }
}

void Painter::close_text(ir::Sink& out) {
    if (text_) {
        ir::Node label = *std::move(text_);
        text_.reset();
        out.put(label);
    }
}

void Painter::flush(ir::Sink& out) {
    close_text(out);
    close_compound(out);
}

}  // namespace metaglot::passes
