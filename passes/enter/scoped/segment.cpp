#include "metaglot/passes/enter/scoped/segment.hpp"

namespace metaglot::passes {

bool SegmentBuilder::take(const ir::Node& node) {
    if (const auto* heading = node.as<ir::BeginSegment>()) {
        auto segment = std::make_shared<ScopedSegment>(ScopedSegment{heading->name, node.origin});
        if (open_.empty()) {
            outer_ = segment;
        } else {
            segment->parent = open_.back().segment.get();
            if (!open_.back().segment->locals.emplace(segment->name, segment).second) {
                duplicates.push_back(node);
            }
        }
        open_.push_back({std::move(segment)});
        return true;
    }
    if (open_.empty()) {
        return false;
    }
    Open& current = open_.back();
    const auto* begin = node.as<ir::Begin>();
    const auto* end = node.as<ir::End>();
    if (end != nullptr && end->bracket == ir::Bracket::segment) {
        current.segment->header.shrink_to_fit();
        current.segment->body.shrink_to_fit();
        open_.pop_back();
    } else if (begin != nullptr && begin->bracket != ir::Bracket::figure) {
        current.in_body = current.in_body || begin->bracket == ir::Bracket::segment_body;
        current.segment->has_body = current.segment->has_body || current.in_body;
    } else if (end != nullptr &&
               (end->bracket == ir::Bracket::segment_body || end->bracket == ir::Bracket::segment_header)) {
        current.in_body = current.in_body && end->bracket != ir::Bracket::segment_body;
    } else if (const auto* variable = node.as<ir::Variable>()) {
        ir::Variable& entry = current.segment->variables.try_emplace(variable->name, *variable).first->second;
        entry = variable->has_value ? *variable : entry;
    } else if (!current.in_body) {
        current.segment->header.push_back(node);
    } else if (open_.size() > 1) {
        current.segment->body.push_back(node);
    } else {
        return false;
    }
    return true;
}

const ir::Bytes* global_named_by(const ir::Node& node) {
    const auto* instance = node.as<ir::Instance>();
    const bool is_named =
        instance != nullptr && instance->reference->is_global && !instance->reference->name_is_variable;
    return is_named ? &instance->reference->name : nullptr;
}

void add_global_references(const ScopedSegment& segment, std::vector<ir::Bytes>& names) {
    for (const ir::Node& node : segment.body) {
        if (const ir::Bytes* name = global_named_by(node)) {
            names.push_back(*name);
        }
    }
    for (const auto& [name, local] : segment.locals) {
        add_global_references(*local, names);
    }
}

}  // namespace metaglot::passes
