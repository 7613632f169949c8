#include "metaglot/formats/cgm/elements/rows.hpp"

namespace metaglot::cgm {

void Rows::add(const Heading& heading, ir::NodeValue prototype) {
    append(
        heading, std::move(prototype), [](ParameterReader&, ir::Node&) {}, [](ParameterWriter&, const ir::Node&) {});
}

void Rows::append(const Heading& heading, ir::NodeValue prototype, decltype(Element::read) read,
                  decltype(Element::write) write) {
    elements_.push_back({{heading.element_class, heading.id},
                         heading.keyword,
                         heading.name,
                         heading.version,
                         ir::Node(std::move(prototype), {heading.name, {}}),
                         read,
                         write});
}

}  // namespace metaglot::cgm
