#include "metaglot/pipeline/comparing/side.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "metaglot/ir/codes/clip_approximated.hpp"
#include "metaglot/ir/codes/colour_approximated.hpp"
#include "metaglot/ir/codes/element_dropped.hpp"
#include "metaglot/ir/codes/fill_approximated.hpp"
#include "metaglot/ir/codes/line_style_approximated.hpp"
#include "metaglot/ir/codes/text_approximated.hpp"
#include "metaglot/ir/codes/value_dropped.hpp"
#include "metaglot/ir/dialects/brackets.hpp"
#include "metaglot/ir/dialects/vocabulary.hpp"
#include "metaglot/ir/support/fields.hpp"
#include "metaglot/passes/passes.hpp"
#include "metaglot/pipeline/comparing/centre_lines.hpp"
#include "metaglot/pipeline/comparing/elements.hpp"
#include "metaglot/pipeline/comparing/map_pages.hpp"
#include "metaglot/pipeline/running/planning.hpp"
#include "metaglot/pipeline/running/profiles.hpp"
#include "metaglot/pipeline/running/run.hpp"

namespace metaglot::comparing {

class Side::Hasher final : public ir::Sink {
public:
    Hasher(Side& side, bool as_binary)
        : side_(side),
          format_(side.document.format()),
          hash_as_binary_(as_binary && format_.make_element_hasher ? format_.make_element_hasher() : nullptr) {}

    void put(ir::Node& node) override {
        if (!is_element(node, format_)) {
            return;
        }
        const ir::Role role = ir::role_of(node);
        if (role == ir::Role::none) {
            follow_brackets(node);
        }
        const std::optional<std::uint64_t> as_binary = hash_as_binary_ ? hash_as_binary_(node) : std::nullopt;
        const std::uint64_t hash = as_binary ? *as_binary : hash_of(node, format_);
        side_.hashes.push_back(hash);
        side_.keys.push_back(static_cast<double>(hash >> 11));
        side_.stands_alone_.push_back(format_.capabilities.dialect == ir::Dialect::modal && enclosing_ == 0 &&
                                      (role == ir::Role::line || role == ir::Role::area || role == ir::Role::marker));
    }

private:
    static bool gathers(ir::Bracket bracket) {
        return bracket >= ir::Bracket::segment && bracket <= ir::Bracket::tile_array;
    }

    void follow_brackets(const ir::Node& node) {
        if (const std::optional<ir::Bracket> opened = ir::bracket_opened_by(node); opened && gathers(*opened)) {
            ++enclosing_;
        } else if (const auto* end = node.as<ir::End>(); end != nullptr && gathers(end->bracket) && enclosing_ > 0) {
            --enclosing_;
        }
    }

    Side& side_;
    const ir::Format& format_;
    ir::ElementHasher hash_as_binary_;
    std::size_t enclosing_ = 0;
};

class Side::Chooser final : public ir::Pass {
public:
    Chooser(Side& side, ir::Sink& next, ir::Context& context) : Pass(next, context), side_(side) {}

