#include "metaglot/pipeline/migrating/report/report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <mutex>
#include <unordered_set>

#include "metaglot/embedded/report_page.hpp"
#include "metaglot/embedded/report_script.hpp"
#include "metaglot/embedded/report_style.hpp"
#include "metaglot/ir/io/file.hpp"
#include "metaglot/ir/support/parallel.hpp"
#include "metaglot/pipeline/migrating/records/manifest.hpp"
#include "metaglot/pipeline/migrating/report/index.hpp"
#include "metaglot/pipeline/migrating/report/preview_store.hpp"
#include "metaglot/pipeline/migrating/report/statement.hpp"
#include "metaglot/pipeline/output/staged_file.hpp"

namespace metaglot::migrating {
namespace {

// Which entries may have their previews drawn: the most urgent, if not all.
std::vector<bool> choose_for_previews(const std::vector<Entry>& entries, const Migration& migration) {
    std::vector<bool> is_chosen(entries.size(), migration.most_previews >= entries.size());
    if (migration.most_previews == 0 || migration.most_previews >= entries.size()) {
        return is_chosen;
    }
    std::vector<std::pair<Category, std::size_t>> ranks(entries.size());
    ir::in_parallel(entries.size(), migration.jobs, [&](std::size_t index, std::size_t /*worker*/) {
        const Record record = record_of(entries[index]);
        ranks[index] = {
            can_have_preview(record) ? assess(record, findings_of(record), Sight::unknown).category : Category::skipped,
            index};
    });
    std::sort(ranks.begin(), ranks.end());
    for (std::size_t rank = 0; rank < migration.most_previews; ++rank) {
        is_chosen[ranks[rank].second] = true;
    }
    return is_chosen;
}

void fill_in(FileReport& file, const Entry& entry, const PreviewStore& previews, bool may_draw) {
    file.record = record_of(entry);
    file.findings = findings_of(file.record);
    file.preview = previews.provide(file.record, may_draw);
    file.assessment = assess(file.record, file.findings, file.preview.sight);
}

// The page says this of itself, for the next run to read.
std::string recipe_for(const Migration& migration) {
    return fmt::format("metaglot {} --previews {}", version(), migration.most_previews);
}

}  // namespace

void write_report(const fs::path& path, const std::vector<Entry>& entries, const Migration& migration) {
    constexpr std::size_t batch = 1024;
    const fs::path folder = previews_path(path);
    // The page is written last, and shows that the rest is there. What a link leads to is not ours to replace.
    fs::remove(path);
    if (fs::is_symlink(folder)) {
        fs::remove(folder);
    }
    fs::create_directory(folder);

    const PreviewStore previews(folder, migration);
    const std::vector<bool> may_draw = choose_for_previews(entries, migration);
    IndexWriter index(folder);
    Statement statement;
    std::unordered_set<std::string> keys;
    std::mutex mutex;
    Tally tally{.total = entries.size(), .to_convert = entries.size()};
    for (std::size_t first = 0; first < entries.size(); first += batch) {
        std::vector<FileReport> files(std::min(batch, entries.size() - first));
        ir::in_parallel(files.size(), migration.jobs, [&](std::size_t offset, std::size_t /*worker*/) {
            fill_in(files[offset], entries[first + offset], previews, may_draw[first + offset]);
            if (const std::lock_guard lock(mutex); migration.observe_report) {
                tally.converted = ++tally.done;
                migration.observe_report(tally);
            }
        });
        for (const FileReport& file : files) {
            index.add(file);
            statement.add(file.record, file.assessment.category);
            keys.insert(file.preview.key);
        }
    }
    index.publish();
    previews.keep_only(keys);

    io::write_file(
        path, fmt::format(fmt::runtime(embedded::report_page), fmt::arg("recipe", recipe_for(migration)),
                          fmt::arg("style", embedded::report_style), fmt::arg("title", statement.title()),
                          fmt::arg("method", statement.method()), fmt::arg("counts", statement.counts()),
                          fmt::arg("folder", folder.filename().string()), fmt::arg("script", embedded::report_script)));
}

bool is_report_complete(const fs::path& path, const Migration& migration) {
    return fs::is_regular_file(path) && fs::exists(IndexWriter::path_in(previews_path(path))) &&
           io::read_file(path).find('"' + recipe_for(migration) + '"') != std::string::npos;
}

}  // namespace metaglot::migrating
