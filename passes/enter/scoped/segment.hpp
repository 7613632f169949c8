// A scoped segment held in memory, and the builder that gathers one from a stream.
#pragma once

#include <map>
#include <memory>
#include <vector>

#include "metaglot/ir/node.hpp"
#include "metaglot/passes/support/packed_nodes.hpp"

namespace metaglot::passes {

struct ScopedSegment {
    ir::Bytes name;
    ir::Origin origin;
    const ScopedSegment* parent = nullptr;
    std::map<ir::Bytes, ir::Variable> variables = {};
    PackedNodes header = {};  ///< The header's other nodes: extent, history, notes.
    std::map<ir::Bytes, std::shared_ptr<ScopedSegment>> locals = {};
    PackedNodes body = {};
    bool has_body = false;
};

/// Builds each outer (top-level) segment in turn, with its local segments.
class SegmentBuilder {
public:
    /// Consumes the node and returns true. Returns false, leaving the node to the caller, if it belongs to the outer
    /// segment's own body or lies outside all segments.
    bool take(const ir::Node& node);

    /// The outer segment that is being built, or was completed last.
    [[nodiscard]] const std::shared_ptr<ScopedSegment>& outer() const { return outer_; }
    [[nodiscard]] std::size_t depth() const { return open_.size(); }
    [[nodiscard]] bool in_body() const { return !open_.empty() && open_.back().in_body; }

    /// The headings of local segments that repeat an earlier name. The earlier segment is kept.
    std::vector<ir::Node> duplicates;

private:
    struct Open {
        std::shared_ptr<ScopedSegment> segment;
        bool in_body = false;
    };

    std::shared_ptr<ScopedSegment> outer_;
    std::vector<Open> open_;
};

/// The name of the global segment that the node instances. Null for other nodes, or if the name is a variable.
const ir::Bytes* global_named_by(const ir::Node& node);

/// Appends the literal names of the global segments that this segment and its local segments refer to.
void add_global_references(const ScopedSegment& segment, std::vector<ir::Bytes>& names);

}  // namespace metaglot::passes
