// Converts the styled dialect back to attribute changes and plain primitives, for the back ends of metafiles.
#include <map>
#include <set>

#include "metaglot/ir/codes/font_substituted.hpp"
#include "metaglot/ir/codes/hidden_content_dropped.hpp"
#include "metaglot/ir/dialects/vocabulary.hpp"
#include "metaglot/ir/fonts/metrics.hpp"
#include "metaglot/ir/geometry/path_operations.hpp"
#include "metaglot/ir/support/bytes.hpp"
#include "metaglot/ir/support/overloaded.hpp"
#include "metaglot/ir/support/records.hpp"
#include "metaglot/passes/leave/emit/attribute_writer.hpp"
#include "metaglot/passes/leave/emit/raster_writer.hpp"
#include "metaglot/passes/leave/emit/table_writer.hpp"
#include "metaglot/passes/passes.hpp"
#include "metaglot/passes/support/styled_pass.hpp"

namespace metaglot::passes {
namespace {

namespace set = ir::set;

struct PenKeys {
    ir::Key<ir::Integer> type;
    ir::Key<ir::SizeMode> mode;
    ir::Key<double> width;
    ir::Key<ir::Colour> colour;
    ir::Key<ir::Caps> caps;
    ir::Key<ir::Integer> join;
    ir::Key<ir::Integer> continuation;
    ir::Key<double> offset;
    ir::Key<ir::ClipMode> clip_mode;
};

constexpr PenKeys line_keys{set::line_type,         set::line_width_mode,  set::line_width,
                            set::line_colour,       set::line_caps,        set::line_join,
                            set::line_continuation, set::line_dash_offset, set::line_clip_mode};
constexpr PenKeys edge_keys{set::edge_type,         set::edge_width_mode,  set::edge_width,
                            set::edge_colour,       set::edge_caps,        set::edge_join,
                            set::edge_continuation, set::edge_dash_offset, set::edge_clip_mode};

std::vector<ir::Bytes> names_in(const ir::Node& node) {
    return std::visit(
        ir::Overloaded{[](const ir::BeginMetafile& begin) { return std::vector{begin.name}; },
                       [](const ir::BeginPicture& begin) { return std::vector{begin.name}; },
                       [](const ir::Description& description) { return std::vector{description.text}; },
                       [](const ir::Message& message) { return std::vector{message.text}; },
                       [](const ir::BeginGroup& group) { return std::vector{group.id}; },
                       [](const ir::GroupAttribute& attribute) { return ir::strings_in(attribute.value); },
                       [](const auto&) { return std::vector<ir::Bytes>(); }},
        node.value);
}

void hide_edges(ir::Style& style, ir::Node& area) {
    style.edge_visible = false;
    if (auto* figure = area.as<ir::Compound>()) {
        for (ir::Node& part : figure->parts) {
            part.style = restyled(*part.style, [](ir::Style& own) { own.edge_visible = false; });
        }
    }
}

class EmitAttributes final : public ir::Pass {
public:
    EmitAttributes(ir::Sink& next, ir::Context& context) : Pass(next, context), out_(next, context), tables_(out_) {}

    void put(ir::Node& node) override {
        out_.set_origin(node.origin);
        if (group_body_due_ && !node.is<ir::GroupAttribute>()) {
            group_body_due_ = false;
            out_.emit(ir::Begin{ir::Bracket::group_body});
        }
        if (body_due_ && !in_segment_ && !node.is<ir::BeginSegment>()) {
            body_due_ = false;
            restart(false);
            out_.emit(ir::Begin{ir::Bracket::picture_body});
        }
        if (node.style) {
            draw(node);
        } else {
            pass_on(node);
        }
    }

private:
    void pass_on(ir::Node& node) {
        for (const ir::Bytes& name : names_in(node)) {
            if (!ir::is_ascii(name)) {
                out_.require(&Declarations::has_utf8_names);
            }
        }
        if (const auto* metafile = node.as<ir::BeginMetafile>()) {
            begin_metafile(*metafile);
        } else if (const auto* page = node.as<ir::Page>()) {
            describe(*page);
        } else {
            if (node.is<ir::BeginSegment>() || node.ends(ir::Bracket::segment)) {
                in_segment_ = node.is<ir::BeginSegment>();
                segment_ = in_segment_ ? node.as<ir::BeginSegment>()->id : 0;
                if (!in_segment_) {
                    tables_.end_segment();
                }
                out_.require(&Declarations::has_segments);
                restart(context().target.dialect == ir::Dialect::structured);
            }
            group_body_due_ = group_body_due_ || (node.is<ir::BeginGroup>() && out_.is_modal());
            emit(node);
        }
    }

