// Reads any node as a tree of named fields, for code that treats all nodes alike.
#pragma once

#include <cstdint>
#include <string_view>

#include "metaglot/ir/node.hpp"

namespace metaglot::ir {

class FieldVisitor {
public:
    enum class Compound : std::uint8_t {
        structure,  ///< Named fields.
        list,       ///< Any number of like items.
        tuple,      ///< A few numbers that make one value: a point, a colour.
    };

    FieldVisitor() = default;
    FieldVisitor(const FieldVisitor&) = delete;
    FieldVisitor& operator=(const FieldVisitor&) = delete;
    virtual ~FieldVisitor() = default;

    /// Names the value that comes next.
    virtual void field(std::string_view name) = 0;
    virtual void open(Compound compound) = 0;
    virtual void close(Compound compound) = 0;
    virtual void integer(Integer value) = 0;
    virtual void real(double value) = 0;
    /// An enumerator or a truth value.
    virtual void word(std::string_view name) = 0;
    virtual void bytes(std::string_view value) = 0;
};

/// The name of the node's type, such as "Polyline".
std::string_view type_name(const Node& node);

/// Visits the fields of the node's content; not its origin or notes.
void visit_fields(const Node& node, FieldVisitor& visitor);

std::string_view name_of(Bracket bracket);

}  // namespace metaglot::ir
