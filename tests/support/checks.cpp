#include "metaglot/tests/support/checks.hpp"

#include <fmt/core.h>

#include <cmath>

namespace metaglot::test {

void report_check(bool holds, const std::string& complaint, const char* file, int line) {
    BOOST_CHECK_MESSAGE(holds, file << ':' << line << ": " << complaint);
}

void check(bool condition, const char* file, int line) {
    report_check(condition, "the condition is false", file, line);
}

void check_near(double actual, double expected, double tolerance, const char* file, int line) {
    report_check(std::abs(actual - expected) <= tolerance, fmt::format("got {}, but expected {}", actual, expected),
                 file, line);
}

void check_contains(std::string_view text, std::string_view part, const char* file, int line) {
    report_check(contains(text, part), fmt::format("{}\nis not in\n{}", part, shown(text)), file, line);
}

void check_lacks(std::string_view text, std::string_view part, const char* file, int line) {
    report_check(!contains(text, part), fmt::format("{}\nis in\n{}", part, shown(text)), file, line);
}

}  // namespace metaglot::test