    void put(ir::Node& node) override {
        picture_ += node.is<ir::BeginPicture>() ? 1U : 0U;
        if (index_ < side_.is_chosen_.size() && is_element(node, side_.document.format())) {
            const std::size_t index = index_++;
            if (side_.is_chosen_[index] && side_.kept_.contains(index)) {
                side_.kept_.at(index).node = node;
                side_.kept_.at(index).picture = picture_;
            }
            if (side_.draws_chosen_only && side_.stands_alone_[index] && !side_.is_chosen_[index]) {
                return;
            }
        }
        emit(node);
    }

private:
    Side& side_;
    std::size_t index_ = 0;
    std::size_t picture_ = 0;
};

void Side::hash_elements(bool across_encodings) {
    const passes::Plan plan = plan_for_reading();
    run_until_settled(document, plan, diagnostics_, [&](Run& run) {
        hashes.clear();
        keys.clear();
        stands_alone_.clear();
        Hasher hasher(*this, across_encodings);
        run.feed(hasher);
    });
    is_chosen_.resize(hashes.size());
}

bool Side::choose(Span span, std::size_t most) {
    bool all_stand_alone = true;
    for (std::size_t index = span.begin; index < span.end; ++index) {
        is_chosen_[index] = true;
        all_stand_alone = all_stand_alone && stands_alone_[index];
        if (kept_.size() < most) {
            kept_.try_emplace(index);
        }
    }
    return all_stand_alone;
}

void Side::draw(const MarkTerms& terms, std::span<const MarkCollector::Sheet> pages) {
    passes::Plan plan = plan_for(document, mark_capabilities());
    const auto insert_before = [&](const ir::PassDefinition& later, ir::PassDefinition pass) {
        const auto is_later = [&](const ir::PassDefinition& each) { return each.name == later.name; };
        plan.passes.insert(std::find_if(plan.passes.begin(), plan.passes.end(), is_later), std::move(pass));
    };
    insert_before(passes::trace_shapes(), clip_centre_lines(terms.as_rendered));
    // The source of a conversion to a profile is compared in the units that the profile gave it.
    if (const Settings& settings = document.settings(); !settings.options.profile.empty()) {
        const ir::Profile* profile = profile_to_write(document.registry().named(settings.to), settings.options);
        insert_before(passes::check_visibility(), passes::fit_coordinates(&profile->capabilities));
    }
    if (!pages.empty()) {
        insert_before(passes::check_visibility(), map_pages(pages));
    }
    std::erase_if(plan.passes, [this](const ir::PassDefinition& pass) {
        return pass.name == passes::check_visibility().name || pass.name == passes::check_page_edges().name ||
               (pass.name == passes::reveal_picture().name && !is_revealed);
    });
    plan.passes.insert(plan.passes.begin(), {"choose", [this](ir::Sink& next, ir::Context& context) {
                                                 return std::make_unique<Chooser>(*this, next, context);
                                             }});
    run_until_settled(document, plan, diagnostics_, [&](Run& run) { run.feed(drawing.emplace(terms)); });
    label_kept_elements();
}

// Plain text stands for itself. Any other is taken from the marks, which have it decoded.
void Side::label_kept_elements() {
    std::map<std::uint64_t, KeptElement*> by_offset;
    for (auto& [index, kept] : kept_) {
        const auto* text = kept.node.as<ir::Text>();
        if (text != nullptr && std::ranges::all_of(text->text, [](char byte) { return byte >= ' ' && byte <= '~'; })) {
            kept.label = text->text;
        } else {
            by_offset.emplace(kept.node.origin.position.offset, &kept);
        }
    }
    Mark mark;
    for (std::size_t index = 0; !by_offset.empty() && index < drawing->marks.size(); ++index) {
        drawing->marks.unpack(index, mark);
        if (const auto found = by_offset.find(mark.origin.position.offset); found != by_offset.end()) {
            found->second->label += mark.label();
        }
    }
}

const Side::KeptElement* Side::element(std::size_t index) const {
    return kept_.contains(index) ? &kept_.at(index) : nullptr;
}

void Side::append(Side& further) {
    Mark mark;
    for (std::size_t index = 0; index < further.drawing->marks.size(); ++index) {
        further.drawing->marks.unpack(index, mark);
        mark.picture += drawing->sheets.size() - 1;
        drawing->marks.push_back(mark);
    }
    drawing->objects.append(std::move(further.drawing->objects));
    drawing->sheets.insert(drawing->sheets.end(), further.drawing->sheets.begin() + 1, further.drawing->sheets.end());
    for (const ir::Diagnostic& diagnostic : further.diagnostics_.entries()) {
        diagnostics_.add(diagnostic);
    }
}

std::map<std::string, Place> Side::places_of(std::initializer_list<ir::Code> codes) const {
    std::map<std::string, Place> found;
    for (const ir::Diagnostic& diagnostic : diagnostics_.entries()) {
        if (std::any_of(codes.begin(), codes.end(), [&](const ir::Code& code) { return diagnostic.is(code); })) {
            found.try_emplace(diagnostic.message,
                              Place{diagnostic.element, diagnostic.position.value_or(ir::Position())});
        }
    }
    return found;
}

std::map<std::string, Place> Side::approximations() const {
    using namespace ir::code;
    std::map<std::string, Place> found = places_of({line_style_approximated, fill_approximated, text_approximated});
    if (document.format().is_presentational) {
        found.merge(places_of({colour_approximated, clip_approximated}));
    }
    return found;
}

std::map<std::string, Place> Side::omissions() const {
    return document.format().is_presentational ? places_of({ir::code::element_dropped, ir::code::value_dropped})
                                               : std::map<std::string, Place>();
}

void Side::report_damage(std::string_view where, ir::Diagnostics& diagnostics) const {
    for (ir::Diagnostic diagnostic : diagnostics_.entries()) {
        if (diagnostic.kind == ir::Kind::damaged) {
            diagnostic.message = fmt::format("{}, {}", where, diagnostic.message);
            diagnostics.add(std::move(diagnostic));
        }
    }
}

}  // namespace metaglot::comparing
