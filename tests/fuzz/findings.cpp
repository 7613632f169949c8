#include "metaglot/tests/fuzz/findings.hpp"

#include <fmt/core.h>

#include <fstream>
#include <functional>
#include <string>

namespace metaglot::fuzz {
namespace {

std::string kind_of(std::string_view complaint) {
    std::string letters;
    for (const char character : complaint.substr(0, complaint.find_first_of("'\"=("))) {
        if (character >= 'A' && character <= 'z') {
            letters += character;
        }
    }
    return letters;
}

}  // namespace

void keep_finding(const std::filesystem::path& folder, std::string_view route, std::string_view complaint,
                  std::string_view input) {
    std::filesystem::path file = folder / fmt::format("promise-{:x}", std::hash<std::string>{}(kind_of(complaint)));
    if (std::filesystem::exists(file) && std::filesystem::file_size(file) <= input.size()) {
        return;
    }
    std::ofstream(file, std::ios::binary) << input;
    std::ofstream(file.replace_extension(".txt")) << route << ": " << complaint << '\n';
}

}  // namespace metaglot::fuzz
