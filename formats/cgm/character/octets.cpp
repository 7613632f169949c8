#include "metaglot/formats/cgm/character/octets.hpp"

#include <initializer_list>
#include <utility>

namespace metaglot::cgm::character {
namespace {

constexpr std::uint8_t tilde = 0x7e;

// The octet that a tilde and `second` stand for: a control, a space, a tilde or a delete.
std::optional<std::uint8_t> octet_of_pair(std::uint8_t second) {
    if (second < 0x3e || second > 0x60) {
        return std::nullopt;
    }
    return static_cast<std::uint8_t>(second ^ 0x40);
}

bool remove_any_prefix(std::string_view& bytes, std::initializer_list<std::string_view> prefixes) {
    for (const std::string_view prefix : prefixes) {
        if (bytes.starts_with(prefix)) {
            bytes.remove_prefix(prefix.size());
            return true;
        }
    }
    return false;
}

}  // namespace

std::optional<Substitution> parse_substitution(std::string_view bytes) {
    Substitution substitution;
    std::string_view rest = bytes.substr(0, longest_substitution);
    const std::size_t window = rest.size();
    remove_any_prefix(rest, {"\x1bX", "\x98", "~[X"});
    while (!remove_any_prefix(rest, {"\x1b\\", "\x9c"})) {
        if (remove_any_prefix(rest, {"\n", "\r"})) {
            continue;
        }
        const bool is_pair = rest.size() >= 2 && rest.front() == tilde;
        const auto octet = is_pair ? octet_of_pair(static_cast<std::uint8_t>(rest[1])) : std::nullopt;
        if (!octet) {
            return std::nullopt;
        }
        substitution.octets.set(*octet);
        rest.remove_prefix(2);
        // The escape of the terminator may itself be substituted already.
        if (octet == control::escape && remove_any_prefix(rest, {"\\"})) {
            break;
        }
    }
    substitution.size = window - rest.size();
    return substitution;
}

// An octet that is substituted cannot be data where it stands bare: the channel has added it.
std::optional<std::uint8_t> Octets::peek_past_noise() {
    for (std::string_view bytes = input_.peek(1); !bytes.empty(); bytes = input_.peek(1)) {
        const auto octet = static_cast<std::uint8_t>(bytes.front());
        if (octet == tilde || !substituted_[octet]) {
            return octet;
        }
        input_.skip(1);
    }
    return std::nullopt;
}

std::optional<std::uint8_t> Octets::peek() {
    if (ahead_) {
        return ahead_;
    }
    ahead_ = peek_past_noise();
    if (!ahead_) {
        return std::nullopt;
    }
    ahead_offset_ = input_.offset();
    input_.skip(1);
    if (ahead_ == tilde && substituted_.any()) {
        if (const std::optional<std::uint8_t> octet = octet_of_pair(peek_past_noise().value_or(0))) {
            ahead_ = octet;
            input_.skip(1);
        } else {
            ++broken_pairs_;
        }
    }
    return ahead_;
}

std::optional<std::uint8_t> Octets::take() {
    peek();
    return std::exchange(ahead_, std::nullopt);
}

}  // namespace metaglot::cgm::character
