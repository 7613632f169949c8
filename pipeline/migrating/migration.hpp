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
    /// Called for each file in turn, never from two threads at once. Of an untroubled file that needed no work, the
    /// record holds only the fate.
    std::function<void(const Record&, std::size_t done, std::size_t total)> observe = {};
};

struct Summary {
    std::array<std::uint64_t, fate_names.size()> counts{};  ///< By `Fate`.
    std::uint64_t reused = 0;
    std::uint64_t troubled = 0;
    std::vector<std::string> missing_shards;        ///< Only after a merge.
    std::vector<std::string> unfinished_manifests;  ///< Likewise.
    fs::path report;

    [[nodiscard]] Status status() const {
        return troubled > 0 || !missing_shards.empty() || !unfinished_manifests.empty() ? Status::found : Status::done;
    }
};

// These throw `ir::Error` or `fs::filesystem_error` if the job as a whole cannot be done.

Summary migrate(const Migration& migration);

/// Writes one report from all the manifests in `migration.target`.
Summary merge(const Migration& migration);

}  // namespace metaglot::migrating
