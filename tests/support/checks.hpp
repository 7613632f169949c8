// Boost.Test, and checks that show the whole text when they fail.
#pragma once

#include <boost/test/unit_test.hpp>
#include <string_view>

#include "metaglot/tests/support/conversions.hpp"
#include "metaglot/tests/support/files.hpp"

namespace metaglot::test {

// Functions rather than macros: each use of BOOST_TEST expands to much code, and the suite has thousands of checks.
void report_check(bool holds, const std::string& complaint, const char* file, int line);

template <typename Value>
std::string shown(const Value& value) {
    if constexpr (std::is_enum_v<Value>) {
        return std::to_string(static_cast<long>(value));
    } else if constexpr (std::is_arithmetic_v<Value>) {
        return std::to_string(value);
    } else {
        return std::string(std::string_view(value).substr(0, 4000));
    }
}

template <typename Actual, typename Expected>
void check_equal(const Actual& actual, const Expected& expected, const char* file = __builtin_FILE(),
                 int line = __builtin_LINE()) {
    bool same = false;
    if constexpr (std::is_arithmetic_v<Actual>) {
        same = static_cast<double>(actual) == static_cast<double>(expected);
    } else {
        same = actual == expected;
    }
    report_check(same, same ? "" : "got\n" + shown(actual) + "\nbut expected\n" + shown(expected), file, line);
}

void check(bool condition, const char* file = __builtin_FILE(), int line = __builtin_LINE());
void check_near(double actual, double expected, double tolerance = 1e-9, const char* file = __builtin_FILE(),
                int line = __builtin_LINE());
void check_contains(std::string_view text, std::string_view part, const char* file = __builtin_FILE(),
                    int line = __builtin_LINE());
void check_lacks(std::string_view text, std::string_view part, const char* file = __builtin_FILE(),
                 int line = __builtin_LINE());

}  // namespace metaglot::test
