// The manifests in a target folder.
#pragma once

#include <map>
#include <mutex>

#include "metaglot/pipeline/io/file.hpp"
#include "metaglot/pipeline/migrating/record.hpp"

namespace metaglot::migrating {

/// `part` is empty for a whole run, and else like "-2-of-8".
std::filesystem::path manifest_path(const std::filesystem::path& target, std::string_view part);

/// The oldest first.
std::vector<std::filesystem::path> manifests_in(const std::filesystem::path& target);

struct Records {
    std::vector<Record> sorted;  ///< By source; the latest for each.
    std::uint64_t lines = 0;
    std::uint64_t unreadable_lines = 0;

    /// Null if there is none.
    Record* find(const std::string& source);
};

Records read_manifests(const std::vector<std::filesystem::path>& manifests, std::size_t jobs);

/// Throws `ir::Error` if the folder has none.
Records read_all_manifests(const std::filesystem::path& target, std::size_t jobs);

/// The shards, such as "2/8", that have no manifest although others of the same count have.
std::vector<std::string> missing_shards(const std::filesystem::path& target);

/// Replaces the file whole.
void write_manifest(const std::filesystem::path& path, const std::vector<Record>& records);

/// Adds each record as it comes, so that a run which is killed loses at most the files in hand.
class Journal {
public:
    /// Throws `ir::Error` if another process has the manifest open.
    explicit Journal(const std::filesystem::path& path);

    /// Safe to call from several threads.
    void append(const Record& record);

private:
    io::File file_;
    std::mutex mutex_;
    bool is_at_line_start_ = true;
};

}  // namespace metaglot::migrating
