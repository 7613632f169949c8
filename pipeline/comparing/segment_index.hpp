// Finds, among many straight segments, those near a point or a line.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "metaglot/passes/spatial/depth/box_index.hpp"

namespace metaglot::comparing {

using Segment = std::pair<ir::Point, ir::Point>;

class SegmentIndex {
public:
    explicit SegmentIndex(std::vector<Segment> segments) : segments_(std::move(segments)) {}

    [[nodiscard]] const std::vector<Segment>& all() const { return segments_; }
    /// The numbers of the segments that come within `margin` of this one, and perhaps of others. The first call for
    /// many segments builds the index.
    std::vector<std::size_t> near(const Segment& segment, double margin);

private:
    std::vector<Segment> segments_;
    std::optional<passes::depth::BoxIndex> boxes_;
};

}  // namespace metaglot::comparing
