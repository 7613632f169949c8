// Repairs the structure of a damaged metafile by inserting missing delimiters and required elements.
#pragma once

#include "metaglot/formats/cgm/element_table.hpp"
#include "metaglot/ir/dialects/brackets.hpp"

namespace metaglot::cgm {

/// Filters the nodes of a reader. It changes nothing until damage is found, so that a file that was written incorrectly
/// but is undamaged is copied as it is.
class StructureRepairer {
public:
    StructureRepairer(ir::Sink& next, ir::Context& context)
        : brackets_(next, context.limits()), diagnostics_(context.diagnostics) {}

    void put(ir::Node& node);

    /// Records that elements were lost here. From now on, missing delimiters are inserted and unmatched end delimiters
    /// are dropped.
    void mark_gap() { is_damaged_ = follows_gap_ = true; }

    [[nodiscard]] bool is_in_picture() const { return brackets_.is_open(ir::Bracket::picture); }
    /// Whether a metafile is open, or the first has yet to begin.
    [[nodiscard]] bool lacks_ending() const { return !has_begun_ || brackets_.is_open(ir::Bracket::metafile); }

    /// Whether a block may start or end here. None lies in a segment, whose nodes are counted.
    [[nodiscard]] bool allows_blocks() const {
        return !is_damaged_ && !in_text_ && !in_descriptor_ && brackets_.is_open(ir::Bracket::picture_body) &&
               !brackets_.is_open(ir::Bracket::segment) && !brackets_.is_open(ir::Bracket::defaults);
    }

    /// Goes on from where another repairer is, which must allow blocks.
    void resume(const StructureRepairer& other) {
        brackets_.resume(other.brackets_);
        has_begun_ = true;
    }
    [[nodiscard]] bool matches(const StructureRepairer& other) const {
        return allows_blocks() && brackets_.matches(other.brackets_);
    }

    /// Completes an unfinished metafile descriptor or text, and closes every open bracket.
    void supply_ending(const ir::Position& position);

private:
    void pass_on(ir::Node& node);
    void supply(ir::NodeValue value);
    void supply_beginning(const ir::Origin& origin);

    /// Returns whether the node is to be kept.
    bool prepare_for(const ir::Node& node, const Element& element);
    bool prepare_for_end(ir::Bracket bracket);
    void prepare_for_drawing(const ir::Node& node, const Element& element);

    void finish_text();
    void finish_descriptor();
    void close(ir::Bracket bracket);
    void enter_picture();
    void enter_body();

    ir::BracketTracker brackets_;
    ir::Diagnostics& diagnostics_;
    ir::Origin origin_;  // The origin given to inserted nodes.
    bool has_begun_ = false;
    bool is_damaged_ = false;
    bool follows_gap_ = false;
    bool has_supplied_ = false;
    bool in_descriptor_ = false;
    std::optional<ir::Integer> version_;
    bool has_list_ = false;
    bool in_text_ = false;
};

}  // namespace metaglot::cgm
