#include "metaglot/pipeline/migrating/report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>

#include "metaglot/ir/unicode.hpp"
#include "metaglot/pipeline/convert.hpp"
#include "metaglot/pipeline/io/staged_file.hpp"
#include "metaglot/pipeline/migrating/manifest.hpp"
#include "metaglot/pipeline/migrating/parallel.hpp"

namespace metaglot::migrating {
namespace {

// report.html, which the build wraps in a string literal. Its script reads the data that is put at the marker.
constexpr std::string_view report_page =
#include "report.html.inc"
    ;
constexpr std::string_view data_marker = "DATA";

// No text can then end the script element that holds it.
std::string script_text(const Json& json) {
    return boost::replace_all_copy(to_text(json, false), "<", "\\u003c");
}

bool has_changed(const Record& record) {
    const auto mentions = [&](std::string_view kind) {
        return record.diagnostics.find(fmt::format(R"("kind":"{}")", kind)) != std::string::npos;
    };
    return is_trouble(record.fate) || record.verdict == "different" || mentions("approximated") || mentions("dropped");
}

// Returns the address of the preview, or nothing if the file is too large or cannot be drawn.
std::string make_preview(const fs::path& file, bool is_svg, const fs::path& place, Settings settings) {
    constexpr std::uint64_t largest = std::uint64_t{8} << 20;
    constexpr std::uint64_t most_nodes = 1'000'000;
    const std::optional<Stamp> stamp = stamp_of(file);
    if (!stamp || stamp->size > largest) {
        return {};
    }
    settings.to = "svg";
    settings.strict = false;
    settings.options.picture = settings.options.picture.value_or(1);
    settings.options.limits.nodes = std::min(settings.options.limits.nodes, most_nodes);
    std::error_code error;
    fs::create_directories(place.parent_path(), error);
    const bool is_made =
        is_svg ? fs::copy_file(file, place, error) : !convert(Source::file(file), place, settings).files.empty();
    return is_made ? (place.parent_path().filename() / place.filename()).string() : "";
}

// Numbers each distinct diagnostic, so that the rows stay short.
class Messages {
public:
    Json numbers_for(const Record& record) {
        Json numbers = Json::array();
        for (const Json& diagnostic : record.diagnostics == "[]" ? Json::array() : Json::parse(record.diagnostics)) {
            const std::array<std::string, 4> key{diagnostic.value("kind", ""), diagnostic.value("code", ""),
                                                 diagnostic.value("element", ""), diagnostic.value("message", "")};
            const auto [entry, is_new] = numbers_.try_emplace(key, numbers_.size());
            if (is_new) {
                all.push_back(key);
            }
            numbers.push_back({entry->second, diagnostic.value("count", std::uint64_t{1})});
        }
        return numbers;
    }

    Json all = Json::array();

private:
    std::map<std::array<std::string, 4>, std::size_t> numbers_;
};

}  // namespace

fs::path report_path(const fs::path& target, std::string_view part) {
    return target / fmt::format("{}report{}.html", own_prefix, part);
}

void write_report(const fs::path& path, const std::vector<Record>& records, const Migration& migration) {
    std::vector<std::tuple<Fate, int, const Record*>> order;  // The worst first.
    order.reserve(records.size());
    for (const Record& record : records) {
        order.emplace_back(record.fate, record.verdict == "different" ? 0 : (has_changed(record) ? 1 : 2), &record);
    }
    std::sort(order.begin(), order.end());

    const fs::path folder = fs::path(path).replace_extension(".previews");
    fs::remove_all(folder);
    std::vector<std::array<std::string, 2>> previews(std::min(order.size(), migration.most_previews));
    in_parallel(previews.size(), migration.jobs, [&](std::size_t index, std::size_t /*worker*/) {
        const Record& record = *std::get<const Record*>(order[index]);
        if (has_changed(record)) {
            previews[index][0] = make_preview(fs::path(record.source_root) / record.source.path, false,
                                              folder / fmt::format("{}-before.svg", index), migration.settings);
        }
        if (has_changed(record) && !record.outputs.empty()) {
            previews[index][1] = make_preview(migration.target / record.outputs.front().path, record.to == "svg",
                                              folder / fmt::format("{}-after.svg", index), {});
        }
    });

    Messages messages;
    const std::size_t marker = report_page.find(data_marker);
    std::string html = std::string(report_page.substr(0, marker)) + "{\"files\":[";
    for (std::size_t index = 0; index < order.size(); ++index) {
        const Record& record = *std::get<const Record*>(order[index]);
        html += index > 0 ? "," : "";
        html += script_text(
            {ir::guess_utf8(record.source.path), name_of(record.fate), record.from, record.verdict, record.source.size,
             record.outputs.empty() ? "" : ir::guess_utf8(record.outputs.front().path), messages.numbers_for(record),
             index < previews.size() ? Json(previews[index]) : Json::array()});
    }
    html += fmt::format(R"(],"messages":{},"program":"{}"}}{})", script_text(messages.all), version(),
                        report_page.substr(marker + data_marker.size()));
    io::write_file(path, html);
}

}  // namespace metaglot::migrating
