// The values of clear-text numbers.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "metaglot/formats/clear_text/characters.hpp"

namespace metaglot::clear_text {

/// Takes any number that the grammar accepts. Fails on a digit outside the base, or a value outside a double's range.
bool value_of_number(std::string_view spelling, double& value);

/// Reads `-12` or `3.25` of up to 15 digits, where one division rounds correctly. Leaves any other form alone.
inline bool read_plain_decimal(const char*& first, const char* last, double& value) {
    static constexpr std::array<double, 16> powers_of_ten{1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                          1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
    const char* next = first;
    std::uint64_t mantissa = 0;
    const auto read_digits = [&] {
        const char* start = next;
        for (; next != last && is_digit(*next); ++next) {
            mantissa = 10 * mantissa + static_cast<std::uint64_t>(*next - '0');
        }
        return static_cast<std::size_t>(next - start);
    };

    const bool negative = next != last && *next == '-';
    next += negative ? 1 : 0;
    const std::size_t whole_digits = read_digits();
    std::size_t places = 0;
    if (next != last && *next == '.') {
        ++next;
        places = read_digits();
    }
    const std::size_t digits = whole_digits + places;
    if (digits == 0 || digits >= powers_of_ten.size() || (next != last && continues_token(*next))) {
        return false;
    }
    auto magnitude = static_cast<double>(static_cast<std::int64_t>(mantissa));
    if (places > 0) {
        magnitude /= powers_of_ten[places];
    }
    value = negative ? -magnitude : magnitude;
    first = next;
    return true;
}

}  // namespace metaglot::clear_text
