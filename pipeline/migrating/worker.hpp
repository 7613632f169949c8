// Takes one file through conversion and verification to its place in the target.
#pragma once

#include "metaglot/pipeline/document.hpp"
#include "metaglot/pipeline/migrating/migration.hpp"

namespace metaglot::migrating {

/// Whether the record of an earlier run is still true.
enum class Standing : std::uint8_t {
    stale,
    touched,  ///< It is, unless the content of the source has changed.
    holds,    ///< The same source and options, and all outputs in place.
};

class Worker {
public:
    explicit Worker(const Migration& migration);

    /// Judges by sizes and stamps, and reads no file.
    [[nodiscard]] Standing standing_of(const Record& record, const Item& item) const;

    /// Brings the stamp of a touched source up to date. Returns whether its content is still the same.
    bool renew(Record& record, const Item& item) const;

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
