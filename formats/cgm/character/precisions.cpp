#include "metaglot/formats/cgm/character/precisions.hpp"

#include <string_view>

namespace metaglot::cgm::character {
namespace {

bool is_early_ral_gks(std::string_view description) {
    return description.starts_with("RAL GKS 1.11") || description.starts_with(" RAL GKS 7.4");
}

}  // namespace

// Real files give exponents below the resolution that they declare, so with exponents only a double will do.
ir::RealFormat RealCoding::binary_format() const {
    const bool fits_fixed_point = !allows_exponents && magnitude_bits <= 15 && default_exponent >= -16;
    return fits_fixed_point ? ir::RealFormat::fixed32 : ir::RealFormat::float64;
}

void Precisions::observe(const ir::Node& node, const Declaration& declared, bool in_defaults) {
    if (const auto* change = node.as<ir::Set>()) {
        observe_change(change->attribute, declared, in_defaults);
    } else if (node.is<ir::BeginMetafile>()) {
        *this = {};
    } else if (node.is<ir::BeginPicture>()) {
        coordinates_ = default_coordinates_;
    } else if (const auto* description = node.as<ir::Description>()) {
        if (is_early_ral_gks(description->text) && !has_declared_default_) {
            coordinates_ = default_coordinates_ = {.allows_exponents = true, .is_undeclared_habit = true};
        }
    }
}

void Precisions::observe_change(ir::Attribute attribute, const Declaration& declared, bool in_defaults) {
    if (attribute == ir::Attribute::colour_bits) {
        colour_bits_ = static_cast<std::size_t>(declared.bits);
    } else if (attribute == ir::Attribute::colour_index_bits) {
        colour_index_bits_ = static_cast<std::size_t>(declared.bits);
    } else if (attribute == ir::Attribute::real_format) {
        reals_ = declared.reals;
    } else if (attribute == ir::Attribute::vdc_real_format) {
        coordinates_ = declared.reals;
        if (in_defaults) {
            default_coordinates_ = declared.reals;
            has_declared_default_ = true;
        }
    }
}

}  // namespace metaglot::cgm::character
