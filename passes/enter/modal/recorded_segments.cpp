#include "metaglot/passes/enter/modal/recorded_segments.hpp"

namespace metaglot::passes {

ir::Matrix RecordedSegment::transform() const {
    PackedNodes::Iterator node(*store, last, store->end_place());
    return std::get<ir::SegmentTransform>((*++node).value).matrix;
}

void RecordedSegments::begin(const Attributes* attributes, std::uint64_t serial) {
    segments_.push_back({.store = &store_,
                         .first = store_.end_place(),
                         .serial = serial,
                         .attributes = attributes != nullptr ? shared(*attributes) : nullptr});
}

void RecordedSegments::record(const ir::Node& node) {
    store_.push_back(node);
    ++segments_.back().size;
}

RecordedSegment& RecordedSegments::end(const ir::Node& heading, const ir::Matrix& transform) {
    RecordedSegment& segment = segments_.back();
    segment.last = store_.end_place();
    store_.push_back(heading);
    store_.push_back(ir::Node(ir::SegmentTransform{0, transform}));
    by_id_[std::get<ir::BeginSegment>(heading.value).id] = &segment;
    return segment;
}

RecordedSegment* RecordedSegments::find(ir::Integer id) {
    const auto found = by_id_.find(id);
    return found != by_id_.end() ? found->second : nullptr;
}

const Attributes* RecordedSegments::shared(const Attributes& attributes) {
    const Attributes*& latest = latest_attributes_[attributes.fingerprint()];
    if (latest == nullptr || *latest != attributes) {
        latest = &attributes_.emplace_back(attributes);
    }
    return latest;
}

}  // namespace metaglot::passes
