// Command headers, partitions and padding (ISO/IEC 8632-3, 5.4).
#pragma once

#include <string_view>

#include "metaglot/formats/cgm/notes.hpp"
#include "metaglot/ir/input.hpp"
#include "metaglot/ir/output.hpp"
#include "metaglot/ir/support/bits.hpp"

namespace metaglot::cgm::binary {

inline constexpr std::size_t header_size = 2;

inline ir::ElementCode code_in_header(const char* header) {
    const auto word = static_cast<ir::Integer>(ir::load_big_endian(header, header_size));
    return {word >> 12, word >> 5 & 0x7f};
}

/// Whether the header names a standard element, and gives no length to a bracket that has no parameters.
bool is_likely_header(const char* header);

struct Frame {
    ir::ElementCode code;
    std::string_view parameters;  ///< Valid until the input or the scanner is used again.
    std::size_t size = 0;         ///< Includes headers and padding.
    bool is_usual = true;         ///< Whether `write_frame` with the default `Framing` gives the same bytes.
    Framing framing;
};

class FrameScanner {
public:
    /// The element that starts `distance` bytes ahead, or null if the input ends before it does. Consumes nothing.
    const Frame* scan(ir::Input& input, std::size_t distance = 0);

private:
    bool scan_partitions(ir::Input& input, std::size_t distance, Padding padding);
    bool scan_odd_partitions(ir::Input& input, std::size_t distance);
    bool is_followed_by_element(ir::Input& input, std::size_t distance) const;
    std::size_t take_pad(ir::Input& input, std::size_t place);

    Frame frame_;
    ir::Bytes joined_;
    bool has_odd_partition_ = false;
};

/// For `ir::BlockReader::cut`.
std::size_t length_of_block(std::string_view bytes, std::size_t wanted);

/// Writes a whole element. The partition lengths in `framing` are ignored unless they add up to the parameters' size.
void write_frame(ir::Output& output, const ir::ElementCode& code, std::string_view parameters, const Framing& framing);

}  // namespace metaglot::cgm::binary
