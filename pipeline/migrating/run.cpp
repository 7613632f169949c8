#include "metaglot/pipeline/migrating/run.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <boost/crc.hpp>
#include <deque>
#include <map>
#include <set>

#include "metaglot/ir/codes/cannot_read.hpp"
#include "metaglot/ir/support/parallel.hpp"
#include "metaglot/pipeline/io/hashing.hpp"
#include "metaglot/pipeline/io/paths.hpp"
#include "metaglot/pipeline/migrating/flushed_batches.hpp"
#include "metaglot/pipeline/migrating/freshness.hpp"
#include "metaglot/pipeline/migrating/records/locking.hpp"
#include "metaglot/pipeline/migrating/records/manifest.hpp"
#include "metaglot/pipeline/migrating/report/report.hpp"
#include "metaglot/pipeline/migrating/worker.hpp"
#include "metaglot/pipeline/options/table.hpp"

namespace metaglot::migrating {
namespace {

// Tells apart the manifests of runs that share a target. Empty for a run over the whole tree.
std::string part_of(const Migration& migration) {
    std::string part =
        migration.files ? '-' + io::sha256_of(fmt::format("{}", fmt::join(*migration.files, "\n"))).substr(0, 12) : "";
    return migration.shard ? part + fmt::format("-{}-of-{}", migration.shard->number, migration.shard->count) : part;
}

std::vector<Item> part_from(std::vector<Item> items, const Migration& migration) {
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

class Run {
public:
    /// Records are appended to the store, which writes a manifest except in a dry run.
    Run(const Migration& migration, const std::string& part, Inventory inventory, RecordStore& store)
        : migration_(migration),
          part_(part),
          store_(store),
          earlier_parts_(migration.target),
          manifests_(find_manifests(migration.target)),
          ingredients_(migration.settings.options),
          recorded_options_(one_line(options::recorded(migration.settings))),
          history_(recall(inventory.items)),
          naming_(migration, inventory, history_),
          all_items_(std::move(inventory.items)),
          part_items_(part.empty() ? std::vector<Item>() : part_from(all_items_, migration)),
          items_(part.empty() ? all_items_ : part_items_),
          links_(migration, naming_, all_items_),
          worker_(migration, naming_, links_, ingredients_, store),
          report_(report_path(migration.target, part)) {
        entries_.resize(items_.size());
        is_reused_.resize(items_.size());
        tally_.total = items_.size();
        tally_.to_convert = static_cast<std::size_t>(std::count_if(items_.begin(), items_.end(), [&](const Item& item) {
            return previous_record_of(item).freshness < Freshness::touched;
        }));
    }

    Summary dry_run() {
        ir::in_parallel(items_.size(), migration_.jobs, [&](std::size_t index, std::size_t /*worker*/) {
            const Item& item = items_[index];
            const Record record = worker_.conclude(worker_.prepare(task_for(item)));
            entries_[index] = migration_.csv.empty() ? Entry{.status = record.status} : store_.append(record);
            announce(record, Freshness::stale);
        });
        return conclude(entries_);
    }

    Summary convert() {
        batches_.emplace(migration_.target);
        for_each_item(&Run::take_item);
        mend_links();
        const std::vector<Entry> entries = current_entries();
        if (has_changed_ || lines_.all != entries.size() || manifests_.size() > 1 ||
            !is_report_complete(report_, migration_)) {
            fs::remove(report_);
            // The outputs' new names must be on the disk too, before the manifest is final.
            batches_->add([&] { write_manifest(manifest_path(migration_.target, part_), entries); });
            batches_->flush();
            if (part_.empty()) {
                earlier_parts_.remove_idle();
            }
            write_report(report_, entries, migration_);
        }
        Summary summary = conclude(entries);
        summary.report = report_;
        return summary;
    }

private:
    // Every manifest is read, since the names and the outputs of other parts must be respected.
    History recall(const std::vector<Item>& all_items) {
        const std::vector<Item> own_items = part_from(all_items, migration_);
        const auto judge = [&](const Record& record) {
            const Item* item = find_item(own_items, record.source.path);
            return item != nullptr ? freshness_of(record, *item, migration_, recorded_options_, ingredients_)
                                   : Freshness::stale;
        };
        return load_history(store_, manifests_, migration_.jobs, judge, lines_);
    }

    [[nodiscard]] const PreviousRecord& previous_record_of(const Item& item) const {
        static const PreviousRecord none;
        const auto previous = history_.find(item.source);
        return previous != history_.end() ? previous->second : none;
    }

    // A file that was once copied is kept up to date, like any output.
    [[nodiscard]] Task task_for(const Item& item, fs::path staging = {}) const {
        const PreviousRecord& previous = previous_record_of(item);
        const Record record = previous.names.empty() ? Record{} : record_of(previous.entry);
        return {item, owned_files(record), revision_after(previous), std::move(staging), record.from == from_link};
    }

    // Within one manifest the later line wins. The revision decides only between manifests.
    [[nodiscard]] std::uint64_t revision_after(const PreviousRecord& previous) const {
        const bool may_be_in_other_manifest =
            previous.entry.file != nullptr && (!part_.empty() || manifests_.size() > 1);
        return previous.entry.revision + (may_be_in_other_manifest ? 1 : 0);
    }

    void for_each_item(void (Run::*step)(std::size_t index, std::size_t worker)) {
        ir::in_parallel(items_.size(), migration_.jobs, std::bind_front(step, this));
        batches_->flush();
    }

    // Converts the item. Its outputs are placed, its record is stored and `then` is called once they are on the disk.
    void redo(std::size_t index, const Task& task, std::function<void(const Record&)> then) {
        is_reused_[index] = false;
        carry_out(task, entries_[index], std::move(then));
    }

    void carry_out(const Task& task, Entry& entry, std::function<void(const Record&)> then) {
        Prepared file = worker_.prepare(task);
        const bool has_outputs = !file.outputs.empty();
        auto conclude_file = [this, &entry, file = std::move(file), then = std::move(then)]() mutable {
            const Record record = worker_.conclude(std::move(file));
            entry = store_.append(record);
            then(record);
        };
        if (has_outputs) {
            batches_->add(std::move(conclude_file));
        } else {
            conclude_file();
        }
    }

    void take_item(std::size_t index, std::size_t worker) {
        const Item& item = items_[index];
        const PreviousRecord& previous = previous_record_of(item);
        if (previous.freshness == Freshness::current) {
            entries_[index] = previous.entry;
            announce(
                is_trouble(previous.entry.status) ? record_of(previous.entry) : Record{.status = previous.entry.status},
                previous.freshness);
            is_reused_[index] = true;
            return;
        }
        note_change();
        Record record = previous.freshness == Freshness::touched ? record_of(previous.entry) : Record{};
        record.revision = revision_after(previous);
        is_reused_[index] = previous.freshness == Freshness::touched && refresh_stamp(record, migration_);
        if (is_reused_[index]) {
            entries_[index] = store_.append(record);
            announce(record, previous.freshness);
            return;
        }
        redo(index, task_for(item, staging_for(worker)),
             [this, &previous](const Record& redone) { announce(redone, previous.freshness); });
    }

    void note_change() {
        if (!has_changed_.exchange(true)) {
            fs::remove(report_);
        }
    }

    [[nodiscard]] fs::path staging_for(std::size_t worker) const {
        fs::path staging = staging_path(migration_.target, part_) / std::to_string(worker);
        std::error_code shows_when_writing;
        fs::create_directories(staging, shows_when_writing);
        return staging;
    }

    // A link is written before it is known whether its target will be, and a target may have changed since an earlier
    // run. So each is looked up again. Redoing a file can withhold it in turn, which takes another round.
    void mend_links() {
        constexpr int most_rounds = 16;
        const bool has_links = std::any_of(entries_.begin(), entries_.end(), std::mem_fn(&Entry::has_links));
        for (int round = 0; round < most_rounds && has_links && links_.applies(); ++round) {
            std::set<std::string> unwritten = unwritten_sources();
            if (round > 0 && unwritten == links_.unwritten) {
                return;
            }
            links_.unwritten = std::move(unwritten);
            for_each_item(&Run::mend_links_of);
            copy_linked_files();
        }
    }

    [[nodiscard]] std::set<std::string> unwritten_sources() const {
        std::set<std::string> sources;
        for (const Item& item : all_items_) {
            const Item* own = find_item(items_, item.source);
            const Entry& entry = own != nullptr ? entries_[static_cast<std::size_t>(own - items_.data())]
                                                : previous_record_of(item).entry;
            if (entry.file != nullptr && (entry.status == FileStatus::failed || entry.status == FileStatus::withheld)) {
                sources.insert(item.source);
            }
        }
        return sources;
    }

    void mend_links_of(std::size_t index, std::size_t worker) {
        const Item& item = items_[index];
        const Record record = entries_[index].has_links ? record_of(entries_[index]) : Record{};
        bool all_hold = true;
        for (const LinkRecord& link : record.links) {
            const auto resolution = links_.resolve(item, link.address, link.picture);
            all_hold = all_hold && (!resolution || resolution->link == link);
            if (resolution && resolution->linked_file != nullptr && !record.outputs.empty()) {
                const std::lock_guard lock(mutex_);
                is_copy_done_.emplace(resolution->linked_file, false);
            }
        }
        if (!all_hold) {
            note_change();
            const std::uint64_t revision = revision_after(previous_record_of(item));
            redo(index, {item, owned_files(record), revision, staging_for(worker)},
                 std::bind_front(&Run::announce_again, this, record.status));
        }
    }

    // It is known only now which files the drawings link to.
    void copy_linked_files() {
        for (auto& [item, is_done] : is_copy_done_) {
            if (std::exchange(is_done, true)) {
                continue;
            }
            if (const Item* own = find_item(items_, item->source)) {
                copy_own_file(static_cast<std::size_t>(own - items_.data()));
            } else {
                copy_for_other_part(*item);
            }
        }
        batches_->flush();
    }

    void copy_own_file(std::size_t index) {
        if (entries_[index].status == FileStatus::skipped) {
            redo(index, task_to_copy(items_[index]), std::bind_front(&Run::announce_again, this, FileStatus::skipped));
        }
    }

    // The part that has the file cannot know of the link. So this part takes the file into its own manifest, with a
    // revision that wins over the other's.
    void copy_for_other_part(const Item& item) {
        PreviousRecord& previous = history_[item.source];
        if (previous.entry.status == FileStatus::copied &&
            freshness_of(record_of(previous.entry), item, migration_, recorded_options_, ingredients_) ==
                Freshness::current) {
            return;
        }
        Task task = task_to_copy(item);
        ++task.revision;
        previous.names = {naming_.copy_of(item)};
        previous.is_in_own_manifest = true;
        carry_out(task, previous.entry, std::bind_front(&Run::announce_again, this, FileStatus::skipped));
    }

    Task task_to_copy(const Item& item) {
        note_change();
        Task task = task_for(item, staging_for(0));
        task.is_linked = true;
        return task;
    }

    void announce_again(FileStatus before, const Record& record) {
        if (const std::lock_guard lock(mutex_); migration_.observe && record.status != before) {
            migration_.observe(record, tally_);
        }
    }

    void announce(const Record& record, Freshness freshness) {
        const std::lock_guard lock(mutex_);
        upgraded_ += freshness == Freshness::outdated && !record.outputs.empty() ? 1 : 0;
        ++tally_.done;
        tally_.converted += freshness < Freshness::touched ? 1 : 0;
        if (migration_.observe) {
            migration_.observe(record, tally_);
        }
    }

    // The entries in source order. An output whose source has been deleted keeps its record and its name. A partial run
    // carries over such records only from its own manifest.
    [[nodiscard]] std::vector<Entry> current_entries() const {
        const auto is_there = [&](const std::string& name) { return io::is_occupied(migration_.target / name); };
        std::vector<Entry> entries;
        std::size_t index = 0;
        for (const auto& [source, previous] : history_) {
            for (; index < items_.size() && items_[index].source < source; ++index) {
                entries.push_back(entries_[index]);
            }
            const bool is_current = index < items_.size() && items_[index].source == source;
            if (!is_current && (part_.empty() || previous.is_in_own_manifest) &&
                std::any_of(previous.names.begin(), previous.names.end(), is_there)) {
                entries.push_back(previous.entry);
            }
        }
        entries.insert(entries.end(), entries_.begin() + static_cast<std::ptrdiff_t>(index), entries_.end());
        return entries;
    }

    [[nodiscard]] Summary conclude(const std::vector<Entry>& entries) const {
        write_csv(report_, entries, migration_);
        Summary summary = summary_of(entries);
        summary.reused = static_cast<std::uint64_t>(std::count(is_reused_.begin(), is_reused_.end(), true));
        summary.upgraded = upgraded_;
        return summary;
    }

    const Migration& migration_;
    const std::string& part_;
    RecordStore& store_;
    EarlierParts earlier_parts_;
    std::vector<fs::path> manifests_;
    IngredientHasher ingredients_;
    std::string recorded_options_;
    RecordStore::Lines lines_;
    History history_;
    Naming naming_;
    std::vector<Item> all_items_;
    std::vector<Item> part_items_;
    const std::vector<Item>& items_;  // Those of this run.
    LinkMap links_;
    std::vector<Entry> entries_;                // One for each item.
    std::deque<bool> is_reused_;                // Likewise.
    std::map<const Item*, bool> is_copy_done_;  // For each file that a drawing links to, and that is no drawing.
    Worker worker_;
    std::optional<FlushedBatches> batches_;  // A dry run has none, nor a target.
    fs::path report_;
    std::atomic<bool> has_changed_ = false;
    std::mutex mutex_;
    Tally tally_;
    std::size_t upgraded_ = 0;
};

}  // namespace

Summary run_migration(const Migration& migration) {
    const std::string part = part_of(migration);
    Inventory inventory = take_inventory(migration.source);
    if (migration.is_dry) {
        RecordStore store;
        return Run(migration, part, std::move(inventory), store).dry_run();
    }
    const io::File lock = lock_target(migration.target, part);
    const fs::path staging = staging_path(migration.target, part);
    fs::create_directory(staging);
    RecordStore store(manifest_path(migration.target, part));
    clear_staging(staging);
    Summary summary = Run(migration, part, std::move(inventory), store).convert();
    fs::remove_all(staging);
    return summary;
}

Summary summary_of(const std::vector<Entry>& entries) {
    Summary summary;
    for (const Entry& entry : entries) {
        ++summary.counts.at(static_cast<std::size_t>(entry.status));
        summary.troubled += is_trouble(entry.status) ? 1 : 0;
    }
    return summary;
}

}  // namespace metaglot::migrating