    void restart(bool inherits) {
        out_.restart(inherits);
        tables_.restart();
        last_style_.reset();
    }

    void begin_metafile(const ir::BeginMetafile& metafile) {
        const Declarations& declared = out_.declarations();
        out_.emit(ir::BeginMetafile{(declared.has_utf8_names ? "\x1b%/I" : "") + metafile.name});
        if (out_.is_modal()) {
            declare_colours_and_modes(declared);
        }
        if (!declared.fonts.empty() && declared.fonts != std::vector<std::string>(1)) {
            ir::NameList fonts{ir::NamedResource::fonts, declared.fonts};
            std::replace(fonts.names.begin(), fonts.names.end(), std::string(), std::string("Helvetica"));
            out_.emit(std::move(fonts));
        }
        if (declared.has_other_characters || target().needs_character_sets) {
            using enum ir::CharacterSetType;
            out_.emit(ir::CharacterSetList{{{set94, "B"}, {set96, "A"}, {complete_code, "/I"}}});
            out_.emit(set::character_coding(ir::CharacterCoding::basic8));
        }
    }

    void declare_colours_and_modes(const Declarations& declared) {
        if (declared.has_fine_colours) {
            out_.emit(set::colour_bits(16));
            out_.emit(ir::ColourExtent{{0, 0, 0, UINT16_MAX, UINT16_MAX, UINT16_MAX}});
        }
        // Segments stand before the pictures, and so can get their modes only from the defaults.
        if (declared.has_segments) {
            out_.emit(ir::Begin{ir::Bracket::defaults});
            declare_modes();
            out_.emit(ir::End{ir::Bracket::defaults});
        }
    }

    void declare_modes() {
        out_.emit(set::colour_mode(ir::ColourMode::direct));
        for (const auto mode : {set::edge_width_mode, set::line_width_mode, set::marker_size_mode}) {
            emit_if_allowed(mode(out_.usual_size_mode()));
        }
    }

    // For what has no effect in a target that lacks it.
    void emit_if_allowed(const ir::Set& change) {
        if (target().allows(ir::Node(change))) {
            out_.emit(change);
        }
    }

    void describe(const ir::Page& page) {
        if (page.millimetres_per_unit > 0) {
            out_.emit(set::scaling({ir::Switch::on, page.millimetres_per_unit}));
        }
        if (out_.is_modal() && !out_.declarations().has_segments) {
            declare_modes();
        }
        out_.emit(set::extent(page.extent));
        if (page.background != ir::white || out_.is_modal()) {
            emit_if_allowed(set::background(out_.colour(page.background)));
        }
        tables_.set_page(page);
        body_due_ = true;
    }

    void draw(ir::Node& node) {
        const std::shared_ptr<const ir::Style> style = std::move(node.style);
        const ir::Role role = ir::role_of(node);
        if (out_.is_modal()) {
            keep_clips_of_segments(node, *style);
        }
        const auto* families =
            role == ir::Role::area ? ir::texture_of<std::vector<ir::HatchLines>>(style->fill) : nullptr;
        if (families != nullptr) {
            draw_hatched(node, *style, *families);
            return;
        }
        if (style != last_style_ || role != last_role_ || style->fill.texture) {
            set_style(*style, role);
            last_style_ = style;
            last_role_ = role;
        }
        write(node);
    }

