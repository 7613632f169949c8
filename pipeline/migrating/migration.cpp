#include "metaglot/pipeline/migrating/migration.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <boost/crc.hpp>

#include "metaglot/formats/registry.hpp"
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
            items.push_back({file, {}, ir::make_diagnostic(ir::code::cannot_read, "the source has no such file")});
        }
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

Summary summary_of(const std::vector<Record>& records) {
    Summary summary;
    for (const Record& record : records) {
        ++summary.counts.at(static_cast<std::size_t>(record.fate));
        summary.troubled += is_trouble(record.fate) ? 1 : 0;
    }
    return summary;
}

class Run {
public:
    explicit Run(const Migration& migration)
        : migration_(migration),
          part_(part_of(migration)),
          items_(items_of(migration)),
          records_(items_.size()),
          worker_(migration),
          staging_(migration.target / fmt::format(".{}staging{}", own_prefix, part_)),
          report_(report_path(migration.target, part_)) {}

    Summary take_inventory() {
        in_parallel(items_.size(), migration_.jobs, [this](std::size_t index, std::size_t /*worker*/) {
            finish_item(index, worker_.process(items_[index], {}), true);
        });
        return conclude();
    }

    Summary convert() {
        fs::create_directories(migration_.target);
        const fs::path manifest = manifest_path(migration_.target, part_);
        journal_.emplace(manifest);
        fs::remove_all(staging_);
        std::vector<fs::path> manifests = manifests_in(migration_.target);
        // A part heeds only its own manifest and the whole one, so that its start does not grow with the number of
        // parts.
        std::erase_if(manifests, [&](const fs::path& path) {
            return !part_.empty() && path != manifest && path != manifest_path(migration_.target, {});
        });
        earlier_ = read_manifests(manifests, migration_.jobs);
        std::vector<Record*> known(items_.size());
        std::transform(items_.begin(), items_.end(), known.begin(),
                       [this](const Item& item) { return earlier_.find(item.source); });
        in_parallel(items_.size(), migration_.jobs,
                    [&](std::size_t index, std::size_t worker) { take_item(index, known[index], worker); });
        fs::remove_all(staging_);

        if (has_changed_ || earlier_.lines != items_.size() || manifests.size() > 1 || !fs::exists(report_)) {
            keep_departed(known);
            fs::remove(report_);
            write_manifest(manifest, records_);
            for (const fs::path& other : part_.empty() ? manifests : std::vector<fs::path>()) {
                if (other != manifest) {
                    fs::remove(other);
                }
            }
            write_report(report_, records_, migration_);
        }
        Summary summary = conclude();
        summary.report = report_;
        return summary;
    }

private:
    void take_item(std::size_t index, Record* known, std::size_t worker) {
        const Item& item = items_[index];
        const std::string old_stamp = known != nullptr ? known->stamp + known->source_root : "";
        if (known != nullptr && worker_.still_holds(*known, item)) {
            if (known->stamp + known->source_root != old_stamp) {
                has_changed_ = true;
            }
            finish_item(index, std::move(*known), false);
            return;
        }
        if (!has_changed_.exchange(true)) {
            fs::remove(report_);
        }
        if (known != nullptr) {
            worker_.remove_outputs(*known, item);
        }
        const fs::path staging = staging_ / std::to_string(worker);
        std::error_code shows_when_writing;
        fs::create_directories(staging, shows_when_writing);
        Record record = worker_.process(item, staging);
        journal_.value().append(record);
        finish_item(index, std::move(record), true);
    }

    void finish_item(std::size_t index, Record record, bool is_fresh) {
        records_[index] = std::move(record);
        const std::lock_guard lock(mutex_);
        reused_ += is_fresh ? 0 : 1;
        ++done_;
        if (migration_.observe) {
            migration_.observe(records_[index], done_, items_.size());
        }
    }

    // An output whose source has been deleted is still the archive's, and keeps its record.
    void keep_departed(const std::vector<Record*>& known) {
        std::vector<bool> is_current(earlier_.sorted.size());
        for (const Record* record : known) {
            if (record != nullptr) {
                is_current[static_cast<std::size_t>(record - earlier_.sorted.data())] = true;
            }
        }
        for (std::size_t index = 0; part_.empty() && index < is_current.size(); ++index) {
            Record& record = earlier_.sorted[index];
            if (!is_current[index] && !record.outputs.empty() &&
                fs::exists(migration_.target / record.outputs.front().path)) {
                records_.push_back(std::move(record));
            }
        }
        earlier_ = {};
        std::sort(records_.begin(), records_.end(),
                  [](const Record& first, const Record& second) { return first.source.path < second.source.path; });
    }

    Summary conclude() {
        write_csv(migration_.csv, records_);
        Summary summary = summary_of(records_);
        summary.reused = reused_;
        return summary;
    }

    const Migration& migration_;
    std::string part_;
    std::vector<Item> items_;
    std::vector<Record> records_;
    Worker worker_;
    fs::path staging_;
    fs::path report_;
    Records earlier_;
    std::optional<Journal> journal_;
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
    const Records records = read_all_manifests(migration.target, migration.jobs);
    Summary summary = summary_of(records.sorted);
    summary.missing_shards = missing_shards(migration.target);
    summary.report = report_path(migration.target, {});
    write_report(summary.report, records.sorted, migration);
    write_csv(migration.csv, records.sorted);
    return summary;
}

}  // namespace metaglot::migrating
