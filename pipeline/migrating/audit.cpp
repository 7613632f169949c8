#include "metaglot/pipeline/migrating/audit.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "metaglot/pipeline/migrating/manifest.hpp"
#include "metaglot/pipeline/migrating/parallel.hpp"

namespace metaglot::migrating {
namespace {

namespace fs = std::filesystem;

// Empty if the file is as expected.
std::string fault_of(const fs::path& file, const FileState& expected) {
    try {
        return measure(file, {}).sha256 == expected.sha256 ? "" : file.string() + " has changed";
    } catch (const ir::Error& error) {
        return error.what();
    }
}

}  // namespace

Audit audit(const fs::path& target, std::size_t jobs) {
    Ledger ledger;
    Ledger::Lines lines;
    const std::vector<Entry> entries = ledger.load_latest(manifests_in(target), jobs, lines);
    Audit result;
    std::mutex mutex;
    const auto check = [&](const fs::path& file, const FileState& expected) {
        std::string fault = fault_of(file, expected);
        const std::lock_guard lock(mutex);
        ++result.files;
        if (!fault.empty()) {
            result.faults.push_back(std::move(fault));
        }
    };
    in_parallel(entries.size(), jobs, [&](std::size_t index, std::size_t /*worker*/) {
        const Record record = record_of(entries[index]);
        if (record.outputs.empty()) {
            return;
        }
        for (const FileState& output : record.outputs) {
            check(target / output.path, output);
        }
        if (const fs::path source = fs::path(record.source_root) / record.source.path; stamp_of(source)) {
            check(source, record.source);
        } else {
            const std::lock_guard lock(mutex);
            ++result.absent_sources;
        }
    });
    std::sort(result.faults.begin(), result.faults.end());
    if (lines.unreadable > 0) {
        result.faults.push_back(fmt::format("{} lines of the manifest cannot be read", lines.unreadable));
    }
    return result;
}

}  // namespace metaglot::migrating