    // By default, a copy ignores the clips in its segment.
    void keep_clips_of_segments(const ir::Node& node, const ir::Style& style) {
        const auto* instance = node.as<ir::Instance>();
        const bool copies_clips = instance != nullptr && segments_with_clips_.contains(instance->segment);
        if (instance != nullptr) {
            out_.set(set::clip_inheritance,
                     copies_clips ? ir::ClipInheritance::intersection : ir::ClipInheritance::state_list);
        }
        if (in_segment_ && (style.clip || copies_clips)) {
            segments_with_clips_.insert(segment_);
        }
    }

    // A hatch definition has one direction and one spacing, so the area is filled once for each family of lines.
    // Its edges are drawn with the last.
    void draw_hatched(const ir::Node& area, const ir::Style& style, const std::vector<ir::HatchLines>& families) {
        if (families.empty()) {
            ir::Style unfilled = style;
            unfilled.fill = {ir::InteriorStyle::empty};
            set_style(unfilled, ir::Role::area);
            ir::Node copy = area;
            write(copy);
        }
        for (const ir::HatchLines& lines : families) {
            ir::Style layer = style;
            layer.fill = {ir::InteriorStyle::hatch, style.fill.colour, tables_.hatch(lines)};
            layer.gap_colour = &lines == &families.front() ? style.gap_colour : std::nullopt;
            ir::Node copy = area;
            if (&lines != &families.back()) {
                hide_edges(layer, copy);
            }
            set_style(layer, ir::Role::area);
            write(copy);
        }
        last_style_.reset();
    }

    void write(ir::Node& node) {
        if (node.is<ir::Instance>()) {
            tables_.forget_text_path();
        }
        if (auto* compound = node.as<ir::Compound>()) {
            write_compound(*compound);
        } else if (const auto* label = node.as<ir::Label>()) {
            if (ir::cross(label->axes.base, label->axes.up) != 0) {
                report_lost_classes(*label, node.origin);
                write_label(*label);
            } else {
                report(ir::code::hidden_content_dropped, node.origin, "a transformation has squeezed the text flat");
            }
        } else if (auto* array = node.as<ir::CellArray>(); array != nullptr && out_.is_modal()) {
            rasters_.write(std::move(*array));
        } else if (out_.make_legal(node.value)) {
            emit(node);
        }
    }

    void set_style(const ir::Style& style, ir::Role role) {
        if (out_.is_modal()) {
            tables_.set_controls(style);
        }
        if (role == ir::Role::line) {
            set_pen(style.line, line_keys, style);
        } else if (role == ir::Role::area) {
            set_brush(style.fill);
            set_edge(style);
        } else if (role == ir::Role::marker) {
            out_.set(set::marker_type, style.marker.type);
            out_.set_size(set::marker_size_mode, set::marker_size, style.marker.size);
            out_.set(set::marker_colour, out_.colour(style.marker.colour));
            set_clip_mode(set::marker_clip_mode, style.marker.clip_mode, style);
        }
    }

    void set_clip_mode(ir::Key<ir::ClipMode> key, ir::ClipMode mode, const ir::Style& style) {
        // A target without clipping modes has only thin lines left in another mode, and for those all are alike.
        const bool may_be_clipped = style.clip || (in_segment_ && out_.is_modal());
        if (may_be_clipped && target().allows(ir::Node(key(mode)))) {
            out_.set(key, mode);
        }
    }

    void set_pen(const ir::Pen& pen, const PenKeys& keys, const ir::Style& style) {
        out_.set(keys.type, tables_.line_type(pen.type, pen.dashes));
        out_.set_size(keys.mode, keys.width, pen.width);
        out_.set(keys.colour, out_.colour(pen.colour));
        out_.set(keys.caps, {static_cast<ir::Integer>(pen.cap), static_cast<ir::Integer>(pen.dash_cap)});
        out_.set(keys.join, static_cast<ir::Integer>(pen.join));
        if (pen.join == ir::Join::mitre) {
            out_.set(set::mitre_limit, pen.mitre_limit);
        }
        if (out_.is_modal() && ir::is_dashed(pen)) {
            out_.set(keys.continuation, static_cast<ir::Integer>(pen.continuation));
            out_.set(keys.offset, pen.dash_offset);
        }
        set_clip_mode(keys.clip_mode, pen.clip_mode, style);
    }

