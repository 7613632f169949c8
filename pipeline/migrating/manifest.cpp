#include "metaglot/pipeline/migrating/manifest.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>

#include <algorithm>
#include <atomic>
#include <fstream>
#include <future>

#include "metaglot/pipeline/io/staged_file.hpp"
#include "metaglot/pipeline/migrating/inventory.hpp"

namespace metaglot::migrating {
namespace {

constexpr std::string_view manifest_extension = ".jsonl";

bool precedes(const Record& first, const Record& second) {
    return first.source.path < second.source.path;
}

void parse_into(Records& records, const std::vector<std::string>& lines, std::size_t jobs) {
    std::vector<std::optional<Record>> parsed(lines.size());
    in_parallel(lines.size(), jobs,
                [&](std::size_t index, std::size_t /*worker*/) { parsed[index] = from_line(lines[index]); });
    for (std::optional<Record>& record : parsed) {
        ++records.lines;
        record ? records.sorted.push_back(*std::move(record)) : static_cast<void>(++records.unreadable_lines);
    }
}

}  // namespace

fs::path manifest_path(const fs::path& target, std::string_view part) {
    return target / fmt::format("{}manifest{}{}", own_prefix, part, manifest_extension);
}

std::vector<fs::path> manifests_in(const fs::path& target) {
    const std::string start = manifest_path({}, {}).stem().string();
    std::multimap<fs::file_time_type, fs::path> by_age;
    std::error_code error;
    for (fs::directory_iterator entry(target, error); !error && entry != fs::directory_iterator();
         entry.increment(error)) {
        const std::string name = entry->path().filename().string();
        if (std::error_code vanished; name.starts_with(start) && name.ends_with(manifest_extension)) {
            by_age.emplace(entry->last_write_time(vanished), entry->path());
        }
    }
    std::vector<fs::path> paths;
    std::for_each(by_age.begin(), by_age.end(), [&](const auto& entry) { paths.push_back(entry.second); });
    return paths;
}

Record* Records::find(const std::string& source) {
    const auto found = std::partition_point(sorted.begin(), sorted.end(),
                                            [&](const Record& record) { return record.source.path < source; });
    return found != sorted.end() && found->source.path == source ? &*found : nullptr;
}

Records read_manifests(const std::vector<fs::path>& manifests, std::size_t jobs) {
    constexpr std::size_t batch = 8192;
    Records records;
    for (const fs::path& path : manifests) {
        std::ifstream file(path, std::ios::binary);
        if (!file && fs::exists(path)) {
            io::fail_to_read(path.string());
        }
        std::vector<std::string> lines;
        for (std::string line; std::getline(file, line);) {
            lines.push_back(std::move(line));
            if (lines.size() == batch) {
                parse_into(records, std::exchange(lines, {}), jobs);
            }
        }
        parse_into(records, lines, jobs);
    }
    std::vector<Record>& all = records.sorted;
    if (!std::is_sorted(all.begin(), all.end(), precedes)) {
        std::stable_sort(all.begin(), all.end(), precedes);
    }
    const auto is_same_source = [](const Record& first, const Record& second) {
        return first.source.path == second.source.path;
    };
    all.erase(all.begin(), std::unique(all.rbegin(), all.rend(), is_same_source).base());
    return records;
}

void write_manifest(const fs::path& path, const std::vector<Record>& records) {
    constexpr std::size_t chunk = 65536;
    io::StagedFile staged(path);
    std::string text;
    for (const Record& record : records) {
        text += to_line(record);
        if (text.size() > chunk) {
            staged.file().write(std::exchange(text, {}));
        }
    }
    staged.file().write(text);
    staged.publish();
}

Journal::Journal(const fs::path& path)
    : file_(::open(path.c_str(), O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC | O_NOFOLLOW, 0666), path.string()) {
    if (file_.descriptor() < 0) {
        io::fail_to_write(path.string());
    }
    if (::flock(file_.descriptor(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        throw ir::Error(ir::code::cannot_write, fmt::format("another migration is writing {}", path.string()));
    }
    const std::uintmax_t size = fs::file_size(path);
    std::array<char, 1> last{};
    is_at_line_start_ = size == 0 || (file_.read_at(size - 1, last) == 1 && last[0] == '\n');
}

void Journal::append(const Record& record) {
    const std::string line = to_line(record);
    const std::lock_guard lock(mutex_);
    file_.write(std::exchange(is_at_line_start_, false) ? line : '\n' + line);
    is_at_line_start_ = true;
}

void in_parallel(std::size_t count, std::size_t jobs, const std::function<void(std::size_t, std::size_t)>& work) {
    std::atomic<std::size_t> next = 0;
    const auto run = [&](std::size_t worker) {
        try {
            for (std::size_t index = next++; index < count; index = next++) {
                work(index, worker);
            }
        } catch (...) {
            next = count;
            throw;
        }
    };
    std::vector<std::future<void>> others;
    for (std::size_t worker = 1; worker < std::min(jobs, count); ++worker) {
        others.push_back(std::async(std::launch::async, run, worker));
    }
    run(0);
    std::for_each(others.begin(), others.end(), [](std::future<void>& other) { other.get(); });
}

}  // namespace metaglot::migrating
