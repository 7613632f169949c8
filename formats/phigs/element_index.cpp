// Finds the rows of the element table by keyword, and by node.
#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include "metaglot/formats/clear_text/nearest_keyword.hpp"
#include "metaglot/formats/phigs/element_table.hpp"

namespace metaglot::phigs {
namespace {

std::unordered_map<std::string, const Element*> index_by_keyword() {
    // Parts of keywords that are read in another spelling too.
    constexpr std::array<std::pair<std::string_view, std::string_view>, 3> variants{
        {{"ACTIV", "ACTIVE"}, {"ALPHASOURCE", "ALPHASRC"}, {"BACKINTSTYLE", "BACKINSTYLE"}}};
    std::unordered_map<std::string, const Element*> index;
    for (const Element& element : elements()) {
        const std::string keyword = "ARF" + std::string(element.name());
        index.emplace(keyword, &element);
        for (const auto& [usual, other] : variants) {
            if (const std::size_t place = keyword.find(usual); place != std::string::npos) {
                index.emplace(std::string(keyword).replace(place, usual.size(), other), &element);
            }
        }
    }
    return index;
}

// The node's type and, if that is a family, which member of it.
using NodeKind = std::pair<std::size_t, std::size_t>;

NodeKind kind_of(const ir::Node& node) {
    std::size_t member = 0;
    if (const auto* change = node.as<ir::Set>()) {
        member = static_cast<std::size_t>(change->attribute);
    } else if (const auto* setting = node.as<ir::Setting>()) {
        member = static_cast<std::size_t>(setting->property);
    } else if (const auto* end = node.as<ir::End>()) {
        member = static_cast<std::size_t>(end->bracket);
    } else if (const auto* control = node.as<ir::Control>()) {
        member = control->step.index();
    } else if (const auto* primitive = node.as<ir::SpatialPrimitive>()) {
        member = primitive->shape.index();
    }
    return {node.value.index(), member};
}

std::map<NodeKind, std::vector<const Element*>> index_by_node() {
    std::map<NodeKind, std::vector<const Element*>> index;
    for (const Element& element : elements()) {
        if (element.binding) {
            index[kind_of(element.binding->blank)].push_back(&element);
        }
    }
    return index;
}

}  // namespace

const Element* find_element(std::string_view keyword) {
    static const auto index = index_by_keyword();
    const auto found = index.find(std::string(keyword));
    return found == index.end() ? nullptr : found->second;
}

// All keywords share their prefix, so it must not count as a likeness.
std::string_view keyword_near(std::string_view unknown) {
    static const std::vector<std::string_view> names = [] {
        std::vector<std::string_view> all;
        for (const Element& element : elements()) {
            all.push_back(element.name());
        }
        return all;
    }();
    const std::string_view name =
        clear_text::nearest_keyword(unknown.substr(unknown.starts_with("ARF") ? 3 : 0), names);
    return name.empty() ? name : find_element("ARF" + std::string(name))->keyword;
}

std::span<const Element* const> elements_for(const ir::Node& node) {
    static const auto index = index_by_node();
    const auto found = index.find(kind_of(node));
    return found == index.end() ? std::span<const Element* const>() : found->second;
}

}  // namespace metaglot::phigs
