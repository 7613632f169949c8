// What happened to one file: a line of the manifest. docs/migration.md defines the keys.
#pragma once

#include <filesystem>
#include <optional>

#include "metaglot/pipeline/json.hpp"

namespace metaglot::migrating {

inline constexpr int manifest_version = 1;

/// In the order of the report.
enum class Fate : std::uint8_t { failed, unverified, damaged, withheld, converted, skipped };
inline constexpr std::array<std::string_view, 6> fate_names{"failed",   "unverified", "damaged",
                                                            "withheld", "converted",  "skipped"};

struct FileState {
    std::string path;  ///< Relative to its root.
    std::uint64_t size = 0;
    std::string sha256 = {};
};

struct Record {
    FileState source;
    std::string stamp = {};  ///< Changes whenever the source may have.
    std::string source_root = {};
    Fate fate = Fate::failed;
    std::string from = {};
    std::string to = {};
    std::vector<FileState> outputs = {};
    std::string verdict = {};
    std::string program = {};
    std::string options = {};  ///< As JSON, like the following.
    std::string diagnostics = "[]";
    std::string notes = "[]";
};

/// Ends in a newline.
std::string to_line(const Record& record);

/// Nothing for a line that was cut short. Throws `ir::Error` for one of a later version.
std::optional<Record> from_line(std::string_view line);

/// Throws `ir::Error` if the file cannot be read.
FileState measure(const std::filesystem::path& file, std::string name);
std::string sha256_of(std::string_view bytes);

/// Nothing if the file is not there.
struct Stamp {
    std::uint64_t size = 0;
    std::string times;
};
std::optional<Stamp> stamp_of(const std::string& file);

}  // namespace metaglot::migrating
