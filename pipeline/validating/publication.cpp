// Pairs illustrations with the S1000D data modules that use them.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "metaglot/ir/codes/cannot_read.hpp"
#include "metaglot/ir/codes/element_dropped.hpp"
#include "metaglot/ir/codes/missing_illustration.hpp"
#include "metaglot/ir/codes/unused_illustration.hpp"
#include "metaglot/ir/codes/wrong_icn.hpp"
#include "metaglot/ir/io/file.hpp"
#include "metaglot/ir/text/links.hpp"
#include "metaglot/ir/text/unicode.hpp"
#include "metaglot/pipeline/input/side_files_on_disk.hpp"
#include "metaglot/pipeline/listing/collector.hpp"
#include "metaglot/pipeline/running/profiles.hpp"
#include "metaglot/pipeline/running/run.hpp"
#include "metaglot/pipeline/validate.hpp"
#include "metaglot/pipeline/validating/broken_rules.hpp"
#include "metaglot/pipeline/validating/illustration.hpp"

namespace metaglot {
namespace {

namespace fs = std::filesystem;
using validating::Illustration;

// An illustration keeps its ICN in every format, so the extension does not count. Nor does case, or a module's folder.
std::string stem_of_illustration(std::string_view file) {
    file.remove_prefix(file.find_last_of("/\\") + 1);
    return ir::guess_utf8(file.substr(0, file.find('.')));
}

std::string key_of_illustration(std::string_view file) {
    return ir::case_folded(stem_of_illustration(file));
}

bool is_xml_file(const fs::path& file) {
    return ir::lower_case(file.extension().string()) == ".xml";
}

class Publication {
public:
    Publication(const fs::path& folder, const Settings& settings) : settings_(settings), pattern_(settings.options) {
        if (!fs::is_directory(folder)) {
            throw ir::Error(ir::code::cannot_read, "this is not a folder");
        }
        for (const std::string& file : files_under(folder)) {
            if (is_xml_file(file)) {
                read_module(file);
            } else {
                at_hand_.emplace(key_of_illustration(file), file);
            }
        }
        if (modules_.empty()) {
            throw ir::Error(ir::code::cannot_read, "there is no S1000D data module in this folder");
        }
    }

    std::vector<FileOutcome> check(const std::vector<fs::path>& given) && {
        for (const fs::path& file : given.empty() ? used_drawings() : given) {
            add_drawing(file);
        }
        for (Module& module : modules_) {
            for (const companions::Figure& figure : module.content.figures) {
                check_figure(figure, module);
            }
        }
        std::vector<FileOutcome> outcomes;
        for (Drawing& drawing : drawings_) {
            if (drawing.content && !drawing.is_used) {
                drawing.outcome.diagnostics.push_back(
                    ir::make_diagnostic(ir::code::unused_illustration, "no data module uses this illustration"));
            }
            outcomes.push_back(std::move(drawing.outcome));
        }
        for (Module& module : modules_) {
            if (!module.outcome.diagnostics.empty()) {
                outcomes.push_back(std::move(module.outcome));
            }
        }
        std::ranges::for_each(outcomes, count_violations);
        return outcomes;
    }

private:
    struct Module {
        FileOutcome outcome;
        companions::DataModule content;
    };

    struct Drawing {
        FileOutcome outcome;
        std::optional<Illustration> content;  // Absent if it cannot be read.
        bool is_used = false;
        std::set<std::string> unlisted;  // Several figures of a module may show the drawing.
    };

    static void count_violations(FileOutcome& outcome) {
        if (std::ranges::count(outcome.diagnostics, ir::Kind::violation, &ir::Diagnostic::kind) > 0) {
            outcome.status = std::max(outcome.status, Status::found);
        }
    }

    static std::string key_of(const companions::Graphic& graphic) {
        return key_of_illustration(graphic.file.empty() ? graphic.ident : graphic.file);
    }

