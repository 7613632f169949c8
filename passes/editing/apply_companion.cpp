#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "metaglot/ir/codes/companion_ignored.hpp"
#include "metaglot/ir/geometry/geometry.hpp"
#include "metaglot/ir/geometry/transform.hpp"
#include "metaglot/ir/support/records.hpp"
#include "metaglot/passes/editing/companion_pass.hpp"

namespace metaglot::passes {
namespace {

using GroupAttributes = std::vector<ir::GroupAttribute>;

// A companion file has decimals in other units, so numbers that are this close mean the same.
bool have_same_numbers(const ir::Record& first, const ir::Record& second, double page_side) {
    constexpr double precision = 1e-7;
    return std::ranges::equal(ir::numbers_in(first), ir::numbers_in(second), [&](double one, double other) {
        return std::abs(one - other) <= precision * (page_side + std::abs(one));
    });
}

// A link's title and behaviour may be left out.
bool have_same_strings(const ir::Record& first, const ir::Record& second) {
    std::vector<ir::Bytes> ones = ir::strings_in(first);
    std::vector<ir::Bytes> others = ir::strings_in(second);
    const std::size_t count = std::max(ones.size(), others.size());
    ones.resize(count);
    others.resize(count);
    return ones == others;
}

class ApplyCompanion final : public CompanionPass {
public:
    ApplyCompanion(ir::Sink& next, ir::Context& context, const Edits& edits)
        : CompanionPass(next, context, edits, edits.are_in_place) {}

    void finish() override {
        CompanionPass::finish();
        for (const ir::Diagnostic& diagnostic : companion().diagnostics) {
            context().diagnostics.add(diagnostic);
        }
        for (const ir::CompanionEntry& entry : companion().entries) {
            if (!used_.contains(&entry)) {
                ignore(entry, fmt::format("the drawing has no object with the {} '{}'",
                                          entry.by == ir::FindBy::id ? "id" : "name", entry.target));
            }
        }
    }

private:
    void edit_heading(Heading& heading) override {
        for (const ir::CompanionEntry* entry : heading.entries) {
            used_.insert(entry);
            for (const auto& [name, attributes] : attributes_of(*entry)) {
                if (ir::suits_type(name, heading.described.type)) {
                    replace(heading, name, attributes);
                } else if (unsuited_.emplace(entry, name).second) {
                    ignore(*entry, fmt::format("'{}' is a {}, which has no {}", heading.described.id,
                                               heading.described.type, name));
                }
            }
        }
    }

    // By name. An empty value removes an attribute.
    [[nodiscard]] std::map<std::string, GroupAttributes> attributes_of(const ir::CompanionEntry& entry) const {
        std::map<std::string, GroupAttributes> attributes;
        for (const auto& [name, text] : entry.texts) {
            attributes[name].assign(text.empty() ? 0 : 1, ir::text_attribute(name, {text}));
        }
        if (entry.regions) {
            attributes["region"].assign(entry.regions->empty() ? 0 : 1, placed(ir::region_attribute(*entry.regions)));
        }
        if (entry.view) {
            attributes["viewcontext"].push_back(placed(ir::view_attribute(*entry.view)));
        }
        if (entry.links) {
            GroupAttributes& links = attributes["linkuri"];
            for (const ir::Link& link : *entry.links) {
                if (!link.address.empty()) {
                    links.push_back(ir::text_attribute("linkuri", {link.address, link.title, link.behaviour}));
                }
            }
        }
        return attributes;
    }

    [[nodiscard]] ir::GroupAttribute placed(ir::GroupAttribute attribute) const {
        ir::Node node(std::move(attribute));
        ir::transform_geometry(node, from_normalised());
        auto& moved = *node.as<ir::GroupAttribute>();
        if (view().has_integer_coordinates()) {
            for (ir::Member& member : moved.value.members) {
                std::ranges::transform(member.numbers, member.numbers.begin(),
                                       [](double x) { return std::round(x) + 0.0; });
            }
        }
        return std::move(moved);
    }

    // What would not change keeps its place and its encoding.
    void replace(Heading& heading, const std::string& name, const GroupAttributes& wanted) const {
        const auto is_replaced = [&](const ir::Node& node) {
            const auto* attribute = node.as<ir::GroupAttribute>();
            return attribute != nullptr && view().decode(attribute->name) == name;
        };
        GroupAttributes present;
        for (const ir::Node& node : heading.nodes) {
            if (is_replaced(node)) {
                present.push_back(view().decode(*node.as<ir::GroupAttribute>()));
            }
        }
        const double page_side = ir::Box::around(view().page().extent).longer_side();
        const auto are_alike = [&](const ir::GroupAttribute& one, const ir::GroupAttribute& other) {
            return have_same_strings(one.value, other.value) && have_same_numbers(one.value, other.value, page_side);
        };
        if (std::ranges::equal(present, wanted, are_alike)) {
            return;
        }
        std::erase_if(heading.nodes, is_replaced);
        const ir::Origin origin = heading.nodes.front().origin;
        for (const ir::GroupAttribute& attribute : wanted) {
            heading.nodes.emplace_back(view().encode(attribute), origin);
        }
    }

    void ignore(const ir::CompanionEntry& entry, std::string_view cause) {
        if (const std::string message = fmt::format("{}:{}: {}", companion().name, entry.line, cause);
            reported_.insert(message).second) {
            context().diagnostics.add(ir::make_diagnostic(ir::code::companion_ignored, message));
        }
    }

    std::set<const ir::CompanionEntry*> used_;
    std::set<std::pair<const ir::CompanionEntry*, std::string>> unsuited_;  // A name may select many objects.
    std::set<std::string> reported_;
};

}  // namespace

ir::PassDefinition apply_companion(const Edits& edits) {
    return define_edit<ApplyCompanion>("apply-companion", edits);
}

}  // namespace metaglot::passes
