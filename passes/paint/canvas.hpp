// Where a pass that enters the styled dialect puts what it draws.
#pragma once

#include <map>
#include <vector>

#include "metaglot/ir/node.hpp"
#include "metaglot/ir/stage.hpp"

namespace metaglot::passes {

/// Hands on the body of a picture or a segment, with its groups balanced whatever the source did.
class Canvas final : public ir::Sink {
public:
    Canvas(ir::Sink& next, const ir::Limits& limits) : next_(next), limits_(limits) {}

    void put(ir::Node& node) override;
    /// Closes any groups that are open.
    void finish() override;

private:
    ir::Sink& next_;
    const ir::Limits& limits_;
    std::size_t open_groups_ = 0;
};

/// Emits styled definitions, one for each distinct content of a source segment.
class SegmentCopies {
public:
    SegmentCopies(ir::Sink& next, ir::Context& context) : next_(next), context_(context) {}

    /// `source` identifies the source segment, and `heading` is its `BeginSegment`. Returns the id to instance.
    ir::Integer define(std::uint64_t source, const ir::Node& heading, std::vector<ir::Node> content);

    /// Each picture has definitions of its own.
    void start_picture() { ids_.clear(); }

private:
    ir::Sink& next_;
    ir::Context& context_;
    std::map<std::pair<std::uint64_t, std::uint64_t>, ir::Integer> ids_;
};

/// An instance that only the clip of `style` applies to.
ir::Node styled_instance(ir::Integer segment, const ir::Matrix& matrix, const ir::Origin& origin,
                         std::shared_ptr<const ir::Clip> clip = {});

}  // namespace metaglot::passes
