// Big-endian integers, in whole bytes and in bit fields.
#pragma once

#include <cstdint>
#include <string_view>

#include "metaglot/ir/values.hpp"

namespace metaglot::ir {

/// Reads an unsigned integer of up to eight bytes.
inline std::uint64_t load_big_endian(const char* bytes, std::size_t size) {
    std::uint64_t value = 0;
    for (std::size_t index = 0; index < size; ++index) {
        value = value << 8 | static_cast<unsigned char>(bytes[index]);
    }
    return value;
}

/// Writes the low `size` bytes of `value`, and returns their end.
inline char* store_big_endian(char* out, std::uint64_t value, std::size_t size) {
    for (std::size_t index = 0; index < size; ++index) {
        out[index] = static_cast<char>(value >> (8 * (size - 1 - index)));
    }
    return out + size;
}

inline void append_big_endian(Bytes& bytes, std::uint64_t value, std::size_t size) {
    std::array<char, sizeof value> buffer{};
    bytes.append(buffer.data(), store_big_endian(buffer.data(), value, size));
}

/// Reads the low `bits` bits as two's complement.
inline Integer sign_extend(std::uint64_t value, std::size_t bits) {
    return static_cast<Integer>(value << (64 - bits)) >> (64 - bits);
}

constexpr std::uint64_t round_up(std::uint64_t value, std::uint64_t multiple) {
    return (value + multiple - 1) / multiple * multiple;
}

/// Reads fields of up to 32 bits, high bit first. Past the end, it reads zeros.
class BitReader {
public:
    explicit BitReader(std::string_view bytes) : bytes_(bytes) {}

    std::uint32_t read(std::size_t bits) {
        std::uint64_t window = 0;
        const std::uint64_t end = round_up(position_ + bits, 8) / 8;
        for (std::uint64_t index = position_ / 8; index < end; ++index) {
            window = window << 8 | (index < bytes_.size() ? static_cast<unsigned char>(bytes_[index]) : 0U);
        }
        position_ += bits;
        return static_cast<std::uint32_t>(window >> (8 * end - position_) & ((std::uint64_t{1} << bits) - 1));
    }

    void skip(std::uint64_t bits) { position_ += bits; }
    /// Advances the position to a multiple of `bits`.
    void align(std::uint64_t bits) { position_ = round_up(position_, bits); }

    [[nodiscard]] std::uint64_t position() const { return position_; }
    [[nodiscard]] bool has(std::uint64_t bits) const { return position_ + bits <= 8 * bytes_.size(); }

private:
    std::string_view bytes_;
    std::uint64_t position_ = 0;
};

/// Appends fields of up to 32 bits, high bit first. Call `align` to flush a final partial byte.
class BitWriter {
public:
    explicit BitWriter(Bytes& bytes) : bytes_(bytes) {}

    void write(std::uint32_t value, std::size_t bits) {
        pending_ = pending_ << bits | value;
        position_ += bits;
        for (pending_bits_ += bits; pending_bits_ >= 8; pending_bits_ -= 8) {
            bytes_ += static_cast<char>(pending_ >> (pending_bits_ - 8));
        }
    }

    /// Pads with zeros to a multiple of `bits`, which is at most 32.
    void align(std::size_t bits) { write(0, round_up(position_, bits) - position_); }

private:
    Bytes& bytes_;
    std::uint64_t pending_ = 0;
    std::size_t pending_bits_ = 0;
    std::uint64_t position_ = 0;
};

}  // namespace metaglot::ir
