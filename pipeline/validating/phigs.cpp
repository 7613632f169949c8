// The structure of a PHIGS archive, its references, and the sizes of its lists.
#include <fmt/core.h>

#include <set>

#include "metaglot/ir/terms.hpp"
#include "metaglot/passes/structured/nurbs.hpp"
#include "metaglot/pipeline/validating/rules.hpp"

namespace metaglot::validating {
namespace {

class PhigsRules final : public Rules {
public:
    using Rules::Rules;

private:
    void check(const ir::Node& node) override {
        const std::string_view element = node.origin.element;
        if (const auto* structure = node.as<ir::BeginSegment>()) {
            require(defined_.insert(structure->id).second, ir::code::duplicate_id,
                    fmt::format("structure {} is defined already", structure->id));
            require(std::exchange(has_version_, true), ir::code::missing_element, "ARF_ARFVERSION is missing");
            in_structure_ = true;
        } else if (node.ends(ir::Bracket::segment)) {
            in_structure_ = false;
        } else if (node.ends(ir::Bracket::metafile)) {
            end_archive();
        } else if (element == "ARF_ARFVERSION" || element == "ARF_ARFDESC") {
            require(defined_.empty(), ir::code::wrong_order, "this must come before the first structure");
            has_version_ = has_version_ || element == "ARF_ARFVERSION";
        } else if (element.starts_with("ARF_") && element != "ARF_BEGARF") {
            require(in_structure_, ir::code::wrong_order, "this stands outside any structure");
        }
        if (const auto* instance = node.as<ir::Instance>()) {
            references_.emplace_back(instance->segment, node.origin);
        } else if (const auto* statement = node.as<ir::Statement>()) {
            check_lists(*statement);
        } else if (const auto* change = node.as<ir::Set>();
                   change != nullptr && change->attribute == ir::Attribute::character_orientation) {
            require(std::get<ir::Axes>(change->value).up != ir::Point(), ir::code::out_of_range,
                    "the up vector has no length", clause);
        }
    }

    void check_lists(const ir::Statement& statement) {
        const std::string& name = statement.name;
        const ir::Term& terms = statement.terms;
        if (passes::has_facets(name)) {
            require(passes::read_facets(statement, [](const passes::Facet& /*facet*/) {}), ir::code::wrong_list_size,
                    "the lists of facets, edges, vertices and indices do not agree", clause);
        } else if (name.starts_with("NURB")) {
            require(name.starts_with("NURBCURVE") ? passes::NurbCurve::from(terms, 0).is_valid()
                                                  : passes::is_valid_surface(terms),
                    ir::code::wrong_knots,
                    "the knots must not decrease, and must number the order more than the points", clause);
        } else if (const std::optional<std::size_t> place = ir::place_of_grid(statement)) {
            const std::size_t sizes = *place;
            double cells = 0;
            for (const ir::Term& row : terms[sizes + 2].items) {
                cells += row.kind == ir::TermKind::integer ? 1 : static_cast<double>(row.items.size());
            }
            require(cells > 0 && cells == terms[sizes].number * terms[sizes + 1].number, ir::code::wrong_list_size,
                    "the cells do not make up the stated size", clause);
        }
    }

    void end_archive() {
        for (const auto& [id, origin] : std::exchange(references_, {})) {
            if (!defined_.contains(id)) {
                report(ir::code::undefined_reference, origin, fmt::format("structure {} is not defined", id));
            }
        }
        defined_.clear();
        has_version_ = false;
    }

    static constexpr std::string_view clause = "ISO/IEC 9592-3, 4.2";

    std::set<ir::Integer> defined_;
    std::vector<std::pair<ir::Integer, ir::Origin>> references_;
    bool in_structure_ = false;
    bool has_version_ = false;
};

}  // namespace

ir::PassDefinition phigs_rules() {
    return ir::define_pass<PhigsRules>("phigs-rules");
}

}  // namespace metaglot::validating