    void read_module(const fs::path& file) {
        std::optional<companions::DataModule> content;
        Outcome outcome = guarded([&](ir::Diagnostics& /*diagnostics*/) {
            content = companions::read_data_module(io::read_file(file), settings_.options.limits);
            return Status::done;
        });
        if (!content && outcome.status == Status::done) {
            return;
        }
        Module& module = modules_.emplace_back();
        module.outcome = {std::move(outcome), file};
        module.content = std::move(content).value_or(companions::DataModule());
        for (const auto& [address, position] : module.content.unread_files) {
            module.outcome.diagnostics.push_back(
                ir::make_diagnostic(ir::code::element_dropped, {"", position},
                                    fmt::format("'{}' lies outside the module, and was not checked", address)));
        }
        for (const companions::Figure& figure : module.content.figures) {
            for (const companions::Graphic& graphic : figure.sheets) {
                idents_.emplace(key_of(graphic), graphic.ident);
            }
        }
    }

    // Photographs and films have no hotspots of their own.
    [[nodiscard]] bool is_drawing(const fs::path& file) const {
        const std::string name = ir::lower_case(file.filename().string());
        return std::ranges::any_of(registry_.all(), [&](const ir::Format& format) {
            return format.read && std::ranges::any_of(format.extensions, [&](const std::string& extension) {
                       return name.ends_with(extension) || name.ends_with(extension + ".gz");
                   });
        });
    }

    [[nodiscard]] std::vector<fs::path> used_drawings() const {
        std::vector<fs::path> files;
        for (const auto& [key, file] : at_hand_) {
            if (idents_.contains(key) && is_drawing(file)) {
                files.push_back(file);
            }
        }
        return files;
    }

    void add_drawing(const fs::path& file) {
        Drawing& drawing = drawings_.emplace_back();
        std::string key = key_of_illustration(file.filename().string());
        Outcome outcome = guarded([&](ir::Diagnostics& diagnostics) {
            Document document(Source::file(file), settings_);
            for (ir::Diagnostic& broken : broken_rules(document, profile_to_check(document, diagnostics))) {
                diagnostics.add(std::move(broken));
            }
            const std::string& name = drawing.content.emplace(read_illustration(document)).name;
            if (!idents_.contains(key) && !key.starts_with("icn-")) {
                key = ir::case_folded(name);
            } else if (document.format().capabilities.dialect == ir::Dialect::modal) {
                check_name(name, file, diagnostics);
            }
            return Status::done;
        });
        drawing.outcome = {std::move(outcome), file};
        drawings_by_key_.emplace(key, drawings_.size() - 1);
        look_beside(file);
    }

    [[nodiscard]] Illustration read_illustration(Document& document) const {
        ir::Diagnostics told_by_validation;
        return {listing::collect(document, listing::Pages::as_stated, told_by_validation), pattern_};
    }

    void check_name(const std::string& name, const fs::path& file, ir::Diagnostics& diagnostics) const {
        const std::string stem = stem_of_illustration(file.filename().string());
        const auto used = idents_.find(ir::case_folded(stem));
        const std::string icn = used != idents_.end() && used->second.starts_with("ICN-") ? used->second : stem;
        if (ir::case_folded(icn).starts_with("icn-") && ir::case_folded(name) != ir::case_folded(icn)) {
            diagnostics.add(ir::make_diagnostic(
                ir::code::wrong_icn,
                fmt::format("the metafile is named \"{}\", not {}; convert --name sets that", name, icn)));
        }
    }

    // An illustration that was not named for checking is not missing for that.
    void look_beside(const fs::path& file) {
        const fs::path folder = file.has_parent_path() ? file.parent_path() : ".";
        if (!searched_.insert(folder).second) {
            return;
        }
        std::error_code unreadable;
        std::set<fs::path> neighbours(fs::directory_iterator(folder, unreadable), {});
        for (const fs::path& neighbour : neighbours) {
            if (!is_xml_file(neighbour) && fs::is_regular_file(neighbour, unreadable)) {
                at_hand_.emplace(key_of_illustration(neighbour.filename().string()), neighbour);
            }
        }
    }

