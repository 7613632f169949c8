#include "metaglot/formats/pdf/hotspots.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "metaglot/formats/pdf/destinations.hpp"
#include "metaglot/formats/pdf/syntax.hpp"
#include "metaglot/ir/codes/link_dropped.hpp"
#include "metaglot/ir/codes/structure_approximated.hpp"
#include "metaglot/ir/codes/value_dropped.hpp"
#include "metaglot/ir/geometry/clips.hpp"
#include "metaglot/ir/geometry/page_measures.hpp"
#include "metaglot/ir/geometry/path_operations.hpp"
#include "metaglot/ir/text/link_targets.hpp"

namespace metaglot::pdf {
namespace {

std::string uri_of(std::string_view address, const Document& document) {
    std::string encoded = ir::percent_encoded_address(address);
    if (encoded.size() > longest_string) {
        document.report(ir::code::value_dropped,
                        "an address was cut to the length that PDF allows, and may no longer lead to its target");
        const std::size_t split_escape = encoded.find('%', longest_string - 2);
        encoded.resize(std::min(split_escape, longest_string));
    }
    return encoded;
}

}  // namespace

void Hotspots::start_page(Reference page, std::string name, std::uint64_t number, const ir::Page& stated,
                          const ir::Matrix& to_sheet) {
    pictures_.push_back(
        {page, std::move(name), number, ir::Box::around(stated.extent), ir::reference_side(stated), to_sheet});
}

void Hotspots::open(const ir::BeginObject& object, const std::vector<Reference>& layers) {
    Object made{.picture = pictures_.size() - 1,
                .origin = document_.origin,
                .is_interactive = object.interactive.value_or(open_.empty() || objects_[open_.back()].is_interactive),
                .region = ir::bounds_of(object.hotspot),
                .view = object.view ? ir::Box::around(*object.view) : ir::Box(),
                .layer = layers.empty() ? std::nullopt : std::optional(layers.back())};
    if (made.is_interactive) {
        take_link(object, made);
    } else if (!object.links.empty() || !object.tip.empty()) {
        document_.report(ir::code::link_dropped, "the link and tip of an object that is not interactive were left out");
    }
    targets_.try_emplace({made.picture, ir::FindBy::id, object.id}, objects_.size());
    for (const std::string& name : object.names) {
        const auto [first, is_new] = targets_.try_emplace({made.picture, ir::FindBy::name, name}, objects_.size());
        if (first->second < objects_.size()) {
            objects_[first->second].is_one_of_several = true;
        }
    }
    open_.push_back(objects_.size());
    objects_.push_back(std::move(made));
}

void Hotspots::take_link(const ir::BeginObject& source, Object& object) {
    object.tip = source.tip;
    for (const ir::Link& link : source.links) {
        if (object.address) {
            document_.report(ir::code::link_dropped, "PDF gives an area one link, so the others were left out");
            continue;
        }
        object.address = ir::admit_link(link.address, document_.origin, document_.context);
        if (object.address && object.tip.empty()) {
            object.tip = link.title;
        }
    }
    if ((object.address || !object.tip.empty()) && !ir::rectangle_of(source.hotspot)) {
        document_.report(ir::code::structure_approximated, "a hotspot became the rectangle around it");
    }
}

void Hotspots::add_content(const ir::Box& bounds) {
    if (!open_.empty()) {
        objects_[open_.back()].content.add(bounds);
    }
}

void Hotspots::close() {
    const ir::Box content = objects_[open_.back()].content;
    open_.pop_back();
    add_content(content);
}

ir::Box Hotspots::on_sheet(const ir::Box& box, std::size_t picture) const {
    const Picture& place = pictures_[picture];
    const ir::Box shown = ir::intersection(box, place.view);
    if (shown.empty()) {
        return {};
    }
    // A level or upright line has a box of no area, which nobody could click.
    const double least_side = place.reference_side / 200;
    const bool is_thin = std::min(shown.size().x, shown.size().y) < least_side;
    return shown.grown(is_thin ? least_side / 2 : 0).transformed(place.to_sheet);
}

std::vector<std::vector<Reference>> Hotspots::make_annotations() {
    // poppler, which most viewers on Linux use, does not open a page with more.
    constexpr std::size_t most_on_page = 10'000;
    std::vector<std::size_t> links_to_come(pictures_.size());
    for (const Object& object : objects_) {
        links_to_come[object.picture] += object.address ? 1U : 0U;
    }
    std::vector<std::vector<Reference>> pages(pictures_.size());
    for (const Object& object : objects_) {
        // A link matters more than a tip.
        const std::size_t reserved = object.address ? 0 : links_to_come[object.picture];
        links_to_come[object.picture] -= object.address ? 1U : 0U;
        document_.origin = object.origin;
        std::string entries = object.address ? action_for(*object.address, object.picture) : "";
        entries += object.tip.empty() ? "" : "/Contents" + text_string(document_.shortened(object.tip));
        const ir::Box area = on_sheet(object.area(), object.picture);
        if (!entries.empty() && area.empty()) {
            document_.report(ir::code::link_dropped, "a hotspot that has no area on the page was left out");
        } else if (!entries.empty() && pages[object.picture].size() + reserved >= most_on_page) {
            document_.report(ir::code::link_dropped,
                             "some viewers cannot open a page with over 10,000 links and tips, so this was left out");
        } else if (!entries.empty()) {
            constexpr int printable = 4;  // PDF/A requires this flag.
            pages[object.picture].push_back(document_.file.add(
                fmt::format("<</Type/Annot/Subtype/Link/Rect[{}]/Border[0 0 0]/F {}{}{}>>", numbers(area), printable,
                            entries, object.layer ? "/OC " + object.layer->text() : "")));
        }
    }
    return pages;
}

std::map<std::string, std::string> Hotspots::named_destinations() const {
    std::map<std::string, std::string> destinations;
    std::vector<std::size_t> counts(pictures_.size());
    for (const Object& object : objects_) {
        destinations[destination_name(object.picture + 1, ++counts[object.picture])] = destination_of(object, true);
    }
    return destinations;
}

std::string Hotspots::action_for(const std::string& address, std::size_t picture) {
    if (const auto destination =
            address.starts_with('#') ? destination_for(ir::parse_fragment(address.substr(1)), picture) : std::nullopt) {
        return "/Dest" + *destination;
    }
    const auto resolved = ir::resolve_outer_link(address, "document", picture, document_.origin, document_.context);
    return resolved ? fmt::format("/A<</S/URI/URI{}>>", byte_string(uri_of(*resolved, document_))) : "";
}

std::optional<std::string> Hotspots::destination_for(const ir::Fragment& fragment, std::size_t picture) {
    if (fragment.names_a_picture()) {
        const auto named = std::find_if(pictures_.begin(), pictures_.end(), [&](const Picture& each) {
            return fragment.suits_picture(each.name, each.number);
        });
        if (named == pictures_.end()) {
            return std::nullopt;
        }
        picture = static_cast<std::size_t>(named - pictures_.begin());
    }
    const Object* target = fragment.object.empty() ? nullptr : find(fragment, picture);
    if (target == nullptr) {
        return fragment.object.empty() ? std::optional('[' + pictures_[picture].page.text() + "/Fit]") : std::nullopt;
    }
    for (const std::string& message : ir::approximations_of(fragment, target->is_one_of_several, false)) {
        document_.report(ir::code::structure_approximated, message);
    }
    return destination_of(*target, fragment.zooms());
}

std::string Hotspots::destination_of(const Object& target, bool zooms) const {
    const Picture& place = pictures_[target.picture];
    const ir::Box view = on_sheet(
        target.view.empty() ? ir::surroundings_of(target.area(), place.view, place.reference_side) : target.view,
        target.picture);
    return fmt::format("[{}{}]", place.page.text(), view.empty() || !zooms ? "/Fit" : "/FitR " + numbers(view));
}

// An id may itself contain a dot, so the short form is tried last.
const Hotspots::Object* Hotspots::find(const ir::Fragment& fragment, std::size_t picture) const {
    const auto find_in = [&](std::size_t place, const std::string& text) {
        const auto found = targets_.find({place, fragment.by, text});
        return found != targets_.end() ? &objects_[found->second] : nullptr;
    };
    const Object* target = ir::find_in_either_spelling(fragment.object, std::bind_front(find_in, picture));
    for (std::size_t other = 0; target == nullptr && other < pictures_.size(); ++other) {
        if (const std::optional<std::string> object = fragment.object_in(pictures_[other].name)) {
            target = find_in(other, *object);
        }
    }
    return target;
}

}  // namespace metaglot::pdf
