#include "metaglot/ir/support/blocks.hpp"

#include "metaglot/ir/dialects/vocabulary.hpp"
#include "metaglot/ir/support/bytes.hpp"

namespace metaglot::ir {

bool is_independent(const Node& node) {
    if (const auto* change = node.as<Set>()) {
        return change->attribute > Attribute::vdc_real_format && change->attribute != Attribute::character_set;
    }
    if (const auto* text = node.as<Text>()) {
        return text->kind != TextKind::appended && text->is_final == Switch::on && is_ascii(text->text);
    }
    return is_vector_primitive(node) || node.is<AspectSources>() || node.is<ColourTable>();
}

bool is_local(const Node& node) {
    return !(node.is<BeginMetafile>() || node.ends(Bracket::metafile) || node.is<ColourExtent>() ||
             node.is<Directory>() || node.is<BeginSegment>() || node.is<Instance>() || node.is<CellArray>() ||
             node.is<BeginTileArray>() || node.is<Tile>());
}

BlockConverter* block_converter_for(const Sink& sink, const Context& context) {
    return context.blocks != nullptr && context.blocks->first_stage == &sink ? context.blocks : nullptr;
}

}  // namespace metaglot::ir
