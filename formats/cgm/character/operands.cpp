#include "metaglot/formats/cgm/character/operands.hpp"

#include <cmath>

namespace metaglot::cgm::character {
namespace {

// The octets of the basic format. The sign and the flag of an exponent are in the first only.
constexpr std::uint8_t operand_bit = 0x40;
constexpr std::uint8_t continuation_bit = 0x20;
constexpr std::uint8_t sign_bit = 0x10;
constexpr std::uint8_t exponent_bit = 0x08;

}  // namespace

bool Operands::is_at_minus_zero() const {
    return octets_.starts_with(static_cast<char>(operand_bit | sign_bit));
}

std::uint8_t Operands::take() {
    if (empty()) {
        throw Malformed("the element ends before its operands do");
    }
    if (is_at_string()) {
        throw Malformed("a string stands where a number is due");
    }
    const auto octet = static_cast<std::uint8_t>(octets_.front());
    octets_.remove_prefix(1);
    return octet;
}

// Nothing bounds the length of a number, so it is summed in a double, which cannot wrap around.
double Operands::signed_number(std::uint8_t first, std::uint8_t data_mask) {
    double magnitude = first & data_mask;
    for (std::uint8_t octet = first; (octet & continuation_bit) != 0;) {
        octet = take();
        magnitude = magnitude * continuation_bit + (octet & (continuation_bit - 1));
    }
    return (first & sign_bit) != 0 && magnitude != 0 ? -magnitude : magnitude;
}

ir::Integer Operands::integer() {
    const double value = signed_number(take(), sign_bit - 1);
    if (std::abs(value) > UINT32_MAX) {
        throw Malformed("an integer has more than 32 bits");
    }
    return static_cast<ir::Integer>(value);
}

CodedReal Operands::real(bool allows_exponent) {
    const std::uint8_t first = take();
    CodedReal value{signed_number(first, allows_exponent ? exponent_bit - 1 : sign_bit - 1), {}};
    if (allows_exponent && (first & exponent_bit) != 0) {
        value.exponent = integer();
    }
    return value;
}

ir::Cell Operands::direct_colour(std::size_t bits) {
    ir::Cell colour{};
    for (std::size_t bit = 0; bit < bits; ++bit) {
        for (std::uint32_t& component : std::span(colour).first<3>()) {
            component = component << 1 | field(1);
        }
    }
    end_bitstream();
    return colour;
}

const ir::Bytes& Operands::string() {
    if (!is_at_string()) {
        throw Malformed("a number stands where a string is due");
    }
    const ir::Bytes& text = strings_.front();
    strings_ = strings_.subspan(1);
    octets_.remove_prefix(1);
    return text;
}

std::uint32_t Operands::field(std::size_t bits) {
    for (; spare_bits_ < bits; spare_bits_ += payload_bits) {
        bitstream_ = bitstream_ << payload_bits | (take() & (operand_bit - 1U));
    }
    spare_bits_ -= bits;
    return static_cast<std::uint32_t>(bitstream_ >> spare_bits_ & ((std::uint64_t{1} << bits) - 1));
}

}  // namespace metaglot::cgm::character
