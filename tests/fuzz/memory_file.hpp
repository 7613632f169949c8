// Gives bytes a path without touching a disk, for checks that only take a file. Needs Linux.
#pragma once

#include <filesystem>
#include <string_view>

namespace metaglot::fuzz {

class MemoryFile {
public:
    /// Throws `std::system_error` if the file cannot be made.
    explicit MemoryFile(std::string_view bytes);
    MemoryFile(const MemoryFile&) = delete;
    MemoryFile& operator=(const MemoryFile&) = delete;
    ~MemoryFile();

    [[nodiscard]] std::filesystem::path path() const;

private:
    int descriptor_;
};

}  // namespace metaglot::fuzz
