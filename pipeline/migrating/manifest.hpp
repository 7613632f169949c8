// The manifests in a target folder.
#pragma once

#include "metaglot/pipeline/migrating/ledger.hpp"

namespace metaglot::migrating {

/// `part` is empty for a whole run, and else like "-2-of-8".
std::filesystem::path manifest_path(const std::filesystem::path& target, std::string_view part);

/// Where a run keeps the outputs in hand. It is there from before the run's manifest until the run has ended.
std::filesystem::path staging_path(const std::filesystem::path& target, std::string_view part);

/// The oldest first. Throws `ir::Error` if there is none.
std::vector<std::filesystem::path> manifests_in(const std::filesystem::path& target);

/// The shards, such as "2/8", that have no manifest although others of the same count have. None if another run has
/// covered the whole tree.
std::vector<std::string> missing_shards(const std::filesystem::path& target);

/// The names of the manifests whose runs were cut short, or are still going.
std::vector<std::string> unfinished_manifests(const std::filesystem::path& target);

/// Replaces the file whole.
void write_manifest(const std::filesystem::path& path, const std::vector<Entry>& entries);

}  // namespace metaglot::migrating
