#include "metaglot/pipeline/options/rows.hpp"

#include <fmt/core.h>

#include <set>

#include "metaglot/ir/codes/usage.hpp"
#include "metaglot/ir/profile.hpp"
#include "metaglot/ir/support/limits.hpp"
#include "metaglot/ir/support/page_options.hpp"
#include "metaglot/ir/text/unicode.hpp"
#include "metaglot/passes/lower/scale_text.hpp"
#include "metaglot/pipeline/options/edit_options.hpp"
#include "metaglot/pipeline/options/palette_file.hpp"
#include "metaglot/pipeline/options/parsing.hpp"
#include "metaglot/pipeline/running/acceptance.hpp"

namespace metaglot::options {
namespace {

using ir::Options;
using Names = std::vector<std::string>;
using Rows = std::vector<Row>;

constexpr double most_threads = 1024;

// Absolute, so that it means the same to a migration or a check from another folder.
std::string recorded_path(const std::filesystem::path& path) {
    return path.empty() ? "" : ir::guess_utf8(std::filesystem::absolute(path).string());
}

Names names_of_formats(const formats::Registry& registry, bool must_read, bool must_write) {
    Names names;
    for (const ir::Format& format : registry.all()) {
        if ((format.read || !must_read) && (format.make_writer || !must_write)) {
            names.push_back(format.name);
        }
    }
    return names;
}

// Those that `verify` can go through.
Names names_of_routes(const formats::Registry& registry) {
    Names names;
    for (const ir::Format& format : registry.all()) {
        if (format.make_writer && (format.read || format.judge != nullptr)) {
            names.push_back(format.name);
        }
    }
    return names;
}

Names names_of_profiles(const formats::Registry& registry) {
    std::set<std::string> names{"auto"};
    for (const ir::Format& format : registry.all()) {
        for (const ir::Profile* profile : format.profiles) {
            names.insert(profile->name);
        }
    }
    return {names.begin(), names.end()};
}

// An option that only steers a command, which asks for it by name.
Row for_command(ir::Option option) {
    option.affects_output = false;
    return by_name(std::move(option));
}

Row flag_for(Names commands, std::string name, std::string help) {
    return for_command({.name = std::move(name), .help = std::move(help), .commands = std::move(commands)});
}

Row text_for(Names commands, std::string name, std::string placeholder, std::string help, Names choices = {}) {
    return for_command({.name = std::move(name),
                        .placeholder = std::move(placeholder),
                        .usual = std::string(),
                        .help = std::move(help),
                        .commands = std::move(commands),
                        .choices = std::move(choices)});
}

Row accept_row() {
    const auto add = [](Settings& settings, const std::string& text) {
        settings.accepted.push_back(parse_accepted_loss(text));
    };
    const auto value_in = [](const Settings& settings) {
        std::set<std::string> losses;
        for (const AcceptedLoss& loss : settings.accepted) {
            losses.insert(loss.element.empty() ? loss.code : loss.code + ':' + ir::guess_utf8(loss.element));
        }
        return Json(losses);
    };
    return repeatable(parsed({.name = "accept",
                              .placeholder = "CODE[:ELEMENT]",
                              .help = "let this loss through, though it is still reported",
                              .commands = {"convert", "verify", "migrate"}},
                             add, value_in));
}

Rows output_rows(const formats::Registry& registry) {
    return {
        // A manifest has a key of its own for the format.
        in_field(&Settings::to, {.name = "to",
                                 .placeholder = "F",
                                 .help = "the format to write; convert goes by the extension of OUT without it",
                                 .affects_output = false,
                                 .choices = names_of_formats(registry, false, true)}),
        in_field(&Settings::to, {.name = "via",
                                 .placeholder = "F",
                                 .help = "the format to go through",
                                 .commands = {"verify"},
                                 .affects_output = false,
                                 .choices = names_of_routes(registry)}),
        text_for({"convert"}, "into", "DIR", "convert each operand to a file in DIR; needs --to"),
        in_field(&Settings::strict, {.name = "strict",
                                     .help = "write no output that would lose anything, and exit with 1",
                                     .commands = {"convert", "migrate"}}),
        accept_row(),
        in_field(&Settings::force, {.name = "force",
                                    .help = "overwrite a file that would otherwise be refused",
                                    .commands = {"convert", "diff", "migrate"},
                                    .affects_output = false}),
        text_for({"convert"}, "report", "FILE", "write the diagnostics to FILE as JSON"),
        flag_for({"info", "contents", "diff", "verify", "validate"}, "json", "print JSON"),
        text_for({"validate"}, "data-modules", "DIR", "also check against the S1000D data modules under DIR"),
        for_command({.name = "quiet",
                     .help = "print no warnings, notes or progress; errors, damage and results remain",
                     .commands = {},
                     .letter = 'q'}),
        text_for({"dump"}, "after", "PASS", "print the IR as it is after this pass"),
        {{.name = "threads",
          .placeholder = "N",
          .usual = std::uint64_t{0},
          .help = "the most threads to use, for several files or a large one (all cores)",
          .commands = {"convert"},
          .affects_output = false,
          .least = 1,
          .most = most_threads},
         [](Settings& settings, const ir::OptionValue& value) { settings.threads = std::get<std::uint64_t>(value); }},
    };
}

Rows comparison_rows() {
    const auto list_all = [](Settings& settings, const ir::OptionValue& value) {
        settings.most_differences = std::get<bool>(value) ? SIZE_MAX : Settings().most_differences;
    };
    return {
        text_for({"diff"}, "html", "OUT", "show the pictures side by side and overlaid"),
        text_for({"diff", "verify"}, "require", "VERDICT",
                 "exit with 1 unless the verdict is at least this: identical, equivalent or same-picture",
                 {"identical", "equivalent", "same-picture"}),
        {{.name = "all",
          .help = "list every difference, not just the first few",
          .commands = {"diff", "verify"},
          .affects_output = false},
         list_all},
    };
}

Rows migration_rows() {
    return {
        for_command({.name = "jobs",
                     .placeholder = "N",
                     .usual = std::uint64_t{0},
                     .help = "how many files of a folder to take at once (all cores)",
                     .commands = {"info", "validate", "migrate"},
                     .least = 1,
                     .most = most_threads,
                     .letter = 'j'}),
        flag_for({"migrate"}, "dry-run", "take the inventory, and write nothing"),
        by_name({.name = "no-verify", .help = "do not read the outputs back", .commands = {"migrate"}}),
        text_for({"info", "migrate"}, "csv", "FILE", "also write the table of files as CSV"),
        for_command({.name = "previews",
                     .placeholder = "N",
                     .usual = std::uint64_t{1'000'000},
                     .help = "the most drawings to make thumbnails and read labels of, for the report",
                     .commands = {"migrate"}}),
        text_for({"migrate"}, "shard", "K/N", "take only the Kth of N shares of the files"),
        text_for({"migrate"}, "files-from", "FILE", "take only the files listed, one to a line or parted by NUL"),
        flag_for({"migrate"}, "merge", "with TARGET_DIR alone: write one report from all its manifests"),
        flag_for({"migrate"}, "check", "with TARGET_DIR alone: audit the hashes in its manifests"),
    };
}

// These share their names with options of other commands, which come first and so are those of `set_option`.
Rows listing_rows() {
    return {
        flag_for({"contents"}, "csv", "print CSV, with a row for each object and each text"),
        flag_for({"contents"}, "xcf", "print a WebCGM XML Companion File"),
    };
}

Row background_row() {
    const ir::Option& option = ir::background_option();
    const auto set = [&option](Settings& settings, const std::string& text) {
        const std::string word = ir::lower_case(text);
        ir::parse_background(word);  // A wrong value is refused now, and not once for each file.
        settings.options.others[option.name] = word;
    };
    return parsed(option, set,
                  [&option](const Settings& settings) { return settings.options.value_of<std::string>(option); });
}

Rows drawing_rows(const formats::Registry& registry) {
    return {
        in_field(&Options::flatten,
                 {.name = "flatten", .help = "expand every instance and apply every transformation"}),
        in_field(&Options::picture, {.name = "picture",
                                     .placeholder = "N",
                                     .help = "take only picture N, counting from 1",
                                     .commands = {"convert", "contents", "dump", "migrate"},
                                     .least = 1}),
        in_field(
            &Options::tolerance,
            {.name = "tolerance",
             .placeholder = "T",
             .help =
                 "how far an approximated curve may stray, or things may lie apart in the same picture, in its units",
             .commands = {"convert", "dump", "diff", "verify", "migrate"}}),
        in_field(&Options::fit_page, {.name = "fit-page", .help = "make the page the bounding box of what is drawn"}),
        by_name(ir::keep_page_option()),
        background_row(),
        parsed(
            {.name = "profile",
             .placeholder = "P",
             .help = "CGM: the profile basic, webcgm, s1000d or nitf; to validate, also auto for the one that the file "
                     "claims",
             .commands = {"convert", "dump", "verify", "validate", "migrate"},
             .choices = names_of_profiles(registry)},
            [](Settings& settings, const std::string& name) { settings.options.profile = ir::lower_case(name); },
            [](const Settings& settings) { return settings.options.profile; }),
    };
}

void add_font(Settings& settings, const std::string& choice) {
    const std::size_t equals = choice.find('=');
    if (equals == 0 || equals == std::string::npos) {
        throw ir::Error(ir::code::usage, fmt::format("--font takes NAME=FILE, not '{}'", choice));
    }
    settings.options.fonts[choice.substr(0, equals)] = choice.substr(equals + 1);
}

Json recorded_fonts(const Settings& settings) {
    Json fonts;
    for (const auto& [name, file] : settings.options.fonts) {
        fonts[ir::guess_utf8(name)] = recorded_path(file);
    }
    return fonts;
}

Json recorded_font_folders(const Settings& settings) {
    Json folders;
    for (const std::filesystem::path& folder : settings.options.font_dirs) {
        folders.push_back(recorded_path(folder));
    }
    return folders;
}

Rows font_rows() {
    const Names commands{"convert", "dump", "verify", "migrate"};
    return {
        in_field(
            &Options::outline_text,
            {.name = "outline-text", .help = "replace text with the outlines of its glyphs", .commands = commands}),
        by_name(passes::text_scale_option()),
        repeatable(parsed({.name = "font",
                           .placeholder = "NAME=FILE",
                           .help = "PDF, PNG, outlines: draw the font NAME with this file",
                           .commands = commands},
                          add_font, recorded_fonts)),
        repeatable(parsed(
            {.name = "font-dir",
             .placeholder = "DIR",
             .help = "PDF, PNG, outlines: look for fonts here first",
             .commands = commands},
            [](Settings& settings, const std::string& folder) { settings.options.font_dirs.emplace_back(folder); },
            recorded_font_folders)),
    };
}

Rows size_rows() {
    const auto recorded_page = [](const Settings& settings) {
        const ir::Paper& page = settings.options.page;
        return Json{{"width", page.width}, {"height", page.height}, {"turns", page.may_turn}};
    };
    return {
        parsed(
            {.name = "page",
             .placeholder = "SIZE",
             .help = "PDF, PNG: the paper for a picture that has no real size: A4 (the default), letter, or WxH in mm",
             .choices = paper_names()},
            [](Settings& settings, const std::string& text) { settings.options.page = parse_paper(text); },
            recorded_page),
        in_field(&Options::dpi, {.name = "dpi", .placeholder = "N", .help = "PNG: pixels to the inch", .least = 0.001}),
        in_field(&Options::width,
                 {.name = "width",
                  .placeholder = "N",
                  .help = "PNG: the width in pixels (else the longer side has 2000, or more for a strip)",
                  .least = 1}),
        by_name(ir::height_option()),
    };
}

void record_view(const Settings& settings, Json& json) {
    json["view"] = settings.options.eye;
    json["view-distance"] = or_null(settings.options.eye_distance);
    json["view-sheet"] = settings.options.view_sheet;
}

Json recorded_palette(const Settings& settings) {
    Json palette;
    for (const auto& [index, colour] : settings.options.palette) {
        palette[std::to_string(index)] = colour.components;
    }
    return palette;
}

// What a PIC file or a PHIGS archive needs in order to be drawn.
Rows source_rows() {
    const Names commands{"convert", "contents", "dump", "diff", "verify", "validate", "migrate"};
    return {
        parsed(
            {.name = "library",
             .placeholder = "DIR",
             .help = "PIC: look for global segments in the files under DIR",
             .commands = commands},
            [](Settings& settings, const std::string& folder) { settings.options.library = folder; },
            [](const Settings& settings) { return recorded_path(settings.options.library); }),
        {{.name = "view",
          .placeholder = "V",
          .usual = std::string(),
          .help =
              "PHIGS: front, top, side, iso, or the eye's direction X,Y,Z; V@D for a perspective from D radii away; "
              "perspective (iso@3); or sheet, for four views on a page",
          .commands = commands,
          .choices = view_names()},
         [](Settings& settings, const ir::OptionValue& view) {
             parse_view(std::get<std::string>(view), settings.options);
         },
         record_view},
        repeatable(parsed(
            {.name = "root", .placeholder = "ID", .help = "PHIGS: draw this structure", .commands = commands},
            [](Settings& settings, const std::string& id) { settings.options.roots.push_back(parse_structure_id(id)); },
            [](const Settings& settings) { return settings.options.roots; })),
        parsed(
            {.name = "palette",
             .placeholder = "FILE",
             .help = "PHIGS: the colour table, a line 'INDEX R G B' each",
             .commands = commands},
            [](Settings& settings, const std::string& file) {
                settings.options.palette = read_palette(file);
                settings.options.others["palette"] = file;  // So that no output replaces it.
            },
            recorded_palette),
    };
}

void set_input_charset(Settings& settings, const std::string& name) {
    if (!name.empty() && !ir::Recoder(name, "UTF-8").usable()) {
        throw ir::Error(ir::code::usage, fmt::format("'{}' is not a character set that iconv knows", name));
    }
    settings.options.input_charset = name;
}

Rows input_rows(const formats::Registry& registry) {
    Rows rows{
        in_field(&Settings::from, {.name = "from",
                                   .placeholder = "F",
                                   .help = "the input's format, instead of recognising it by content",
                                   .commands = {},
                                   .choices = names_of_formats(registry, true, false)}),
        parsed({.name = "input-charset",
                .placeholder = "NAME",
                .help = "the character set of the input's text, instead of a guess",
                .commands = {}},
               set_input_charset, [](const Settings& settings) { return settings.options.input_charset; }),
    };
    for (const ir::LimitDescription& limit : ir::limit_descriptions) {
        rows.push_back(in_field(limit.value, {.name = std::string(limit.flag),
                                              .placeholder = "N",
                                              .help = fmt::format("the most {}", limit.what),
                                              .commands = {}}));
    }
    return rows;
}

}  // namespace

std::vector<Row> own_rows(const formats::Registry& registry) {
    Rows rows;
    for (const Rows& group :
         {output_rows(registry), comparison_rows(), migration_rows(), drawing_rows(registry), edit_rows(),
          listing_rows(), font_rows(), size_rows(), source_rows(), input_rows(registry)}) {
        rows.insert(rows.end(), group.begin(), group.end());
    }
    return rows;
}

}  // namespace metaglot::options
