#include "metaglot/pipeline/migrating/audit.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "metaglot/ir/support/parallel.hpp"
#include "metaglot/pipeline/io/paths.hpp"
#include "metaglot/pipeline/migrating/records/history.hpp"
#include "metaglot/pipeline/migrating/records/ingredient_hasher.hpp"
#include "metaglot/pipeline/migrating/records/manifest.hpp"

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

// Those of the record's options that say where its ingredients were looked for.
ir::Options side_file_options(const Record& record) {
    const Json json = Json::parse(record.options);
    ir::Options options;
    options.library = json.value("library", "");
    for (const auto& [name, file] : json.value("font", std::map<std::string, std::string>())) {
        options.fonts[name] = file;
    }
    for (const std::string& folder : json.value("font-dir", std::vector<std::string>())) {
        options.font_dirs.emplace_back(folder);
    }
    return options;
}

// The records of one target may come from runs with different options.
class StalenessCheck {
public:
    // Says which ingredient has changed; empty if none has. May be called from several threads at once.
    std::string fault_of(const Record& record, const fs::path& source, const fs::path& target) {
        const Ingredient* changed =
            record.made_from.empty() ? nullptr : hasher_for(record).first_changed(record, source);
        return changed == nullptr ? ""
                                  : fmt::format("{} is out of date: {} has changed",
                                                (target / record.outputs.front().path).string(), describe(*changed));
    }

private:
    IngredientHasher& hasher_for(const Record& record) {
        const std::lock_guard lock(mutex_);
        return hashers_.try_emplace(record.options, side_file_options(record)).first->second;
    }

    std::mutex mutex_;
    std::map<std::string, IngredientHasher> hashers_;
};

}  // namespace

Audit audit(const fs::path& target, std::size_t jobs) {
    RecordStore store;
    RecordStore::Lines lines;
    const std::vector<Entry> entries = load_latest(store, target, jobs, lines);
    Audit result;
    std::mutex mutex;
    StalenessCheck staleness;
    const auto add_fault = [&](std::string fault) {
        if (!fault.empty()) {
            const std::lock_guard lock(mutex);
            result.faults.push_back(std::move(fault));
        }
    };
    const auto check = [&](const fs::path& file, const std::set<std::string>& hashes) {
        add_fault(fault_of(file, hashes));
        const std::lock_guard lock(mutex);
        ++result.files;
    };
    ir::in_parallel(entries.size(), jobs, [&](std::size_t index, std::size_t /*worker*/) {
        const Record record = record_of(entries[index]);
        for (const auto& [path, hashes] : expected_in_target(target, record)) {
            check(target / path, hashes);
        }
        if (record.outputs.empty()) {
            return;
        }
        if (const fs::path source = fs::path(record.source_root) / record.source.path; stamp_of(source)) {
            check(source, {record.source.sha256});
            add_fault(staleness.fault_of(record, source, target));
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
