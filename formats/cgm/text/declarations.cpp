#include "metaglot/formats/cgm/text/declarations.hpp"

#include <utility>

#include "metaglot/formats/cgm/binary/numbers.hpp"
#include "metaglot/formats/cgm/conformance.hpp"
#include "metaglot/formats/cgm/notes.hpp"
#include "metaglot/formats/cgm/text/precisions.hpp"

namespace metaglot::cgm::text {
namespace {

// Clear text keeps every digit, so only the magnitude of a real matters.
bool reaches(const NumberFormat& format, double value) {
    return format.representation == Representation::real ? ir::quantize(format.real, value).has_value()
                                                         : binary::holds(format, std::trunc(value));
}

ir::Node implied_node(ir::NodeValue value) {
    ir::Node node(std::move(value));
    attach(node, to_words({.is_implied = true}));
    return node;
}

}  // namespace

Declarations::Declarations(ir::Context& context) : needs_(context), widening_(context) {}

void Declarations::adjust(ir::Node& node, const EncodingState& state) {
    widening_.adjust(node, state);
    if (node.is<ir::BeginMetafile>()) {
        ++metafile_;
    } else if (auto* list = node.as<ir::ElementList>()) {
        ElementNotes notes = notes_of(node);
        notes.added_names = complete_list(*list, implied_declarations());
        attach(node, to_words(notes));
    }
}

void Declarations::resume(const Declarations& other) {
    widening_.resume(other.widening_);
    ranges_ = other.ranges_;
    metafile_ = other.metafile_;
}

bool Declarations::matches(const Declarations& other) const {
    return widening_.matches(other.widening_) && ranges_ == other.ranges_;
}

std::vector<ir::Node> Declarations::implied_declarations() const {
    const auto implied = needs_->implied.find(metafile_);
    if (implied == needs_->implied.end()) {
        return {};
    }
    const auto& widened = widening_.needs();
    std::vector<ir::Node> nodes;
    bool in_defaults = false;
    // The VDC precisions sort last in the set. They are control elements, so the descriptor must hold them in a
    // defaults replacement.
    for (const ir::Attribute precision : implied->second) {
        if (widened.contains(precision) && widened.at(precision).is_undeclared) {
            continue;
        }
        if (!ir::lasts_whole_metafile(precision) && !std::exchange(in_defaults, true)) {
            nodes.push_back(implied_node(ir::Begin{ir::Bracket::defaults}));
        }
        nodes.push_back(implied_node(ir::Set{precision, ir::value_of(ir::State{}, precision)}));
    }
    if (in_defaults) {
        nodes.emplace_back(ir::End{ir::Bracket::defaults});
    }
    return nodes;
}

std::vector<ir::Node> Declarations::added() const {
    std::vector<ir::Node> nodes = implied_declarations();
    const std::vector<ir::Node> wider = widening_.added_declarations();
    nodes.insert(nodes.end(), wider.begin(), wider.end());
    return nodes;
}

Interval Declarations::range_for(ir::RealFormat format) const {
    const RealRange range = range_of(format);
    return {range.lowest, needs_->has_last_unit ? -range.lowest : range.highest};
}

Interval Declarations::range_declared_by(const ir::Set& change) const {
    if (const auto* format = std::get_if<ir::RealFormat>(&change.value)) {
        return range_for(*format);
    }
    const ir::Integer bits = std::get<ir::Integer>(change.value);
    const bool is_unsigned =
        change.attribute == ir::Attribute::colour_bits || change.attribute == ir::Attribute::colour_index_bits;
    const ir::Range range = is_unsigned ? ir::Range{0, largest_unsigned(bits)} : signed_range(bits);
    return {static_cast<double>(range.low), static_cast<double>(range.high)};
}

void Declarations::observe(const ir::Node& node) {
    const auto* change = node.as<ir::Set>();
    ranges_.observe(node,
                    change != nullptr && is_precision(change->attribute) ? range_declared_by(*change) : Interval{});
}

void Declarations::widen_for(const binary::UnrepresentableValue& misfit, const ir::Origin& origin,
                             EncodingState& state) {
    const NumberFormat format = format_of(misfit.type, state.current());
    if (!reaches(format, misfit.value)) {
        // If no precision holds the value, it is still written as the source had it.
        widening_.widen_for(misfit, origin, state);
        return;
    }
    const bool is_in_last_unit =
        format.representation == Representation::real && !range_for(format.real).holds(misfit.value);
    if (is_in_last_unit && !needs_->has_last_unit) {
        needs_.revise().has_last_unit = true;
    }
    const ir::Attribute precision = format.precision.value();
    if (!ranges_.is_declared(precision) && !needs_.extend().implied[metafile_].contains(precision)) {
        needs_.revise().implied[metafile_].insert(precision);
    }
}

}  // namespace metaglot::cgm::text
