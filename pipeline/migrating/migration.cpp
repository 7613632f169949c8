#include "metaglot/pipeline/migrating/migration.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <boost/crc.hpp>

#include "metaglot/formats/registry.hpp"
#include "metaglot/ir/state.hpp"
#include "metaglot/pipeline/migrating/manifest.hpp"
#include "metaglot/pipeline/migrating/parallel.hpp"
#include "metaglot/pipeline/migrating/report.hpp"
#include "metaglot/pipeline/migrating/worker.hpp"

namespace metaglot::migrating {
namespace {

fs::path real_path(const fs::path& path) {
    const fs::path real = fs::weakly_canonical(fs::absolute(path));
    return real.has_filename() ? real : real.parent_path();
}

// With real paths, and refused if it would write to its source.
Migration checked(Migration migration) {
    if (!fs::is_directory(migration.source)) {
        throw ir::Error(ir::code::cannot_read, fmt::format("{} is not a folder", migration.source.string()));
    }
    const fs::path given = migration.source;
    migration.source = real_path(migration.source);
    migration.target = real_path(migration.target);
    if (lies_within(migration.target, migration.source) || lies_within(migration.source, migration.target)) {
        throw ir::Error(ir::code::usage, "the source and the target must not lie within each other");
    }
    if (!migration.csv.empty() && migration.csv != "-" && lies_within(real_path(migration.csv), migration.source)) {
        throw ir::Error(ir::code::usage, "--csv would write into the source");
    }
    for (std::size_t index = 0; migration.files && index < migration.files->size(); ++index) {
        std::string& file = (*migration.files)[index];
        const fs::path from_here = real_path(fs::path(file).parent_path() / ".") / fs::path(file).filename();
        std::error_code ignored;
        const bool is_from_here = lies_within(from_here, migration.source) &&
                                  (fs::path(file).is_absolute() || !fs::exists(given / file, ignored));
        file = (is_from_here ? from_here.lexically_relative(migration.source) : fs::path(file).lexically_normal())
                   .string();
    }
    return migration;
}

// Tells apart the manifests of runs that share a target.
std::string part_of(const Migration& migration) {
    std::string part =
        migration.files ? '-' + sha256_of(fmt::format("{}", fmt::join(*migration.files, "\n"))).substr(0, 12) : "";
    return migration.shard ? part + fmt::format("-{}-of-{}", migration.shard->number, migration.shard->count) : part;
}

std::vector<Item> items_of(const Migration& migration) {
    const formats::Registry registry;
    std::vector<Item> items =
        take_inventory(migration.source, registry.named(migration.settings.to).extensions.front(), migration.settings);
    if (migration.files) {
        std::set<std::string> wanted(migration.files->begin(), migration.files->end());
        std::erase_if(items, [&](const Item& item) { return wanted.erase(item.source) == 0; });
        for (const std::string& file : wanted) {
            items.push_back(unreadable(file, ir::code::cannot_read, "the source has no such file"));
        }
        sort_by_source(items);
    }
    if (const std::optional<Shard> shard = migration.shard) {
        std::erase_if(items, [&](const Item& item) {
            boost::crc_32_type checksum;
            checksum.process_bytes(item.source.data(), item.source.size());
            return checksum.checksum() % shard->count != shard->number - 1;
        });
    }
    return items;
}

Summary summary_of(const std::vector<Entry>& entries) {
    Summary summary;
    for (const Entry& entry : entries) {
        ++summary.counts.at(static_cast<std::size_t>(entry.fate));
        summary.troubled += is_trouble(entry.fate) ? 1 : 0;
    }
    return summary;
}

class Run {
public:
    explicit Run(const Migration& migration)
        : migration_(migration),
          part_(part_of(migration)),
          items_(items_of(migration)),
          states_(items_.size()),
          worker_(migration),
          staging_(staging_path(migration.target, part_)),
          report_(report_path(migration.target, part_)) {}

    Summary take_inventory() {
        Ledger ledger;
        in_parallel(items_.size(), migration_.jobs, [&](std::size_t index, std::size_t /*worker*/) {
            const Record record = worker_.process(items_[index], {});
            states_[index].entry = migration_.csv.empty() ? Entry{.fate = record.fate} : ledger.append(record);
            announce(record, false);
        });
        return conclude(current_entries());
    }

    Summary convert() {
        fs::create_directories(staging_);
        const fs::path manifest = manifest_path(migration_.target, part_);
        Ledger ledger(manifest);
        clear_staging();
        std::vector<fs::path> manifests = manifests_in(migration_.target);
        // A part heeds only its own manifest and the whole one, so that its start does not grow with the number of
        // parts.
        std::erase_if(manifests, [&](const fs::path& path) {
            return !part_.empty() && path != manifest && path != manifest_path(migration_.target, {});
        });
        const Ledger::Lines lines = ledger.load(manifests, migration_.jobs, std::bind_front(&Run::recall, this));
        in_parallel(items_.size(), migration_.jobs,
                    [&](std::size_t index, std::size_t worker) { take_item(index, ledger, worker); });
        fs::remove_all(staging_);

        const std::vector<Entry> entries = current_entries();
        if (has_changed_ || lines.all != entries.size() || manifests.size() > 1 || !fs::exists(report_)) {
            fs::remove(report_);
            write_manifest(manifest, entries);
            for (const fs::path& other : manifests) {
                if (part_.empty() && other != manifest) {
                    fs::remove(other);
                }
            }
            write_report(report_, entries, migration_);
        }
        Summary summary = conclude(entries);
        summary.report = report_;
        return summary;
    }

private:
    // The latest that is known of a source.
    struct State {
        Entry entry;
        Standing standing = Standing::stale;
        std::uint64_t turn = 0;
    };

