// The simple data types (section 4), read from and written to the data of one block.
#pragma once

#include <bit>
#include <cmath>
#include <stdexcept>
#include <string_view>
#include <vector>

#include "metaglot/ir/support/bits.hpp"
#include "metaglot/ir/support/reals.hpp"
#include "metaglot/ir/values.hpp"

namespace metaglot::pic {

inline constexpr std::size_t longword = 4;
inline constexpr std::size_t block_header = 8;

// Of PACK data (appendix B), in bits.
inline constexpr std::size_t packed_row_alignment = 16;
inline constexpr std::size_t most_packed_bits = 16;  ///< For a colour, and for a run.

/// Thrown when the data is not valid for its block.
class MalformedBlock : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Never reads past the end of the block (8.5).
class DataReader {
public:
    explicit DataReader(std::string_view data) : whole_(data), rest_(data) {}

    std::string_view take(std::size_t count) {
        if (rest_.size() < count) {
            throw MalformedBlock("the block ends before its data does");
        }
        const std::string_view bytes = rest_.substr(0, count);
        rest_.remove_prefix(count);
        return bytes;
    }

    std::string_view name() { return take(longword); }
    ir::Integer unsigned_integer(std::size_t bytes) {
        return static_cast<ir::Integer>(ir::load_big_endian(take(bytes).data(), bytes));
    }
    ir::Integer signed_integer(std::size_t bytes) {
        return ir::sign_extend(ir::load_big_endian(take(bytes).data(), bytes), 8 * bytes);
    }
    bool flag() { return unsigned_integer(1) != 0; }

    void real(double& value) {
        value = std::bit_cast<float>(static_cast<std::uint32_t>(unsigned_integer(longword)));
        if (!std::isfinite(value)) {
            value = std::isnan(value) ? 0 : ir::nearest_float(value);
            met_undefined_real = true;
        }
    }

    void point(ir::Point& value) {
        real(value.x);
        real(value.y);
    }

    /// Reads points up to the end of the block.
    void points(std::vector<ir::Point>& values) {
        values.resize(rest_.size() / (2 * longword));
        for (ir::Point& value : values) {
            point(value);
        }
    }

    /// The end of the block ends a string that lacks its NUL.
    void string(ir::Bytes& value) {
        value = rest_.substr(0, rest_.find('\0'));
        lacked_terminator = lacked_terminator || value.size() == rest_.size();
        rest_.remove_prefix(std::min(value.size() + 1, rest_.size()));
    }

    void align() {
        rest_.remove_prefix(std::min((longword - (whole_.size() - rest_.size()) % longword) % longword, rest_.size()));
    }

    [[nodiscard]] std::string_view whole() const { return whole_; }
    [[nodiscard]] std::string_view rest() const { return rest_; }

    bool met_undefined_real = false;
    bool lacked_terminator = false;

private:
    std::string_view whole_;
    std::string_view rest_;
};

class DataWriter {
public:
    void clear() {
        bytes.clear();
        largest_rounding = 0;
        cut_string = false;
        met_undefined_real = false;
    }

    void name(std::string_view text) {
        bytes.append(text.substr(0, longword)).append(longword - std::min(text.size(), longword), ' ');
    }
    void integer(ir::Integer value, std::size_t size) {
        ir::append_big_endian(bytes, static_cast<std::uint64_t>(value), size);
    }
    void flag(bool value) { bytes += value ? '\1' : '\0'; }
    void real(double value) { integer(bits_of(value), longword); }

    void point(const ir::Point& value) {
        real(value.x);
        real(value.y);
    }

    void points(const std::vector<ir::Point>& values) {
        bytes.resize(bytes.size() + 2 * longword * values.size());
        char* out = bytes.data() + bytes.size() - 2 * longword * values.size();
        for (const ir::Point& value : values) {
            out =
                ir::store_big_endian(ir::store_big_endian(out, bits_of(value.x), longword), bits_of(value.y), longword);
        }
    }

    void string(std::string_view value) {
        cut_string = cut_string || value.find('\0') != std::string_view::npos;
        bytes.append(value.substr(0, value.find('\0'))).push_back('\0');
    }

    void align() { bytes.resize(ir::round_up(bytes.size(), longword)); }

    ir::Bytes bytes;
    double largest_rounding = 0;
    bool cut_string = false;
    bool met_undefined_real = false;

private:
    std::uint32_t bits_of(double value) {
        const float rounded = ir::nearest_float(std::isnan(value) ? 0 : value);
        largest_rounding = std::max(largest_rounding, std::abs(rounded - value));
        met_undefined_real = met_undefined_real || std::isnan(value);
        return std::bit_cast<std::uint32_t>(rounded);
    }
};

}  // namespace metaglot::pic
