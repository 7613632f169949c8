#include "metaglot/formats/cgm/ending.hpp"

#include "metaglot/formats/cgm/conformance.hpp"

namespace metaglot::cgm {

void Ending::put(ir::Node& node) {
    if (const auto* text = node.as<ir::Text>()) {
        in_text_ = text->is_final == ir::Switch::off;
    } else if (node.is<ir::BeginMetafile>() || node.is<ir::BeginPicture>()) {
        in_descriptor_ = node.is<ir::BeginMetafile>();
        version_.reset();
        has_list_ = in_text_ = false;
    } else if (node.is<ir::End>()) {
        in_text_ = false;
    } else if (in_descriptor_) {
        const auto* change = node.as<ir::Set>();
        if (change != nullptr && change->attribute == ir::Attribute::version) {
            version_ = std::get<ir::Integer>(change->value);
        }
        has_list_ = has_list_ || node.is<ir::ElementList>();
    }
    brackets_.put(node);
}

void Ending::supply(const ir::Position& position) {
    const ir::Origin origin{"end of file", position};
    const auto add = [&](ir::NodeValue value) {
        ir::Node node(std::move(value), origin);
        put(node);
    };
    if (in_text_) {
        add(ir::Text{.kind = ir::TextKind::appended});
    }
    if (in_descriptor_) {
        brackets_.close(ir::Bracket::defaults, origin);
        brackets_.close(ir::Bracket::segment, origin);
        if (!version_) {
            add(ir::set::version(1));
        }
        if (!has_list_) {
            add(list_for_version(version_.value_or(1)));
        }
    }
    brackets_.close(ir::Bracket::metafile, origin);
}

}  // namespace metaglot::cgm
