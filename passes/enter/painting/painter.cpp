// The painter's state. What it draws is in painter_drawing.cpp.
#include "metaglot/passes/enter/painting/painter.hpp"

#include <fmt/core.h>

#include "metaglot/ir/codes/default_substituted.hpp"
#include "metaglot/ir/codes/element_dropped.hpp"
#include "metaglot/ir/codes/invalid_value.hpp"
#include "metaglot/ir/codes/value_dropped.hpp"
#include "metaglot/ir/dialects/vocabulary.hpp"
#include "metaglot/ir/fonts/metrics.hpp"
#include "metaglot/ir/options.hpp"
#include "metaglot/ir/support/limits.hpp"
#include "metaglot/ir/support/overloaded.hpp"
#include "metaglot/ir/support/records.hpp"
#include "metaglot/ir/text/claims.hpp"

namespace metaglot::passes {
namespace {

using ir::Attribute;

// The plausible range of a page's longer side, in millimetres.
constexpr double smallest_page = 1e-3;
constexpr double largest_page = 1e10;

// Whether the RGB extent has the same minimum and maximum for some component.
bool lacks_range(const ir::ColourExtent& extent, ir::Integer model) {
    constexpr ir::Integer rgb = 1;
    const auto& ends = extent.values;
    return model == rgb && ends.size() == 6 && (ends[0] == ends[3] || ends[1] == ends[4] || ends[2] == ends[5]);
}

bool affects_brush(Attribute attribute) {
    return (attribute >= Attribute::fill_bundle && attribute <= Attribute::pattern_size) ||
           attribute == Attribute::transparent_cell_colour || attribute == Attribute::colour_mode;
}

// Whether the change affects only a display device. The drawing is the same, so a styled stream cannot hold it.
bool is_for_devices(const ir::Set& change) {
    const Attribute attribute = change.attribute;
    return (attribute == Attribute::viewport || attribute == Attribute::viewport_mapping ||
            attribute == Attribute::pick_id) &&
           change.value != ir::value_of(ir::State{}, attribute);
}

}  // namespace

Painter::Painter(ir::Context& context) : context_(context), names_(context.options.input_charset) {}

void Painter::put(ir::Node& node, ir::Sink& out) {
    if (const auto* change = node.as<ir::Set>()) {
        set(*change);
        if (is_for_devices(*change)) {
            context_.diagnostics.report(ir::code::element_dropped, node.origin,
                                        "this steers a display device, and is not carried over");
        }
        if (const ir::Rect& clip = attributes_.state.clip_rectangle;
            change->attribute == Attribute::clip_rectangle && clip.first == clip.second) {
            context_.diagnostics.report(ir::code::default_substituted, node.origin,
                                        "the clip rectangle is a single point, and was ignored");
        }
    } else if (const ir::Role role = ir::role_of(node); role != ir::Role::none) {
        draw(node, role, out);
    } else if (const ir::Integer colours = tables_.palette->revision(); take_table(node)) {
        const bool repeats_colours = node.is<ir::ColourTable>() && tables_.palette->revision() == colours;
        table_revision_ += repeats_colours ? 0 : 1;
        invalidate_style();
    } else if (take_mode(node)) {
        invalidate_style();
    } else if (!take_bracket(node, out)) {
        pass_on(node, out);
    }
}

void Painter::set(const ir::Set& change) {
    attributes_.apply(change);
    style_.reset();
    if (affects_brush(change.attribute)) {
        brush_.reset();
    } else if (change.attribute == Attribute::colour_model) {
        tables_.palette_to_change().set_model(attributes_.state.colour_model);
    } else if (change.attribute == Attribute::background) {
        tables_.palette_to_change().set_background((*tables_.palette)(attributes_.state.background));
        brush_.reset();
    }
}

void Painter::invalidate_style() {
    style_.reset();
    brush_.reset();
}

void Painter::update_transparent_colour() {
    const ir::TransparentColour& wanted = attributes_.state.transparent_cell_colour;
    const std::optional<ir::Colour> colour =
        wanted.enabled == ir::Switch::on ? std::optional(wanted.colour) : std::nullopt;
    if (colour != tables_.palette->transparent()) {
        tables_.palette_to_change().set_transparent(colour);
    }
}

void Painter::replace_attributes(Attributes attributes) {
    attributes_ = std::move(attributes);
    invalidate_style();
}

std::string Painter::start_metafile(const ir::Bytes& name) {
    tables_ = {};
    clips_.forget();
    is_webcgm_ = false;
    default_attributes_ = {};
    replace_attributes({});
    return names_.metafile_name(name);
}

void Painter::start_picture() {
    Attributes fresh = default_attributes_;
    for (const Attribute attribute : ir::all_attributes) {
        if (ir::lasts_whole_metafile(attribute)) {
            fresh.inherit(attribute, attributes_);
        }
    }
    if (fresh.state.vdc_type == ir::VdcType::real && !fresh.is_given(Attribute::extent)) {
        fresh.state.extent = {{0, 0}, {1, 1}};
    }
    replace_attributes(std::move(fresh));
    tables_.picture = {};
    tables_.palette_to_change().reset_table();
    tables_.default_extent = attributes_.state.extent;
    text_path_.reset();
    clips_.forget();
}

void Painter::keep_as_defaults() {
    default_attributes_ = attributes_;
    tables_.keep_as_defaults();
    tables_.default_extent = attributes_.state.extent;
}

ir::Page Painter::fix_page(const ir::Origin& origin) {
    const ir::State& state = attributes_.state;
    ir::Page page{state.extent, (*tables_.palette)(ir::indexed_colour(0))};
    const ir::Point size = ir::Box::around(page.extent).size();
    if (!std::isnormal(size.x * size.y)) {
        context_.diagnostics.report(ir::code::default_substituted, origin,
                                    "the extent has no area; the default was used");
        page.extent = state.vdc_type == ir::VdcType::real ? ir::Page{}.extent : ir::State{}.extent;
    }
    const double millimetres = ir::Box::around(page.extent).longer_side() * state.scaling.millimetres_per_unit;
    if (state.scaling.metric == ir::Switch::on && millimetres >= smallest_page && millimetres <= largest_page) {
        page.millimetres_per_unit = state.scaling.millimetres_per_unit;
    } else if (state.scaling.metric == ir::Switch::on) {
        context_.diagnostics.report(
            ir::code::invalid_value, origin,
            "the metric scale gives a page of an absurd size; the picture was taken as abstract");
    }
    page.background_kind = background_kind();
    tables_.page = page;
    clips_.forget();
    invalidate_style();
    return page;
}

void Painter::set_device_defaults(double unit_line_width, ir::Font font) {
    tables_.unit_line_width = unit_line_width;
    tables_.default_font = std::move(font);
    invalidate_style();
}

ir::BackgroundKind Painter::background_kind() const {
    const bool is_stated =
        attributes_.is_given(Attribute::background) || (*tables_.palette)(ir::indexed_colour(0)) != ir::white;
    return is_stated ? ir::BackgroundKind::stated : ir::BackgroundKind::assumed;
}

ir::Rgb Painter::take_background_from_table() {
    tables_.page.background = rgb(ir::indexed_colour(0));
    tables_.palette_to_change().set_background(tables_.page.background);
    invalidate_style();
    return tables_.page.background;
}

const std::shared_ptr<const ir::Style>& Painter::style() {
    if (style_) {
        return style_;
    }
    if (!brush_) {
        update_transparent_colour();
        brush_substitutions_.clear();
        brush_ = Stylist(attributes_, tables_, brush_substitutions_).brush();
    }
    pen_substitutions_.clear();
    Stylist stylist(attributes_, tables_, pen_substitutions_);
    auto fresh = std::make_shared<ir::Style>();
    stylist.set_pens(*fresh);
    fresh->fill = *brush_;
    fresh->clip = clips_.clip_for(attributes_, stylist);
    style_ = std::move(fresh);
    return style_;
}

bool Painter::take_table(const ir::Node& node) {
    PictureTables& tables = tables_.picture;
    const ir::State& state = attributes_.state;
    bool taken = true;
    std::visit(
        ir::Overloaded{
            [&](const ir::ColourTable& table) {
                ir::Palette& palette = tables_.palette_to_change();
                ir::Integer index = table.first_index;
                for (const ir::Colour& colour : table.colours) {
                    palette.define(index++, palette(colour));
                }
            },
            [&](const ir::ColourExtent& extent) { take_colour_extent(extent, node.origin); },
            [&](const ir::ColourCalibration& calibration) { tables_.palette_to_change().set_calibration(calibration); },
            [&](const ir::StrokeBundle& bundle) {
                tables.stroke_bundles.insert_or_assign(
                    {bundle.role, bundle.index}, Sized<ir::StrokeBundle>{bundle, attributes_.size_mode(bundle.role)});
            },
            [&](const ir::TextBundle& bundle) { tables.text_bundles[bundle.index] = bundle; },
            [&](const ir::FillBundle& bundle) { tables.fill_bundles[bundle.index] = bundle; },
            [&](const ir::DashDefinition& dashes) {
                tables.dashes[dashes.line_type] = {dashes, state.line_width_mode};
            },
            [&](const ir::HatchDefinition& hatch) {
                tables.hatches[hatch.hatch] = {hatch, state.interior_size_mode};
            },
            [&](const ir::PatternDefinition& pattern) { tables.patterns[pattern.pattern] = {pattern.cells}; },
            [&](const ir::GeometricPatternDefinition& pattern) {
                tables.geometric_patterns[pattern.pattern] = pattern;
            },
            [&](const ir::CharacterSetList& list) {
                tables_.character_sets.insert(tables_.character_sets.end(), list.sets.begin(), list.sets.end());
            },
            [&](const ir::FontProperties& properties) { take_font_properties(properties); },
            [&](const ir::NameList& list) {
                taken = list.resource == ir::NamedResource::fonts;
                for (std::size_t font = 0; taken && font < list.names.size(); ++font) {
                    tables_.fonts.push_back(ir::font_named(names_(list.names[font])));
                }
            },
            [&](const auto& /*other*/) { taken = false; }},
        node.value);
    return taken;
}

void Painter::take_colour_extent(const ir::ColourExtent& extent, const ir::Origin& origin) {
    if (lacks_range(extent, attributes_.state.colour_model)) {
        context_.diagnostics.report(ir::code::default_substituted, origin,
                                    "the colour value extent has no range, and was ignored");
    } else {
        tables_.palette_to_change().set_extent(extent);
    }
}

// Appends "Bold" or "Italic" to the font's name, since every target can store a name.
void Painter::take_font_properties(const ir::FontProperties& properties) {
    constexpr ir::Integer font_index = 1;
    constexpr ir::Integer posture = 5;
    constexpr ir::Integer weight = 6;
    ir::Font* font = nullptr;
    for (const ir::FontProperty& property : properties.properties) {
        const std::vector<double> numbers = ir::numbers_in(property.value);
        const double value = numbers.empty() ? 0 : numbers.front();
        if (property.indicator == font_index) {
            const bool is_listed = value >= 1 && value <= static_cast<double>(tables_.fonts.size());
            font = is_listed ? &tables_.fonts[static_cast<std::size_t>(value) - 1] : nullptr;
        } else if (font != nullptr && property.indicator == weight && value >= 6 && !font->bold) {
            *font = ir::font_named(font->name + " Bold");
        } else if (font != nullptr && property.indicator == posture && value >= 2 && value <= 5 && !font->italic) {
            *font = ir::font_named(font->name + " Italic");
        }
    }
}

bool Painter::take_mode(const ir::Node& node) {
    bool taken = true;
    std::visit(ir::Overloaded{[&](const ir::AspectSources& list) {
                                  for (const auto& [aspect, bundled] : list.sources) {
                                      if (static_cast<std::size_t>(aspect) < aspect_count) {
                                          attributes_.bundled[static_cast<std::size_t>(aspect)] =
                                              bundled == ir::Switch::on;
                                      }
                                  }
                              },
                              [&](const ir::TextScores& list) { take_scores(list, node.origin); },
                              [&](const ir::InterpolatedInterior& gradient) {
                                  attributes_.gradient = std::make_shared<Sized<ir::InterpolatedInterior>>(
                                      Sized<ir::InterpolatedInterior>{gradient, attributes_.state.interior_size_mode});
                              },
                              [&](const ir::RegionMode& region) { take_region_mode(region, node.origin); },
                              [&](const ir::SavedContext& context) { take_context(context, node.origin); },
                              [&](const ir::Escape& escape) { taken = take_escape(escape); },
                              [&](const auto& /*other*/) { taken = false; }},
               node.value);
    return taken;
}

void Painter::take_scores(const ir::TextScores& list, const ir::Origin& origin) {
    for (const auto& [type, enabled] : list.scores) {
        std::erase(attributes_.scores, type);
        if (enabled == ir::Switch::on && type >= 1 && type <= 4) {
            attributes_.scores.push_back(type);
        } else if (enabled == ir::Switch::on) {
            context_.diagnostics.report(ir::code::value_dropped, origin,
                                        fmt::format("text score {} is unknown, and was left out", type));
        }
    }
    std::sort(attributes_.scores.begin(), attributes_.scores.end());
}

void Painter::take_region_mode(const ir::RegionMode& region, const ir::Origin& origin) {
    constexpr ir::Integer off = 1;
    constexpr ir::Integer clips = 2;
    constexpr ir::Integer shields = 3;
    attributes_.active_regions.erase(region.region);
    if (region.mode == clips || region.mode == shields) {
        attributes_.active_regions[region.region] = region.mode;
        if (tables_.find(&PictureTables::regions, region.region) == nullptr) {
            context_.diagnostics.report(
                ir::code::default_substituted, origin,
                fmt::format("region {} is not defined, and clips nothing until it is", region.region));
        }
    } else if (region.mode != off) {
        context_.diagnostics.report(ir::code::default_substituted, origin,
                                    fmt::format("region mode {} is unknown; the region was turned off", region.mode));
    }
    // Active regions nest, since each clips within the others, so the nesting limit applies.
    ir::enforce(context_.limits(), ir::Limit::nesting, attributes_.active_regions.size(), origin);
}

bool Painter::take_escape(const ir::Escape& escape) {
    constexpr ir::Integer transparent_cell_colour = 22;
    constexpr ir::Integer alpha = 45;
    const std::vector<double> numbers = ir::numbers_in(escape.data);
    if (escape.id == alpha && numbers.size() == 1) {
        attributes_.opacity = std::clamp(numbers.front(), 0.0, 1.0);
        return true;
    }
    if (escape.id != transparent_cell_colour || numbers.empty() || numbers.size() == 3 || numbers.size() > 5) {
        return false;
    }
    constexpr std::array forms{ir::ColourForm::indexed, ir::ColourForm::indexed, ir::ColourForm::indexed,
                               ir::ColourForm::direct3, ir::ColourForm::direct4};
    ir::TransparentColour value{numbers.front() == 1 ? ir::Switch::on : ir::Switch::off,
                                {forms.at(numbers.size() - 1), {}}};
    std::copy(numbers.begin() + 1, numbers.end(), value.colour.components.begin());
    set(ir::set::transparent_cell_colour(value));
    return true;
}

void Painter::take_context(const ir::SavedContext& context, const ir::Origin& origin) {
    if (context.action == ir::ContextAction::save) {
        tables_.picture.contexts[context.name] = attributes_;
        return;
    }
    const Attributes* saved = tables_.find(&PictureTables::contexts, context.name);
    if (saved == nullptr) {
        context_.diagnostics.report(
            ir::code::default_substituted, origin,
            fmt::format("context {} was never saved; the attributes were left alone", context.name));
        return;
    }
    Attributes restored = *saved;
    for (const Attribute attribute : ir::all_attributes) {
        if (!ir::is_saved_in_context(attribute)) {
            restored.inherit(attribute, attributes_);
        }
    }
    replace_attributes(std::move(restored));
}

void Painter::recode(ir::Record& record) const {
    for (ir::Member& member : record.members) {
        for (ir::Bytes& text : member.strings) {
            text = member.type == ir::DataType::bitstream ? text : names_(text);
        }
        std::for_each(member.records.begin(), member.records.end(), [this](ir::Record& inner) { recode(inner); });
    }
}

// Its viewers clip by shape (T.26.7).
void Painter::follow_webcgm() {
    is_webcgm_ = true;
    for (ir::State* state : {&attributes_.state, &default_attributes_.state}) {
        state->line_clip_mode = state->edge_clip_mode = state->marker_clip_mode = ir::ClipMode::shape;
    }
    invalidate_style();
}

void Painter::pass_on(ir::Node& node, ir::Sink& out) {
    // These describe the source file's own bytes and elements, and would be wrong for the output.
    if (node.is<ir::ElementList>() || node.is<ir::Directory>()) {
        return;
    }
    if (auto* description = node.as<ir::Description>()) {
        description->text = names_(description->text);
        if (ir::claims_webcgm_family(description->text)) {
            follow_webcgm();
        }
    } else if (auto* revision = node.as<ir::Revision>()) {
        for (ir::Bytes* text : {&revision->application, &revision->author, &revision->machine, &revision->comment}) {
            *text = names_(*text);
        }
    } else if (auto* message = node.as<ir::Message>()) {
        message->text = names_(message->text);
    } else if (auto* group = node.as<ir::BeginGroup>()) {
        *group = {names_(group->id), names_(group->type), ir::GroupInheritance::state_list};
    } else if (auto* attribute = node.as<ir::GroupAttribute>()) {
        attribute->name = names_(attribute->name);
        recode(attribute->value);
    }
    node.notes = {};
    out.put(node);
}

}  // namespace metaglot::passes
