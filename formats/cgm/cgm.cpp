#include "metaglot/formats/cgm/cgm.hpp"

#include "metaglot/formats/cgm/binary/declared_strings.hpp"
#include "metaglot/formats/cgm/binary/element_hasher.hpp"
#include "metaglot/formats/cgm/binary/reader.hpp"
#include "metaglot/formats/cgm/binary/writer.hpp"
#include "metaglot/formats/cgm/character/reader.hpp"
#include "metaglot/formats/cgm/conformance.hpp"
#include "metaglot/formats/cgm/element_table.hpp"
#include "metaglot/formats/cgm/profiles/declaration.hpp"
#include "metaglot/formats/cgm/profiles/writing.hpp"
#include "metaglot/formats/cgm/rules/rules.hpp"
#include "metaglot/formats/cgm/text/reader.hpp"
#include "metaglot/formats/cgm/text/writer.hpp"

namespace metaglot::cgm {
namespace {

constexpr ir::Capabilities capabilities{ir::Dialect::modal, ir::Features::all()};

std::vector<ir::PassDefinition> all_rules() {
    return {order_rules(), value_rules(), reference_rules(), precision_rules()};
}

}  // namespace

ir::Format binary_format() {
    return {.name = "cgm",
            .description = "CGM, binary encoding",
            .extensions = {".cgm"},
            .is_text = false,
            .capabilities = capabilities,
            .recognises = binary::recognises,
            .read = binary::read,
            .make_writer = with_profile_filter(
                with_conformance(with_profile_check(binary::with_declared_strings(binary::make_writer)))),
            .rules = all_rules(),
            .family = std::string(family),
            .make_element_hasher = binary::make_element_hasher,
            .profiles = all_profiles()};
}

ir::Format text_format() {
    return {.name = "cgm-text",
            .description = "CGM, clear-text encoding",
            .extensions = {".cgmt"},
            .is_text = true,
            .capabilities = capabilities,
            .recognises = text::recognises,
            .read = text::read,
            .make_writer = with_conformance(text::make_writer),
            .rules = all_rules(),
            .family = std::string(family),
            .make_element_hasher = binary::make_element_hasher,
            .profiles = all_profiles()};
}

ir::Format character_format() {
    return {.name = "cgm-char",
            .description = "CGM, character encoding (input only)",
            .extensions = {".cgm"},
            .is_text = false,
            .capabilities = capabilities,
            .recognises = character::recognises,
            .read = character::read,
            .make_writer = {},
            .rules = all_rules(),
            .family = std::string(family),
            .make_element_hasher = binary::make_element_hasher,
            .profiles = all_profiles()};
}

bool is_doubtful_binary(std::string_view head) {
    return binary::recognition_of(head) == binary::Recognition::doubtful;
}

}  // namespace metaglot::cgm
