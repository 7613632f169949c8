// Takes one file through conversion and verification to its place in the target.
#pragma once

#include "metaglot/pipeline/document.hpp"
#include "metaglot/pipeline/migrating/migration.hpp"

namespace metaglot::migrating {

class Worker {
public:
    explicit Worker(const Migration& migration);

    /// Whether the record still holds: the same source and options, and all outputs in place. Brings its stamp up to
    /// date.
    bool still_holds(Record& record, const Item& item) const;

    /// Works in `staging`, a folder of its own on the target's file system. A file that fails gets a record that says
    /// so.
    [[nodiscard]] Record process(const Item& item, const fs::path& staging) const;

    /// Removes what an earlier run made of the item, and would now mislead.
    void remove_outputs(const Record& stale, const Item& item) const;

private:
    void convert_into(Record& record, const Item& item, const fs::path& staging, ir::Diagnostics& diagnostics) const;
    void check(Record& record, Document& source, const std::vector<fs::path>& staged,
               ir::Diagnostics& diagnostics) const;
    void publish(const fs::path& staged, const std::string& output) const;

    const Migration& migration_;
    std::string options_;
};

/// Whether one path is the other or lies below it. Both must be canonical.
bool lies_within(const fs::path& path, const fs::path& folder);

}  // namespace metaglot::migrating