    void check_figure(const companions::Figure& figure, Module& module) {
        const std::string module_name = ir::guess_utf8(module.outcome.file.filename().string());
        bool are_items_checked = false;
        for (const companions::Graphic& graphic : figure.sheets) {
            const std::vector<Drawing*> versions = drawings_for(graphic);
            if (!drawings_by_key_.contains(key_of(graphic)) && !at_hand_.contains(key_of(graphic))) {
                module.outcome.diagnostics.push_back(
                    ir::make_diagnostic(ir::code::missing_illustration, {"", graphic.position},
                                        fmt::format("there is no file for the illustration {}", graphic.ident)));
            }
            for (Drawing* drawing : versions) {
                drawing->is_used = true;
                const Illustration& content = drawing->content.value();
                std::vector<ir::Diagnostic>& found = drawing->outcome.diagnostics;
                validating::check_hotspots(content, graphic, module_name, found);
                if (const auto sheets = are_items_checked ? std::nullopt : all_sheets(figure, graphic, content)) {
                    validating::check_items(*sheets, figure, module_name, found);
                }
                std::vector<ir::Diagnostic> unlisted;
                validating::check_callouts(content, figure, module_name, unlisted);
                for (ir::Diagnostic& each : unlisted) {
                    if (drawing->unlisted.insert(each.message).second) {
                        found.push_back(std::move(each));
                    }
                }
            }
            are_items_checked = are_items_checked || !versions.empty();
        }
    }

    // Those that are being checked, and could be read.
    std::vector<Drawing*> drawings_for(const companions::Graphic& graphic) {
        std::vector<Drawing*> versions;
        for (auto [each, end] = drawings_by_key_.equal_range(key_of(graphic)); each != end; ++each) {
            if (drawings_[each->second].content) {
                versions.push_back(&drawings_[each->second]);
            }
        }
        return versions;
    }

    // Nothing if a sheet cannot be read, since any item might be on it.
    std::optional<std::vector<const Illustration*>> all_sheets(const companions::Figure& figure,
                                                               const companions::Graphic& known,
                                                               const Illustration& content) {
        std::vector<const Illustration*> sheets{&content};
        for (const companions::Graphic& graphic : figure.sheets) {
            if (&graphic != &known && !figure.items.empty()) {
                sheets.push_back(other_sheet(graphic));
            }
        }
        return std::ranges::count(sheets, nullptr) == 0 ? std::optional(sheets) : std::nullopt;
    }

    const Illustration* other_sheet(const companions::Graphic& graphic) {
        if (const std::vector<Drawing*> versions = drawings_for(graphic); !versions.empty()) {
            return &versions.front()->content.value();
        }
        const std::string key = key_of(graphic);
        for (auto [each, end] = at_hand_.equal_range(key); each != end && !other_sheets_.contains(key); ++each) {
            const fs::path& file = each->second;
            guarded([&](ir::Diagnostics& /*diagnostics*/) {
                Document document(Source::file(file), settings_);
                other_sheets_.emplace(key, read_illustration(document));
                return Status::done;
            });
        }
        return other_sheets_.contains(key) ? &other_sheets_.at(key) : nullptr;
    }

    const Settings& settings_;
    formats::Registry registry_{settings_.extra_formats};
    passes::CalloutPattern pattern_;
    std::vector<Module> modules_;
    std::vector<Drawing> drawings_;
    std::set<fs::path> searched_;

    // By the key of the illustration.
    std::map<std::string, std::string> idents_;
    std::multimap<std::string, fs::path> at_hand_;
    std::multimap<std::string, std::size_t> drawings_by_key_;
    std::map<std::string, Illustration> other_sheets_;
};

}  // namespace

std::vector<FileOutcome> validate_illustrations(const fs::path& data_modules,
                                                const std::vector<fs::path>& illustrations, const Settings& settings) {
    std::vector<FileOutcome> outcomes;
    Outcome whole = guarded([&](ir::Diagnostics& /*diagnostics*/) {
        outcomes = Publication(data_modules, settings).check(illustrations);
        return Status::done;
    });
    if (whole.status == Status::failed) {
        outcomes.push_back({std::move(whole), data_modules});
    }
    return outcomes;
}

}  // namespace metaglot
