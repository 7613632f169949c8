// Finds the files of a tree.
#pragma once

#include <memory>

#include "metaglot/pipeline/job.hpp"

namespace metaglot::migrating {

namespace fs = std::filesystem;

/// Paths are relative to the roots, and hold whatever bytes the file system gave.
struct Item {
    std::string source;
    std::string output = {};                              ///< The output of its first or only picture; see `Naming`.
    std::shared_ptr<const ir::Diagnostic> obstacle = {};  ///< Why it cannot be read as a file at all.
};

struct Inventory {
    std::vector<Item> items;  ///< Sorted by source.
    std::vector<std::string> folders;
};

Item unreadable(std::string source, const ir::Code& code, std::string reason);
void sort_by_source(std::vector<Item>& items);
/// Null if there is none. The items must be sorted.
const Item* find_item(const std::vector<Item>& items, const std::string& source);

/// Follows no symbolic link.
Inventory take_inventory(const fs::path& root);

}  // namespace metaglot::migrating
