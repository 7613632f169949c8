// Cuts a metafile into elements. They have no lengths: each ends at the next opcode that is outside a string.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "metaglot/formats/cgm/character/octets.hpp"
#include "metaglot/formats/cgm/character/opcodes.hpp"
#include "metaglot/formats/cgm/character/remarks.hpp"

namespace metaglot::cgm::character {

/// An element whose operands have not been parsed yet.
struct Command {
    static constexpr char string_mark = '\0';

    Opcode opcode = 0;
    std::uint64_t offset = 0;
    std::uint64_t size = 0;
    ir::Bytes operands;  ///< Without filler, and with a `string_mark` in the place of each string.
    std::vector<ir::Bytes> strings;
    std::string_view fault;   ///< Why the operands cannot be trusted; empty if they can.
    bool ends_input = false;  ///< No opcode follows, so operands may be missing.
};

class Scanner {
public:
    Scanner(ir::Input& input, Remarks& remarks) : input_(input), octets_(input), remarks_(remarks) {}

    /// Null at the end of the input. Nothing is read beyond END METAFILE.
    const Command* scan();

private:
    std::optional<std::uint8_t> peek_past_filler();
    bool scan_opcode();
    void scan_substitution();
    void scan_operands();
    void scan_escape();
    void scan_string(bool has_8_bit_controls);

    ir::Input& input_;
    Octets octets_;
    Remarks& remarks_;
    Command command_;
};

}  // namespace metaglot::cgm::character
