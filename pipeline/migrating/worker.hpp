// Takes one file through conversion and verification to its place in the target.
#pragma once

#include "metaglot/pipeline/document.hpp"
#include "metaglot/pipeline/migrating/links.hpp"
#include "metaglot/pipeline/migrating/naming.hpp"
#include "metaglot/pipeline/migrating/placing.hpp"

namespace metaglot::migrating {

/// What a worker needs to know of a file besides its name.
struct Task {
    const Item& item;
    std::vector<OwnedFile> owned = {};  ///< What earlier runs wrote for it.
    std::uint64_t revision = 0;         ///< That of the new record.
    fs::path staging = {};              ///< A folder of the worker's own, on the target's file system.
};

class Worker {
public:
    /// All must outlive the worker.
    Worker(const Migration& migration, const Naming& naming, LinkMap& links, RecordStore& store);

    /// Returns the new record, for the caller to add to the store. A file that fails gets one that says so.
    [[nodiscard]] Record process(const Task& task) const;

private:
    void convert_into(Record& record, const Task& task, ir::Diagnostics& diagnostics) const;
    void check(Record& record, Document& source, const std::vector<fs::path>& staged,
               ir::Diagnostics& diagnostics) const;
    void place(Record& record, const std::vector<StagedOutput>& outputs, bool is_source_damaged) const;
    [[nodiscard]] bool may_be_drawing(const Task& task) const;

    const Migration& migration_;
    const Naming& naming_;
    LinkMap& links_;
    RecordStore& store_;
    std::string options_;
};

}  // namespace metaglot::migrating
