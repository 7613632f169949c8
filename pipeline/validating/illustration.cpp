#include "metaglot/pipeline/validating/illustration.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "metaglot/ir/codes/callout_without_hotspot.hpp"
#include "metaglot/ir/codes/missing_callout.hpp"
#include "metaglot/ir/codes/missing_hotspot.hpp"
#include "metaglot/ir/codes/unlisted_callout.hpp"

namespace metaglot::validating {
namespace {

using passes::ItemNumber;
using ItemNumbers = std::set<ItemNumber>;

// The variants of an item often share the callout that has no letter.
bool has_callout_for(const ItemNumbers& callouts, const ItemNumber& item) {
    ItemNumber plain;
    plain.number = item.number;
    return callouts.contains(item) || callouts.contains(plain);
}

bool has_item_for(const ItemNumbers& items, const ItemNumber& callout) {
    const auto next = items.lower_bound(callout);
    return next != items.end() && (callout.variant.empty() ? next->number == callout.number : *next == callout);
}

// What is wrong with the reference, or an empty string.
std::string fault_of(const Illustration& drawing, const companions::HotspotReference& hotspot) {
    if (hotspot.id.empty()) {
        const std::optional<ItemNumber> item = passes::parse_item_number(hotspot.name);
        const bool is_found =
            hotspot.name.empty() || drawing.names.contains(hotspot.name) || (item && drawing.hotspots.contains(*item));
        return is_found ? "" : fmt::format("no hotspot is named \"{}\"", hotspot.name);
    }
    const auto object = drawing.names_by_id.find(hotspot.id);
    if (object == drawing.names_by_id.end()) {
        return fmt::format("there is no hotspot {}{}", hotspot.id,
                           hotspot.name.empty() ? "" : fmt::format(", named \"{}\"", hotspot.name));
    }
    const auto is_wanted = [&](const std::string& name) { return passes::names_same_item(name, hotspot.name); };
    if (hotspot.name.empty() || std::ranges::any_of(object->second, is_wanted)) {
        return "";
    }
    return fmt::format("hotspot {} has {}, not \"{}\"", hotspot.id,
                       object->second.empty() ? "no name" : fmt::format("the name \"{}\"", object->second.front()),
                       hotspot.name);
}

}  // namespace

Illustration::Illustration(const FileContents& contents, const passes::CalloutPattern& pattern) : name(contents.name) {
    for (const PictureContents& picture : contents.pictures) {
        for (const ObjectEntry& object : picture.objects) {
            names_by_id.emplace(object.id, object.names);
            if (object.type != "layer") {
                names.insert(object.names.begin(), object.names.end());
            }
        }
    }
    for (const std::string& each : names) {
        if (const std::optional<ItemNumber> item = passes::parse_item_number(each)) {
            hotspots.insert(*item);
        }
    }
    for (const PictureContents& picture : contents.pictures) {
        for (const TextEntry& text : picture.texts) {
            const std::optional<ItemNumber> item = passes::parse_item_number(text.text);
            if (item && !hotspots.contains(*item) && pattern.matches(text.text)) {
                labels.insert(*item);
            }
        }
    }
}

void check_hotspots(const Illustration& drawing, const companions::Graphic& graphic, const std::string& module,
                    std::vector<ir::Diagnostic>& found) {
    for (const companions::HotspotReference& hotspot : graphic.hotspots) {
        if (const std::string fault = fault_of(drawing, hotspot); !fault.empty()) {
            found.push_back(ir::make_diagnostic(ir::code::missing_hotspot,
                                                fmt::format("{}; see {}:{}", fault, module, hotspot.position.line)));
        }
    }
}

void check_callouts(const Illustration& drawing, const companions::Figure& figure, const std::string& module,
                    std::vector<ir::Diagnostic>& found) {
    if (figure.items.empty()) {
        return;
    }
    ItemNumbers items;
    for (const companions::CatalogueItem& item : figure.items) {
        if (const std::optional<ItemNumber> number = passes::parse_item_number(item.number)) {
            items.insert(*number);
        }
    }
    for (const ItemNumbers* callouts : {&drawing.hotspots, &drawing.labels}) {
        for (const ItemNumber& callout : *callouts) {
            if (!has_item_for(items, callout)) {
                found.push_back(ir::make_diagnostic(ir::code::unlisted_callout,
                                                    fmt::format("callout {}{} has no item in the parts list of {}",
                                                                callout.number, callout.variant, module)));
            }
        }
    }
}

void check_items(const std::vector<const Illustration*>& sheets, const companions::Figure& figure,
                 const std::string& module, std::vector<ir::Diagnostic>& found) {
    ItemNumbers seen;
    for (const companions::CatalogueItem& item : figure.items) {
        const std::optional<ItemNumber> number = passes::parse_item_number(item.number);
        if (!number && item.is_illustrated && !item.number.empty()) {
            found.push_back(ir::make_diagnostic(
                ir::code::missing_callout,
                fmt::format("item \"{}\" is not digits and then letters, so no callout can match it; see {}:{}",
                            item.number, module, item.position.line)));
        }
        if (!number || !item.is_illustrated || !seen.insert(*number).second) {
            continue;
        }
        const auto is_among = [&](ItemNumbers Illustration::*callouts) {
            return std::ranges::any_of(
                sheets, [&](const Illustration* sheet) { return has_callout_for(sheet->*callouts, *number); });
        };
        if (is_among(&Illustration::hotspots)) {
            continue;
        }
        const bool has_label = is_among(&Illustration::labels);
        found.push_back(ir::make_diagnostic(
            has_label ? ir::code::callout_without_hotspot : ir::code::missing_callout,
            fmt::format("item {} has {}; see {}:{}", item.number,
                        has_label ? "a callout but no hotspot, which --make-hotspots would make" : "no callout", module,
                        item.position.line)));
    }
}

}  // namespace metaglot::validating
