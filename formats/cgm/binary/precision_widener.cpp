#include "metaglot/formats/cgm/binary/precision_widener.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "metaglot/formats/cgm/binary/numbers.hpp"
#include "metaglot/formats/cgm/conformance.hpp"
#include "metaglot/ir/codes/precision_widened.hpp"
#include "metaglot/ir/support/text_form.hpp"

namespace metaglot::cgm::binary {
namespace {

bool shapes_numbers(ir::Attribute attribute) {
    using enum ir::Attribute;
    return (attribute >= vdc_type && attribute <= name_bits) || attribute == vdc_integer_bits ||
           attribute == vdc_real_format;
}

std::optional<ir::Set> wider_declaration(const UnrepresentableValue& misfit, const ir::State& state) {
    NumberFormat format = format_of(misfit.type, state);
    if (!format.precision || !std::isfinite(misfit.value)) {
        return std::nullopt;
    }
    if (format.representation == Representation::real) {
        const bool float_serves =
            format.real == ir::RealFormat::fixed32 && ir::keeps(ir::RealFormat::float32, misfit.value);
        return ir::Set{*format.precision, float_serves ? ir::RealFormat::float32 : ir::RealFormat::float64};
    }
    while (++format.bytes <= 4) {
        if (holds(format, misfit.value)) {
            return ir::Set{*format.precision, static_cast<ir::Integer>(8 * format.bytes)};
        }
    }
    if (misfit.type == ir::DataType::coordinate) {
        return ir::set::vdc_type(ir::VdcType::real);
    }
    return std::nullopt;
}

// The narrowest precision that covers both arguments.
ir::AttributeValue widest(const ir::AttributeValue& first, const ir::AttributeValue& second) {
    if (const auto* bits = std::get_if<ir::Integer>(&first)) {
        return std::max(*bits, std::get<ir::Integer>(second));
    }
    if (const auto* format = std::get_if<ir::RealFormat>(&first)) {
        const auto [narrow, wide] = std::minmax(*format, std::get<ir::RealFormat>(second));
        return narrow == ir::RealFormat::fixed64 && wide == ir::RealFormat::float32 ? ir::RealFormat::float64 : wide;
    }
    return ir::VdcType::real;
}

}  // namespace

bool PrecisionWidener::widen_for(const UnrepresentableValue& misfit, const ir::Origin& origin, EncodingState& state) {
    const std::optional<ir::Set> wider = wider_declaration(misfit, state.current());
    if (!wider) {
        return false;
    }
    const ir::Attribute attribute = wider->attribute;
    const auto [entry, is_new] = needs_.extend().try_emplace(attribute, Need{*wider, false, origin, misfit.value});
    const Need& known = entry->second;
    const ir::AttributeValue value = widest(known.declaration.value, wider->value);
    const bool is_undeclared = !declared_.contains(attribute) && !declared_in_picture_.contains(attribute);
    const bool is_news = is_new || value != known.declaration.value || (is_undeclared && !known.is_undeclared);
    if (!is_news && !has_widened_) {
        return false;  // The value precedes every place where its precision could be declared.
    }
    Need& need = needs_.revise().at(attribute);
    need.declaration.value = value;
    need.is_undeclared = need.is_undeclared || is_undeclared;
    has_widened_ = true;
    state.override_everywhere(need.declaration);
    return true;
}

std::vector<ir::Node> PrecisionWidener::added_declarations() const {
    std::vector<ir::Node> nodes;
    std::vector<ir::Node> defaults;
    for (const auto& [attribute, need] : *needs_) {
        if (need.is_undeclared) {
            (ir::lasts_whole_metafile(attribute) ? nodes : defaults).emplace_back(need.declaration, need.origin);
        }
    }
    if (needs_->contains(ir::Attribute::vdc_type)) {
        if (!needs_->at(ir::Attribute::vdc_type).is_undeclared) {
            nodes.emplace_back(ir::set::vdc_type(ir::VdcType::real));
        }
        defaults.emplace_back(ir::set::extent(ir::State{}.extent));  // Real coordinates have another default.
    }
    if (!defaults.empty()) {
        nodes.emplace_back(ir::Begin{ir::Bracket::defaults});
        nodes.insert(nodes.end(), defaults.begin(), defaults.end());
        nodes.emplace_back(ir::End{ir::Bracket::defaults});
    }
    return nodes;
}

void PrecisionWidener::adjust(ir::Node& node, const EncodingState& state) {
    if (auto* change = node.as<ir::Set>()) {
        if (!shapes_numbers(change->attribute)) {
            return;
        }
        const bool lasts = state.in_defaults() || ir::lasts_whole_metafile(change->attribute);
        (lasts ? declared_ : declared_in_picture_).insert(change->attribute);
        if (const auto need = needs_->find(change->attribute); need != needs_->end()) {
            change->value = widest(change->value, need->second.declaration.value);
        }
    } else if (node.is<ir::BeginPicture>()) {
        declared_in_picture_.clear();
    } else if (node.is<ir::BeginMetafile>()) {
        declared_.clear();
        declared_in_picture_.clear();
    } else if (auto* list = node.as<ir::ElementList>()) {
        complete_list(*list, added_declarations());
    }
}

void PrecisionWidener::resume(const PrecisionWidener& other) {
    has_widened_ = other.has_widened_;
    declared_ = other.declared_;
    declared_in_picture_ = other.declared_in_picture_;
}

bool PrecisionWidener::matches(const PrecisionWidener& other) const {
    return declared_ == other.declared_ && declared_in_picture_ == other.declared_in_picture_;
}

void PrecisionWidener::finish() {
    if (context_.is_lowered) {
        return;  // The precisions were a first guess, and not the source's.
    }
    for (const auto& [attribute, need] : *needs_) {
        context_.diagnostics.report(
            ir::code::precision_widened, need.origin,
            fmt::format("{} was widened to hold {}", find_element(ir::Node(need.declaration))->name,
                        ir::decimal(need.value)),
            {.subject = std::string(ir::name_of(attribute))});
    }
}

}  // namespace metaglot::cgm::binary