    void set_edge(const ir::Style& style) {
        out_.set(set::edge_visibility, style.edge_visible ? ir::Switch::on : ir::Switch::off);
        if (style.edge_visible) {
            set_pen(style.edge, edge_keys, style);
        }
    }

    void set_brush(const ir::Brush& brush) {
        out_.set(set::interior_style, brush.style);
        if (brush.texture) {
            tables_.set_texture(brush.texture);
        } else if (brush.style != ir::InteriorStyle::empty) {
            out_.set(set::fill_colour, out_.colour(brush.colour));
        }
        if (brush.style == ir::InteriorStyle::hatch) {
            out_.set(set::hatch, brush.hatch);
        }
    }

    void write_compound(ir::Compound& compound) {
        const ir::Bracket bracket = compound.is_area ? ir::Bracket::figure : ir::Bracket::compound_line;
        out_.emit(ir::Begin{bracket});
        for (ir::Node& part : compound.parts) {
            const std::shared_ptr<const ir::Style> style = std::move(part.style);
            if (compound.is_area) {
                set_edge(*style);
            }
            if (out_.make_legal(part.value)) {
                emit(part);
            }
        }
        out_.emit(ir::End{bracket});
        last_style_.reset();
    }

    // A metafile has only the name of a font, where the source may have had a list of fallbacks.
    void report_lost_classes(const ir::Label& label, const ir::Origin& origin) {
        for (const ir::TextPiece& piece : label.pieces) {
            const ir::Font& font = piece.lettering.font;
            const auto [implied, is_new] = implied_classes_.try_emplace(font.name);
            if (is_new) {
                implied->second = ir::font_named(font.name).family;
            }
            if (implied->second != font.family) {
                report(ir::code::font_substituted, origin,
                       "the font '" + font.name + "' lost its fallbacks, and may be replaced by one of another class",
                       {.subject = font.name});
            }
        }
    }

    void write_label(const ir::Label& label) {
        out_.set(set::character_orientation, label.axes);
        out_.set(set::text_direction, label.direction);
        out_.set(set::text_alignment, label.alignment);
        if (label.box) {
            out_.set(set::text_restriction, static_cast<ir::Integer>(label.restriction));
        }
        tables_.set_text_path(label);
        ir::TextKind kind = label.box ? ir::TextKind::restricted : ir::TextKind::plain;
        for (const ir::TextPiece& piece : label.pieces) {
            const ir::Lettering& lettering = piece.lettering;
            out_.set(set::font, out_.font_index(lettering.font));
            out_.set(set::text_precision, lettering.precision);
            out_.set(set::character_expansion, lettering.expansion);
            out_.set(set::character_spacing, lettering.spacing);
            out_.set(set::text_colour, out_.colour(lettering.colour));
            out_.set(set::character_height, lettering.height);
            tables_.set_scores(lettering.scores);
            ir::Bytes bytes = out_.encode(piece.text, lettering.font);
            const ir::Switch is_final = &piece == &label.pieces.back() ? ir::Switch::on : ir::Switch::off;
            out_.emit(ir::Text{std::exchange(kind, ir::TextKind::appended), label.position,
                               label.box.value_or(ir::Point{}), is_final, std::move(bytes)});
        }
    }

    AttributeWriter out_;
    TableWriter tables_;
    RasterWriter rasters_{out_, tables_, target()};
    std::shared_ptr<const ir::Style> last_style_;
    ir::Role last_role_ = ir::Role::none;
    bool in_segment_ = false;
    ir::Integer segment_ = 0;
    std::set<ir::Integer> segments_with_clips_;
    std::map<std::string, ir::FontFamily> implied_classes_;
    bool body_due_ = false;
    bool group_body_due_ = false;
};

}  // namespace

ir::PassDefinition emit_attributes(ir::Dialect target) {
    return ir::define_pass<EmitAttributes>("emit-attributes", ir::Dialect::styled, target);
}

}  // namespace metaglot::passes
