// A fuzz target: a format, and what is done with each input in it.
#pragma once

#include <chrono>
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "metaglot/tests/fuzz/routes.hpp"

namespace metaglot::fuzz {

/// libFuzzer leaves arguments that start with two hyphens to us.
struct Arguments {
    std::string format;  ///< `--format=NAME`: the reader.
    /// `--route=NAME`: "read", one of `converting_routes`, or "convert" for all of those.
    std::string route = "read";
    std::filesystem::path findings;  ///< `--findings=FOLDER`: keep inputs that break a promise, instead of aborting.
    std::optional<std::chrono::seconds> duration;  ///< `--seconds=N`: stop after this much processor time.
    bool prints_dictionary = false;                ///< `--dictionary`: print `dictionary_of_codes`, and stop.
};

Arguments parse_arguments(std::span<char* const> words);

class Target {
public:
    /// Throws `std::invalid_argument` if there is no such reader or route.
    explicit Target(Arguments arguments);

    [[nodiscard]] const Arguments& arguments() const { return arguments_; }

    /// Takes the input along one route. Its size picks the route, so it needs no extra bytes and stays a plain file.
    void run(std::string_view input) const;

private:
    Arguments arguments_;
    std::vector<Route> routes_;
};

}  // namespace metaglot::fuzz
