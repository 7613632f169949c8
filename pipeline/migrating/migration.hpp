// Converts a whole tree, and accounts for every file in it.
#pragma once

#include <functional>

#include "metaglot/pipeline/migrating/inventory.hpp"
#include "metaglot/pipeline/migrating/record.hpp"

namespace metaglot::migrating {

struct Shard {
    std::uint64_t number = 1;  ///< Counting from 1.
    std::uint64_t count = 1;
};

struct Migration {
    fs::path source;
    fs::path target;
    Settings settings;
    std::size_t jobs = 1;
    bool verifies = true;
    bool is_dry = false;
    std::optional<Shard> shard = {};
    std::optional<std::vector<std::string>> files = {};  ///< Only these.
    fs::path csv = {};
    std::size_t most_previews = 1000;
    /// Called for each file in turn, never from two threads at once.
    std::function<void(const Record&, bool is_fresh, std::size_t done, std::size_t total)> observe = {};
};

struct Summary {
    std::array<std::uint64_t, fate_names.size()> counts{};  ///< By `Fate`.
    std::uint64_t reused = 0;
    fs::path report;

    [[nodiscard]] Status status() const {
        return counts[0] + counts[1] + counts[2] + counts[3] > 0 ? Status::found : Status::done;
    }
};

// These throw `ir::Error` or `fs::filesystem_error` if the job as a whole cannot be done.

Summary migrate(const Migration& migration);

/// Writes one report from all the manifests in `migration.target`.
Summary merge(const Migration& migration);

struct Audit {
    std::uint64_t files = 0;
    std::uint64_t absent_sources = 0;  ///< They may have been deleted on purpose, so they are no fault.
    std::vector<std::string> faults;
};

/// Hashes each output and source again.
Audit audit(const fs::path& target, std::size_t jobs);

}  // namespace metaglot::migrating
