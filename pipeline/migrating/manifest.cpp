#include "metaglot/pipeline/migrating/manifest.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <boost/algorithm/string/split.hpp>
#include <map>

#include "metaglot/pipeline/io/staged_file.hpp"
#include "metaglot/pipeline/migrating/inventory.hpp"
#include "metaglot/pipeline/migrating/report.hpp"

namespace metaglot::migrating {
namespace {

constexpr std::string_view manifest_extension = ".jsonl";

std::string manifest_stem() {
    return manifest_path({}, {}).stem().string();
}

}  // namespace

fs::path manifest_path(const fs::path& target, std::string_view part) {
    return target / fmt::format("{}manifest{}{}", own_prefix, part, manifest_extension);
}

fs::path staging_path(const fs::path& target, std::string_view part) {
    return target / fmt::format(".{}staging{}", own_prefix, part);
}

std::vector<fs::path> manifests_in(const fs::path& target) {
    const std::string start = manifest_stem();
    std::multimap<fs::file_time_type, fs::path> by_age;
    std::error_code error;
    for (fs::directory_iterator entry(target, error); !error && entry != fs::directory_iterator();
         entry.increment(error)) {
        const std::string name = entry->path().filename().string();
        if (std::error_code vanished; name.starts_with(start) && name.ends_with(manifest_extension)) {
            by_age.emplace(entry->last_write_time(vanished), entry->path());
        }
    }
    if (by_age.empty()) {
        throw ir::Error(ir::code::cannot_read, fmt::format("{} holds no manifest", target.string()));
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
    // A whole run has a report once it has ended, and then accounts for every file.
    if (fs::exists(manifest_path(target, {})) && fs::exists(report_path(target, {}))) {
        return missing;
    }
    for (const auto& [count, numbers] : present) {
        if (numbers.size() == count) {
            return {};
        }
        for (std::uint64_t number = 1; number <= count && missing.size() < most_named; ++number) {
            if (!numbers.contains(number)) {
                missing.push_back(fmt::format("{}/{}", number, count));
            }
        }
    }
    return missing;
}

std::vector<std::string> unfinished_manifests(const fs::path& target) {
    std::vector<std::string> names;
    for (const fs::path& path : manifests_in(target)) {
        if (fs::exists(staging_path(target, path.stem().string().substr(manifest_stem().size())))) {
            names.push_back(path.filename().string());
        }
    }
    std::sort(names.begin(), names.end());
    return names;
}

void write_manifest(const fs::path& path, const std::vector<Entry>& entries) {
    constexpr std::size_t chunk = 65536;
    io::StagedFile staged(path);
    std::string text;
    for (const Entry& entry : entries) {
        text.append(line_of(entry)).push_back('\n');
        if (text.size() > chunk) {
            staged.file().write(text);
            text.clear();
        }
    }
    staged.file().write(text);
    staged.publish();
}

}  // namespace metaglot::migrating
