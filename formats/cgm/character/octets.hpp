// Undoes character substitution, by which a metafile avoids the octets that a channel would damage.
#pragma once

#include <bitset>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "metaglot/ir/input.hpp"

namespace metaglot::cgm::character {

/// A string is delimited by ESC and one of the first two, or by the 8-bit controls.
namespace control {
inline constexpr std::uint8_t escape = 0x1b;
inline constexpr std::uint8_t start_of_string = 0x58;
inline constexpr std::uint8_t string_terminator = 0x5c;
inline constexpr std::uint8_t start_of_string8 = 0x98;
inline constexpr std::uint8_t string_terminator8 = 0x9c;
}  // namespace control

/// The first operand of BEGIN METAFILE.
struct Substitution {
    std::bitset<256> octets;  ///< Each is written as a pair that starts with a tilde.
    std::size_t size = 0;     ///< Of the declaration.
};

/// Enough to declare every octet that can be substituted.
inline constexpr std::size_t longest_substitution = 128;

/// Reads the declaration that `bytes` start with, if they do.
std::optional<Substitution> parse_substitution(std::string_view bytes);

/// The octets of a metafile as they were before substitution.
class Octets {
public:
    explicit Octets(ir::Input& input) : input_(input) {}

    /// Nothing at the end of the input.
    std::optional<std::uint8_t> peek();
    std::optional<std::uint8_t> take();

    /// The offset of the octet that `peek` has returned, or else of the next byte of the input.
    [[nodiscard]] std::uint64_t offset() const { return ahead_ ? ahead_offset_ : input_.offset(); }

    void substitute(const Substitution& substitution) { substituted_ = substitution.octets; }

    /// How many tildes have been followed by something that makes no pair.
    [[nodiscard]] std::uint64_t broken_pairs() const { return broken_pairs_; }

private:
    std::optional<std::uint8_t> peek_past_noise();

    ir::Input& input_;
    std::bitset<256> substituted_;
    std::optional<std::uint8_t> ahead_;
    std::uint64_t ahead_offset_ = 0;
    std::uint64_t broken_pairs_ = 0;
};

}  // namespace metaglot::cgm::character
