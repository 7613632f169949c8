#include "metaglot/pipeline/migrating/audit.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "metaglot/pipeline/io/paths.hpp"
#include "metaglot/pipeline/migrating/history.hpp"
#include "metaglot/pipeline/migrating/manifest.hpp"
#include "metaglot/pipeline/parallel.hpp"

namespace metaglot::migrating {
namespace {

namespace fs = std::filesystem;

// Describes what is wrong with the file; empty if its hash is one of `hashes`.
std::string fault_of(const fs::path& file, const std::set<std::string>& hashes) {
    try {
        return hashes.contains(measure(file, {}).sha256) ? "" : file.string() + " has changed";
    } catch (const ir::Error& error) {
        return error.what();
    }
}

// The acceptable hashes of each file in the target. A kept file has two if a run was killed while replacing it. A
// missing kept file is not an error, since it is not a current output.
std::map<std::string, std::set<std::string>> expected_in_target(const fs::path& target, const Record& record) {
    std::map<std::string, std::set<std::string>> hashes;
    for (const FileState& output : record.outputs) {
        hashes[output.path].insert(output.sha256);
    }
    for (const OwnedFile& kept : record.kept) {
        if (io::is_occupied(target / kept.state.path)) {
            hashes[kept.state.path].insert(kept.state.sha256);
        }
    }
    return hashes;
}

}  // namespace

Audit audit(const fs::path& target, std::size_t jobs) {
    RecordStore store;
    RecordStore::Lines lines;
    const std::vector<Entry> entries = load_latest(store, target, jobs, lines);
    Audit result;
    std::mutex mutex;
    const auto check = [&](const fs::path& file, const std::set<std::string>& hashes) {
        std::string fault = fault_of(file, hashes);
        const std::lock_guard lock(mutex);
        ++result.files;
        if (!fault.empty()) {
            result.faults.push_back(std::move(fault));
        }
    };
    in_parallel(entries.size(), jobs, [&](std::size_t index, std::size_t /*worker*/) {
        const Record record = record_of(entries[index]);
        for (const auto& [path, hashes] : expected_in_target(target, record)) {
            check(target / path, hashes);
        }
        if (record.outputs.empty()) {
            return;
        }
        if (const fs::path source = fs::path(record.source_root) / record.source.path; stamp_of(source)) {
            check(source, {record.source.sha256});
        } else {
            const std::lock_guard lock(mutex);
            ++result.absent_sources;
        }
    });
    std::sort(result.faults.begin(), result.faults.end());
    if (lines.unreadable > 0) {
        result.faults.push_back(fmt::format("{} lines of the manifest cannot be read", lines.unreadable));
    }
    result.unfinished = signs_of_unfinished_work(target);
    return result;
}

}  // namespace metaglot::migrating