    // Of what a killed run left there. A link is not followed.
    void clear_staging() const {
        if (fs::is_symlink(staging_)) {
            fs::remove(staging_);
            fs::create_directory(staging_);
        }
        for (const fs::directory_entry& entry : fs::directory_iterator(staging_)) {
            fs::remove_all(entry.path());
        }
    }

    void recall(const Record& record, const Entry& entry, std::uint64_t turn) {
        const std::string& source = record.source.path;
        const auto item =
            std::partition_point(items_.begin(), items_.end(), [&](const Item& each) { return each.source < source; });
        const bool is_current = item != items_.end() && item->source == source;
        if (!is_current && !part_.empty()) {
            return;
        }
        const bool is_kept =
            !is_current && !record.outputs.empty() && fs::exists(migration_.target / record.outputs.front().path);
        const Standing standing =
            is_current ? worker_.standing_of(record, *item) : (is_kept ? Standing::holds : Standing::stale);
        const std::lock_guard lock(mutex_);
        State& state = is_current ? states_[static_cast<std::size_t>(item - items_.begin())] : departed_[source];
        if (turn >= state.turn) {
            state = {entry, standing, turn};
        }
    }

    void take_item(std::size_t index, Ledger& ledger, std::size_t worker) {
        const Item& item = items_[index];
        State& state = states_[index];
        if (state.standing == Standing::holds) {
            announce(is_trouble(state.entry.fate) ? record_of(state.entry) : Record{.fate = state.entry.fate}, true);
            return;
        }
        if (!has_changed_.exchange(true)) {
            fs::remove(report_);
        }
        std::optional<Record> record =
            state.entry.file != nullptr ? std::optional(record_of(state.entry)) : std::nullopt;
        const bool is_reused = record && state.standing == Standing::touched && worker_.renew(*record, item);
        if (!is_reused) {
            if (record) {
                worker_.remove_outputs(*record, item);
            }
            const fs::path staging = staging_ / std::to_string(worker);
            std::error_code shows_when_writing;
            fs::create_directories(staging, shows_when_writing);
            record = worker_.process(item, staging);
        }
        state.entry = ledger.append(*record);
        announce(*record, is_reused);
    }

    void announce(const Record& record, bool is_reused) {
        const std::lock_guard lock(mutex_);
        reused_ += is_reused ? 1 : 0;
        ++done_;
        if (migration_.observe) {
            migration_.observe(record, done_, items_.size());
        }
    }

    // In the order of the sources. An output whose source has been deleted is still the archive's, and keeps its
    // record.
    [[nodiscard]] std::vector<Entry> current_entries() const {
        std::vector<Entry> entries;
        std::size_t index = 0;
        for (const auto& [source, state] : departed_) {
            for (; index < items_.size() && items_[index].source < source; ++index) {
                entries.push_back(states_[index].entry);
            }
            if (state.standing == Standing::holds) {
                entries.push_back(state.entry);
            }
        }
        for (; index < items_.size(); ++index) {
            entries.push_back(states_[index].entry);
        }
        return entries;
    }

    [[nodiscard]] Summary conclude(const std::vector<Entry>& entries) const {
        write_csv(migration_.csv, entries);
        Summary summary = summary_of(entries);
        summary.reused = reused_;
        return summary;
    }

    const Migration& migration_;
    std::string part_;
    std::vector<Item> items_;
    std::vector<State> states_;  // One for each item.
    std::map<std::string, State> departed_;
    Worker worker_;
    fs::path staging_;
    fs::path report_;
    std::atomic<bool> has_changed_ = false;
    std::mutex mutex_;
    std::size_t done_ = 0;
    std::size_t reused_ = 0;
};

}  // namespace

Summary migrate(const Migration& migration) {
    const Migration real = checked(migration);
    return real.is_dry ? Run(real).take_inventory() : Run(real).convert();
}

Summary merge(const Migration& migration) {
    Ledger ledger;
    Ledger::Lines lines;
    const std::vector<Entry> entries = ledger.load_latest(manifests_in(migration.target), migration.jobs, lines);
    Summary summary = summary_of(entries);
    summary.missing_shards = missing_shards(migration.target);
    summary.unfinished_manifests = unfinished_manifests(migration.target);
    summary.report = report_path(migration.target, {});
    write_report(summary.report, entries, migration);
    write_csv(migration.csv, entries);
    return summary;
}

}  // namespace metaglot::migrating
