// The values of clear-text numbers.
#pragma once

#include <array>
#include <bit>
#include <boost/endian/conversion.hpp>
#include <cstdint>
#include <string_view>

#include "metaglot/formats/clear_text/characters.hpp"

namespace metaglot::clear_text {

/// Takes any number that the grammar accepts. Fails on a digit outside the base, or a value outside a double's range.
bool value_of_number(std::string_view spelling, double& value);

namespace digit_runs {

/// Appends the digits at `next` to `value`, and returns their end. A value that overflows wraps around.
inline const char* append_singly(const char* next, const char* last, std::uint64_t& value) {
    for (; next != last && is_digit(*next); ++next) {
        value = 10 * value + static_cast<std::uint64_t>(*next - '0');
    }
    return next;
}

struct Run {
    unsigned count = 0;  ///< 8 if it may go on; the value is then not known.
    std::uint64_t value = 0;
};

/// The digits with which eight bytes start. It takes them as one word, without a branch on how many there are, which no
/// processor can predict.
inline Run leading_run(const char* bytes) {
    constexpr std::uint64_t each_byte = 0x0101010101010101;
    std::uint64_t word =
        boost::endian::load_little_u64(reinterpret_cast<const unsigned char*>(bytes)) ^ ('0' * each_byte);
    // A byte above 9 has a bit in its high half, at the latest when 6 is added.
    const std::uint64_t others = (word | (word + 6 * each_byte)) & (0xf0 * each_byte);
    if (others == 0) {
        return {8};
    }
    const auto count = static_cast<unsigned>(std::countr_zero(others)) / 8;
    word = word << 8 << (56 - 8 * count);
    // Neighbours are joined: digits into pairs, pairs into fours, and those into one number.
    word = (word * (10 << 8 | 1)) >> 8 & 0x00ff00ff00ff00ff;
    word = (word * (100 << 16 | 1)) >> 16 & 0x0000ffff0000ffff;
    return {count, (word * (std::uint64_t{10'000} << 32 | 1)) >> 32};
}

/// As `append_singly`, but quicker for a fraction, which is long and varies in length.
inline const char* append(const char* next, const char* last, std::uint64_t& value) {
    static constexpr std::array<std::uint32_t, 8> powers_of_ten{1,      10,      100,       1'000,
                                                                10'000, 100'000, 1'000'000, 10'000'000};
    const Run run = last - next < 8 ? Run{8} : leading_run(next);
    if (run.count == 8) {
        return append_singly(next, last, value);
    }
    value = value * powers_of_ten[run.count] + run.value;
    return next + run.count;
}

}  // namespace digit_runs

/// Reads a whole number of up to seven digits, and the delimiter after it. Nine bytes must be there to read.
inline bool read_short_integer(const char*& next, char delimiter, double& value) {
    const bool is_negative = *next == '-';
    next += is_negative ? 1 : 0;
    const char* first = next;
    std::uint64_t digits = 0;
    next = digit_runs::append_singly(first, first + 7, digits);
    const auto magnitude = static_cast<double>(static_cast<std::int64_t>(digits));
    value = is_negative ? -magnitude : magnitude;
    return next != first && *next++ == delimiter;
}

/// Reads `12` or `3.25` of up to 15 digits, where one division rounds correctly. Leaves any other form alone.
inline bool read_plain_magnitude(const char*& first, const char* last, double& value) {
    static constexpr std::array<double, 16> powers_of_ten{1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                          1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
    std::uint64_t mantissa = 0;
    const char* next = digit_runs::append_singly(first, last, mantissa);
    const auto whole_digits = static_cast<std::size_t>(next - first);
    std::size_t places = 0;
    if (next != last && *next == '.') {
        const char* fraction = next + 1;
        next = digit_runs::append(fraction, last, mantissa);
        places = static_cast<std::size_t>(next - fraction);
    }
    const std::size_t digits = whole_digits + places;
    if (digits == 0 || digits >= powers_of_ten.size() || (next != last && continues_token(*next))) {
        return false;
    }
    auto magnitude = static_cast<double>(static_cast<std::int64_t>(mantissa));
    if (places > 0) {
        magnitude /= powers_of_ten[places];
    }
    value = magnitude;
    first = next;
    return true;
}

/// The same, or `-12`.
inline bool read_plain_decimal(const char*& first, const char* last, double& value) {
    // Trying this first spares most numbers the wait for a look at their sign.
    if (read_plain_magnitude(first, last, value)) {
        return true;
    }
    if (first == last || *first != '-') {
        return false;
    }
    const char* next = first + 1;
    if (!read_plain_magnitude(next, last, value)) {
        return false;
    }
    value = -value;
    first = next;
    return true;
}

}  // namespace metaglot::clear_text
