#include "metaglot/pipeline/comparing/segment_index.hpp"

#include <array>
#include <numeric>

namespace metaglot::comparing {
namespace {

std::array<passes::Point3, 2> ends_in_space(const Segment& segment) {
    return {{{segment.first.x, segment.first.y, 0}, {segment.second.x, segment.second.y, 0}}};
}

}  // namespace

std::vector<std::size_t> SegmentIndex::near(const Segment& segment, double margin) {
    constexpr std::size_t few = 16;
    if (segments_.size() <= few) {
        std::vector<std::size_t> numbers(segments_.size());
        std::iota(numbers.begin(), numbers.end(), 0);
        return numbers;
    }
    if (!boxes_) {
        std::vector<passes::Box3> boxes;
        boxes.reserve(segments_.size());
        for (const Segment& each : segments_) {
            boxes.push_back(passes::Box3::around(ends_in_space(each)));
        }
        boxes_.emplace(boxes);
    }
    return boxes_->find({ends_in_space(segment), margin, 0, 0});
}

}  // namespace metaglot::comparing
