// Keeps the inputs that break a promise, so that a run can go on after the first.
#pragma once

#include <filesystem>
#include <string_view>

namespace metaglot::fuzz {

/// Writes the input to the folder, and the complaint beside it, unless the folder has a shorter input for that kind of
/// complaint. Complaints are of one kind if they differ only in numbers and in what they quote.
void keep_finding(const std::filesystem::path& folder, std::string_view route, std::string_view complaint,
                  std::string_view input);

}  // namespace metaglot::fuzz
