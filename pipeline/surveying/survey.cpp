#include "metaglot/pipeline/surveying/survey.hpp"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "metaglot/ir/codes/cannot_read.hpp"
#include "metaglot/ir/support/parallel.hpp"
#include "metaglot/pipeline/input/identify.hpp"
#include "metaglot/pipeline/migrating/inventory.hpp"
#include "metaglot/pipeline/options/table.hpp"
#include "metaglot/pipeline/validate.hpp"

namespace metaglot::surveying {
namespace {

namespace fs = std::filesystem;

std::uint64_t size_or_zero(const fs::path& file) {
    std::error_code error;
    const std::uint64_t size = fs::file_size(file, error);
    return error ? 0 : size;
}

Condition condition_for(Status status) {
    constexpr std::array by_status{Condition::sound, Condition::damaged, Condition::unreadable};
    return by_status.at(static_cast<std::size_t>(status));
}

bool is_surveyed(const fs::path& file, const Identity& identity, const Settings& settings) {
    if (identity.category == formats::Category::unknown) {
        return !identity.is_packed && may_be_drawing(file, settings);
    }
    if (!settings.from.empty()) {
        return identity.format == settings.from;
    }
    return identity.category == formats::Category::metafile ||
           (!identity.format.empty() && formats::Registry(settings.extra_formats).named(identity.format).read);
}

SurveyedFile survey_item(const fs::path& root, const migrating::Item& item, const Settings& settings,
                         const DrawingJob& job) {
    SurveyedFile file;
    file.path = root / item.source;
    if (item.obstacle && item.obstacle->is(ir::code::cannot_read)) {
        file.condition = Condition::unreadable;
        file.result.status = Status::failed;
        file.result.diagnostics.push_back(*item.obstacle);
    } else if (item.obstacle) {
        std::error_code vanished;
        file.description = fs::is_symlink(file.path, vanished) ? "a symbolic link" : "a device, a pipe or a socket";
    } else {
        const Identity identity = identify(file.path, settings);
        if (is_surveyed(file.path, identity, settings)) {
            file = survey_one(Source::file(file.path), settings, job);
        } else {
            file.size = size_or_zero(file.path);
            file.condition = identity.is_packed ? Condition::packed : Condition::other;
        }
        file.description = identity.description;
    }
    return file;
}

Status survey_folder(const fs::path& root, const Settings& settings, const DrawingJob& job,
                     const std::function<void(const SurveyedFile&)>& take) {
    // Only this many results are held at a time.
    constexpr std::size_t batch_size = 256;
    const std::vector<migrating::Item> items = migrating::take_inventory(root).items;
    Status worst = Status::done;
    for (std::size_t start = 0; start < items.size(); start += batch_size) {
        std::vector<SurveyedFile> batch(std::min(batch_size, items.size() - start));
        ir::in_parallel(batch.size(), settings.threads, [&](std::size_t index, std::size_t /*worker*/) {
            batch[index] = survey_item(root, items[start + index], settings, job);
            settings.report_progress(0);  // The job has turned a request to stop into a result.
        });
        for (const SurveyedFile& file : batch) {
            worst = file.result.status == Status::done ? worst : Status::found;
            take(file);
        }
    }
    return worst;
}

Json start_of_object(const SurveyedFile& file) {
    Json json{{"file", file.path.empty() ? Json() : Json(file.path.string())}, {"condition", name_of(file.condition)}};
    if (!file.is_drawing()) {
        json["seems"] = file.description;
    }
    return json;
}

}  // namespace

std::string_view name_of(Condition condition) {
    constexpr std::array<std::string_view, 5> names{"sound", "damaged", "unreadable", "packed", "other"};
    return names.at(static_cast<std::size_t>(condition));
}

Inspection validate_drawing(const Source& source, const Settings& settings) {
    Inspection result;
    static_cast<Outcome&>(result) = validate(source, settings);
    return result;
}

bool is_folder(const fs::path& path) {
    std::error_code shows_when_reading;
    return path != "-" && fs::is_directory(path, shows_when_reading);
}

SurveyedFile survey_one(const Source& source, const Settings& settings, const DrawingJob& job) {
    SurveyedFile file;
    file.path = source.path();
    file.size = source.in_memory() ? source.bytes().size() : size_or_zero(source.path());
    file.result = job(source, settings);
    file.condition = condition_for(file.result.status);
    return file;
}

Status survey(const fs::path& path, const Settings& settings, const DrawingJob& job,
              const std::function<void(const SurveyedFile&)>& take) {
    if (is_folder(path)) {
        return survey_folder(path, settings, job, take);
    }
    const SurveyedFile file = survey_one(Source::file(path), settings, job);
    take(file);
    return file.result.status;
}

Status validate_publication(const std::vector<fs::path>& paths, const Settings& settings,
                            const std::function<void(const SurveyedFile&)>& take) {
    std::vector<fs::path> illustrations;
    const auto only_find = [](const Source& /*source*/, const Settings& /*settings*/) { return Inspection(); };
    for (const fs::path& path : paths) {
        survey(path, settings, only_find, [&](const SurveyedFile& file) {
            if (file.is_drawing()) {
                illustrations.push_back(file.path);
            }
        });
    }
    if (illustrations.empty() && !paths.empty()) {
        throw ir::Error(ir::code::cannot_read, "there is no drawing in " + paths.front().string());
    }
    Status worst = Status::done;
    const auto modules = options::value_named<std::string>(settings, "data-modules");
    for (const FileOutcome& outcome : validate_illustrations(modules, illustrations, settings)) {
        SurveyedFile file;
        file.path = outcome.file;
        file.condition = condition_for(outcome.status);
        file.result.status = outcome.status;
        file.result.diagnostics = outcome.diagnostics;
        worst = std::max(worst, outcome.status);
        take(file);
    }
    return worst;
}

Json info_json(const SurveyedFile& file) {
    Json json = start_of_object(file);
    if (file.condition < Condition::unreadable) {
        json.update(to_json(file.result.info));
    }
    add_diagnostics(json, file.result.diagnostics);
    return json;
}

Json validation_json(const SurveyedFile& file) {
    Json json{{"file", start_of_object(file).at("file")}, {"valid", file.result.status == Status::done}};
    add_diagnostics(json, file.result.diagnostics);
    return json;
}

}  // namespace metaglot::surveying
