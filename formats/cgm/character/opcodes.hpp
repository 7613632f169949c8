// The opcodes of the character encoding, and how far the coding of each element is known.
#pragma once

#include <cstdint>
#include <string>

#include "metaglot/formats/cgm/element_table.hpp"

namespace metaglot::cgm::character {

/// One octet, or two with the first in the high byte.
using Opcode = std::uint16_t;

namespace opcode {
inline constexpr Opcode begin_metafile = 0x3020;
inline constexpr Opcode end_metafile = 0x3021;
inline constexpr Opcode end_defaults = 0x312c;
inline constexpr Opcode domain_ring = 0x3730;  ///< Only this encoding has the element.
}  // namespace opcode

/// The top bits of an octet outside a string give its role.
constexpr bool is_opcode_octet(std::uint8_t octet) {
    return octet >= 0x20 && octet < 0x40;
}

constexpr bool starts_long_opcode(std::uint8_t octet) {
    return octet >= 0x30 && octet < 0x40;
}

constexpr bool is_operand_octet(std::uint8_t octet) {
    return octet >= 0x40 && octet < 0x80;
}

/// The text of ISO 8632-2 was not available, so the coding is that of RAL-CGM, which has version 1 only.
enum class Evidence : std::uint8_t {
    files,     ///< Files confirm it.
    program,   ///< RAL-CGM has it, but no sample file confirms it.
    presumed,  ///< Only the opcode is known. The operands are taken to be those of the binary encoding.
    none,      ///< The operands include counts, lists or records that may be coded in several ways.
};

struct Coding {
    const Element* element = nullptr;  ///< Null if the opcode is unknown.
    Evidence evidence = Evidence::none;
};

Coding coding_of(Opcode opcode);

/// In the standard's column/row notation, such as "3/5 2/1".
std::string to_string(Opcode opcode);

}  // namespace metaglot::cgm::character
