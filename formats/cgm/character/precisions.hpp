// The precisions that decide how operands are parsed. Nodes cannot hold them, since they have the widths of binary.
#pragma once

#include <cstddef>

#include "metaglot/ir/node.hpp"

namespace metaglot::cgm::character {

/// The defaults are the encoding's own.
struct RealCoding {
    ir::Integer magnitude_bits = 10;
    ir::Integer default_exponent = -10;
    bool allows_exponents = false;
    bool is_undeclared_habit = false;  ///< The file's producer is known to use this coding without declaring it.

    /// A binary format that holds every value of this coding exactly.
    [[nodiscard]] ir::RealFormat binary_format() const;
};

/// The operands of a precision element, as the file gives them.
struct Declaration {
    ir::Integer bits = 0;
    RealCoding reals;
};

class Precisions {
public:
    /// Call after each element has been read. `declared` matters only if it is a precision element.
    void observe(const ir::Node& node, const Declaration& declared, bool in_defaults);

    [[nodiscard]] std::size_t bits_of(ir::ColourForm form) const {
        return form == ir::ColourForm::indexed ? colour_index_bits_ : colour_bits_;
    }
    [[nodiscard]] const RealCoding& reals() const { return reals_; }
    [[nodiscard]] const RealCoding& coordinates() const { return coordinates_; }

private:
    void observe_change(ir::Attribute attribute, const Declaration& declared, bool in_defaults);

    std::size_t colour_bits_ = 6;
    std::size_t colour_index_bits_ = 10;
    RealCoding reals_;
    RealCoding coordinates_;
    RealCoding default_coordinates_;
    bool has_declared_default_ = false;
};

}  // namespace metaglot::cgm::character
