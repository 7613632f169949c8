// The number, colour and string formats of the character encoding.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "metaglot/formats/cgm/character/scanner.hpp"
#include "metaglot/ir/cells.hpp"

namespace metaglot::cgm::character {

/// A real is its mantissa times a power of two.
struct CodedReal {
    double mantissa = 0;
    std::optional<ir::Integer> exponent;  ///< Absent where a default applies.
};

/// A cursor over the operands of one element. Each reading function throws `Malformed` if its operand is not next.
class Operands {
public:
    Operands() = default;
    explicit Operands(const Command& command) : octets_(command.operands), strings_(command.strings) {}

    /// A string counts as one.
    [[nodiscard]] std::size_t octets_left() const { return octets_.size(); }
    [[nodiscard]] bool empty() const { return octets_.empty(); }
    [[nodiscard]] bool is_at_string() const { return octets_.starts_with(Command::string_mark); }
    /// Whether a minus zero is next, which in a list of points starts the incremental mode.
    [[nodiscard]] bool is_at_minus_zero() const;

    ir::Integer integer();
    CodedReal real(bool allows_exponent);
    /// Red, green and blue, whose bits are interleaved.
    ir::Cell direct_colour(std::size_t bits);
    const ir::Bytes& string();

    /// A field of up to 32 bits of a bitstream, which has six in each octet.
    std::uint32_t field(std::size_t bits);
    [[nodiscard]] bool has_bits(std::size_t bits) const { return spare_bits_ + payload_bits * octets_.size() >= bits; }
    /// Drops the padding of the octet that the last field ended in.
    void end_bitstream() { spare_bits_ = 0; }

private:
    static constexpr std::size_t payload_bits = 6;

    std::uint8_t take();
    double signed_number(std::uint8_t first, std::uint8_t data_mask);

    std::string_view octets_;
    std::span<const ir::Bytes> strings_;
    std::uint64_t bitstream_ = 0;  // Its low `spare_bits_` are yet to be read.
    std::size_t spare_bits_ = 0;
};

}  // namespace metaglot::cgm::character
