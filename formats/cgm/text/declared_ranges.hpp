// The ranges that the numbers of a clear-text metafile must lie in: those it declares, or else the defaults.
#pragma once

#include <array>
#include <cstddef>

#include "metaglot/ir/node.hpp"

namespace metaglot::cgm::text {

struct Interval {
    double low = 0;
    double high = 0;

    [[nodiscard]] bool holds(double value) const { return value >= low && value <= high; }
    bool operator==(const Interval&) const = default;
};

/// Whether the attribute is set by one of the eight precision elements.
bool is_precision(ir::Attribute attribute);

/// Tracks the ranges through a stream of nodes. Clear text has its own defaults (ISO/IEC 8632-4, clause 8), and several
/// are narrower than the binary defaults that `ir::State` uses.
class DeclaredRanges {
public:
    DeclaredRanges();

    /// Call after each node. `declared` is the range that a precision element declares; other nodes ignore it.
    void observe(const ir::Node& node, const Interval& declared);

    /// Both take an attribute for which `is_precision` holds.
    [[nodiscard]] const Interval& of(ir::Attribute precision) const { return current_[slot_of(precision)].range; }
    [[nodiscard]] bool is_declared(ir::Attribute precision) const { return current_[slot_of(precision)].is_declared; }

    bool operator==(const DeclaredRanges&) const = default;

private:
    struct Entry {
        Interval range;
        bool is_declared = false;

        bool operator==(const Entry&) const = default;
    };

    static constexpr std::size_t slot_of(ir::Attribute precision) { return static_cast<std::size_t>(precision); }

    using Table = std::array<Entry, static_cast<std::size_t>(ir::Attribute::vdc_real_format) + 1>;

    Table current_;
    Table defaults_;
    bool in_defaults_ = false;
    bool in_picture_ = false;
};

}  // namespace metaglot::cgm::text
