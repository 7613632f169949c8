// Finds the files of a tree, and gives each the name that its output would have.
#pragma once

#include <memory>
#include <set>

#include "metaglot/pipeline/job.hpp"

namespace metaglot::migrating {

namespace fs = std::filesystem;

/// The start of the names that migration keeps for itself at the top of the target.
inline constexpr std::string_view own_prefix = "metaglot-";

/// Paths are relative to the roots, and hold whatever bytes the file system gave.
struct Item {
    std::string source;
    std::string output;
    std::shared_ptr<const ir::Diagnostic> obstacle = {};      ///< Why it cannot be read as a file at all.
    std::shared_ptr<const std::set<std::string>> taken = {};  ///< The names in its folder, in lower case.
};

Item unreadable(std::string source, const ir::Code& code, std::string reason);
void sort_by_source(std::vector<Item>& items);

/// Sorted by source. Names depend only on the folder's content, so every run and every shard agrees on them.
std::vector<Item> take_inventory(const fs::path& root, const std::string& extension, const Settings& settings);

/// For a format that has a file for each picture. `number` counts from 1.
std::string output_for_picture(const Item& item, std::size_t number);

}  // namespace metaglot::migrating
