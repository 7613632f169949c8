#include "metaglot/pipeline/migrating/manifest.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>

#include <algorithm>
#include <boost/algorithm/string/split.hpp>
#include <fstream>

#include "metaglot/pipeline/io/staged_file.hpp"
#include "metaglot/pipeline/migrating/inventory.hpp"
#include "metaglot/pipeline/migrating/parallel.hpp"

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
        if (record) {
            records.sorted.push_back(*std::move(record));
        } else {
            ++records.unreadable_lines;
        }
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

std::vector<std::string> missing_shards(const fs::path& target) {
    constexpr std::size_t most_named = 100;
    std::map<std::uint64_t, std::set<std::uint64_t>> present;  // By the count of shards.
    for (const fs::path& path : manifests_in(target)) {
        std::vector<std::string> words;
        boost::split(words, path.stem().string(), [](char letter) { return letter == '-'; });
        if (words.size() >= 5 && words[words.size() - 2] == "of") {
            const auto number_in = [](const std::string& word) { return std::strtoull(word.c_str(), nullptr, 10); };
            present[number_in(words.back())].insert(number_in(words[words.size() - 3]));
        }
    }
    std::vector<std::string> missing;
    for (const auto& [count, numbers] : present) {
        for (std::uint64_t number = 1; number <= count && missing.size() < most_named; ++number) {
            if (!numbers.contains(number)) {
                missing.push_back(fmt::format("{}/{}", number, count));
            }
        }
    }
    return missing;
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

Records read_all_manifests(const fs::path& target, std::size_t jobs) {
    const std::vector<fs::path> manifests = manifests_in(target);
    if (manifests.empty()) {
        throw ir::Error(ir::code::cannot_read, fmt::format("{} holds no manifest", target.string()));
    }
    return read_manifests(manifests, jobs);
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

}  // namespace metaglot::migrating
