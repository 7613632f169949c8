// A file that appears whole or not at all.
#pragma once

#include <filesystem>

#include "metaglot/pipeline/io/file.hpp"

namespace metaglot::io {

/// The end of the name that a staged file has while it needs one.
inline constexpr std::string_view staging_suffix = ".metaglot-partial";

/// Written beside its target and then renamed. Where the system allows, it has no name until then, so that even a
/// killed process leaves nothing behind.
class StagedFile {
public:
    explicit StagedFile(const std::filesystem::path& target);
    StagedFile(const StagedFile&) = delete;
    StagedFile& operator=(const StagedFile&) = delete;
    ~StagedFile();

    File& file() { return file_; }

    /// Closes the file, which then waits under a temporary name.
    void seal();
    /// Seals it if need be, and puts it in the target's place.
    void publish();

private:
    File create();

    std::filesystem::path target_;
    std::filesystem::path temporary_;
    File file_;
};

/// Writes a whole file that way; or straight to a device, a pipe or "-".
void write_file(const std::filesystem::path& path, std::string_view bytes);

/// Whether the path stands for something that can only be written through, not replaced.
bool is_stream(const std::filesystem::path& path);

}  // namespace metaglot::io
