#include "metaglot/pipeline/migrating/worker.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "metaglot/ir/limits.hpp"
#include "metaglot/ir/unicode.hpp"
#include "metaglot/pipeline/comparing/page.hpp"
#include "metaglot/pipeline/comparing/sources.hpp"
#include "metaglot/pipeline/migrating/svg_form.hpp"
#include "metaglot/pipeline/run.hpp"
#include "metaglot/pipeline/translate.hpp"

namespace metaglot::migrating {
namespace {

// Only those that differ from the defaults, so that an option added later redoes nothing.
std::string options_text(const Migration& migration) {
    const ir::Options& options = migration.settings.options;
    const ir::Options usual;
    Json json = Json::object();
    const auto note = [&](std::string_view name, const auto& value, const auto& usual_value) {
        if (value != usual_value) {
            json[std::string(name)] = value;
        }
    };
    note("from", migration.settings.from, "");
    note("strict", migration.settings.strict, false);
    note("no-verify", !migration.verifies, false);
    note("flatten", options.flatten, false);
    note("picture", options.picture.value_or(0), 0U);
    note("tolerance", options.tolerance.value_or(-1), -1);
    note("input-charset", options.input_charset, "");
    note("fit-page", options.fit_page, false);
    note("library", ir::guess_utf8(options.library.string()), "");
    note("view", options.eye, usual.eye);
    note("root", options.roots, usual.roots);
    for (const auto& [index, colour] : options.palette) {
        json["palette"][std::to_string(index)] = colour.components;
    }
    for (const ir::LimitDescription& limit : ir::limit_descriptions) {
        note(limit.flag, options.limits.*limit.value, usual.limits.*limit.value);
    }
    return json.dump();
}

}  // namespace

bool lies_within(const fs::path& path, const fs::path& folder) {
    return std::mismatch(folder.begin(), folder.end(), path.begin(), path.end()).first == folder.end();
}

Worker::Worker(const Migration& migration) : migration_(migration), options_(options_text(migration)) {}

Standing Worker::standing_of(const Record& record, const Item& item) const {
    const auto is_in_place = [&](const FileState& output) {
        const std::optional<Stamp> stamp = stamp_of(migration_.target.native() + '/' + output.path);
        return stamp && stamp->size == output.size;
    };
    if (item.obstacle) {
        return record.fate == Fate::skipped && record.stamp.empty() ? Standing::holds : Standing::stale;
    }
    const std::optional<Stamp> stamp = stamp_of(migration_.source.native() + '/' + item.source);
    if (record.fate == Fate::failed || !stamp || stamp->size != record.source.size ||
        record.to != migration_.settings.to || record.options != options_ ||
        (!record.outputs.empty() && record.outputs.front().path != item.output) ||
        !std::all_of(record.outputs.begin(), record.outputs.end(), is_in_place)) {
        return Standing::stale;
    }
    if (stamp->times == record.stamp && record.source_root == migration_.source.native()) {
        return Standing::holds;
    }
    return record.fate == Fate::skipped ? Standing::stale : Standing::touched;
}

bool Worker::renew(Record& record, const Item& item) const {
    const fs::path source = migration_.source / item.source;
    record.stamp = stamp_of(source).value_or(Stamp()).times;
    record.source_root = migration_.source.native();
    try {
        return measure(source, {}).sha256 == record.source.sha256;
    } catch (const ir::Error&) {
        return false;
    }
}

Record Worker::process(const Item& item, const fs::path& staging) const {
    Record record{.source = {item.source},
                  .source_root = migration_.source.string(),
                  .to = migration_.settings.to,
                  .program = std::string(version()),
                  .options = options_};
    const Outcome outcome =
        item.obstacle ? Outcome{Status::failed, {*item.obstacle}} : guarded([&](ir::Diagnostics& diagnostics) {
            convert_into(record, item, staging, diagnostics);
            return Status::done;
        });
    if (outcome.status == Status::failed) {
        record.fate = outcome.diagnostics.back().is(ir::code::unknown_format) ? Fate::skipped : Fate::failed;
        record.outputs.clear();
    }
    Json json = Json::object();
    add_diagnostics(json, outcome.diagnostics);
    record.diagnostics = json["diagnostics"].dump(-1, ' ', false, Json::error_handler_t::replace);
    record.notes = json["notes"].dump(-1, ' ', false, Json::error_handler_t::replace);
    return record;
}

void Worker::convert_into(Record& record, const Item& item, const fs::path& staging,
                          ir::Diagnostics& diagnostics) const {
    const fs::path source = migration_.source / item.source;
    const Stamp stamp = stamp_of(source).value_or(Stamp());
    record.stamp = stamp.times;
    record.source.size = stamp.size;
    Document document(Source::file(source), migration_.settings);
    record.from = document.format().name;
    if (migration_.is_dry) {
        record.fate = Fate::converted;
        record.outputs = {{item.output}};
        return;
    }
    record.source = measure(source, item.source);
    if (migration_.verifies && record.to != "svg") {
        diagnostics.locate_losses();
    }
    const std::vector<fs::path> files = translate_to_file(document, staging / "output", diagnostics);
    if (files.empty()) {
        record.fate = Fate::withheld;
        return;
    }
    record.fate = diagnostics.has(ir::Kind::damaged) ? Fate::damaged : Fate::converted;
    check(record, document, files, diagnostics);
    if (record.fate == Fate::unverified && migration_.settings.strict) {
        record.fate = Fate::withheld;
        return;
    }
    for (const fs::path& staged : files) {
        record.outputs.push_back(measure(staged, output_for_picture(item, record.outputs.size() + 1)));
        publish(staged, record.outputs.back().path);
    }
}

void Worker::check(Record& record, Document& source, const std::vector<fs::path>& staged,
                   ir::Diagnostics& diagnostics) const {
    std::string fault;
    if (!migration_.verifies) {
        record.verdict = "not checked";
    } else if (record.to == "svg") {
        record.verdict = "form only";
        fault = std::all_of(staged.begin(), staged.end(), has_balanced_tags) ? "" : "the SVG is not well-formed";
    } else {
        const std::optional<double> given = migration_.settings.options.tolerance;
        const Comparison comparison = comparing::read_back(
            Source::file(migration_.source / record.source.path), Source::file(staged.front()), migration_.settings,
            {.tolerance = given ? std::optional(2 * *given) : std::nullopt,
             .was_lowered = comparing::is_lowered(source),
             .announced = comparing::Announcements(diagnostics),
             .uses_threads = false});
        const auto unannounced = std::find_if(comparison.differences.begin(), comparison.differences.end(),
                                              [](const Difference& each) { return each.is_unannounced; });
        record.verdict = comparison.status == Status::failed ? "not checked" : name_of(comparison.verdict);
        if (comparison.status == Status::failed) {
            fault = "the output could not be compared with its source: " + comparison.diagnostics.back().message;
        } else if (comparison.unannounced_count > 0) {
            fault = unannounced != comparison.differences.end() ? comparing::describe(*unannounced)
                                                                : "a difference was not announced";
        }
    }
    if (!fault.empty()) {
        record.fate = Fate::unverified;
        diagnostics.add(ir::make_diagnostic(ir::code::not_verified, fault));
    }
}

void Worker::publish(const fs::path& staged, const std::string& output) const {
    const fs::path place = migration_.target / output;
    // Each thread meets the files of a folder together, so it remembers the last folder that it made sure of.
    thread_local fs::path known_folder;
    std::error_code error;
    if (place.parent_path() != known_folder) {
        if (lies_within(fs::weakly_canonical(place.parent_path(), error), migration_.source)) {
            throw ir::Error(ir::code::cannot_write, fmt::format("a link would lead {} into the source", output));
        }
        known_folder = place.parent_path();
    }
    if (fs::rename(staged, place, error); error) {
        fs::create_directories(place.parent_path(), error);
        fs::rename(staged, place, error);
    }
    if (error) {
        throw ir::Error(ir::code::cannot_write, fmt::format("cannot write {}: {}", output, error.message()));
    }
}

void Worker::remove_outputs(const Record& stale, const Item& item) const {
    for (std::size_t number = 1; number <= stale.outputs.size() && item.taken; ++number) {
        const fs::path place = migration_.target / output_for_picture(item, number);
        std::error_code ignored;
        if (stale.outputs[number - 1].path == output_for_picture(item, number) &&
            !lies_within(fs::weakly_canonical(place.parent_path(), ignored), migration_.source)) {
            fs::remove(place, ignored);
        }
    }
}

}  // namespace metaglot::migrating
