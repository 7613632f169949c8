// Seeded random histories of an archive and its migration. The model reads no manifest: it knows each file by its
// content, and demands that none disappears unless it was metaglot's own, unchanged, and replaced by a finished output
// of the same source.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

#include "metaglot/tests/judges/seeds.hpp"
#include "metaglot/tests/support/checks.hpp"
#include "metaglot/tests/support/lowering.hpp"

namespace metaglot::test {
BOOST_AUTO_TEST_SUITE(migrate_history_suite)

// Few names, so that stems and the names of further pictures often clash.
constexpr std::array source_names{"a.cgm", "a.cgmt", "A.cgm", "a-2.cgm", "a", "b.cgm", "sub/a.cgm", "a.cgm.cgm"};
constexpr std::array stranger_names{"a.svg", "a-2.svg", "a-3.svg", "b.svg", "a.cgm.svg", "a.cgmt", "sub/a.svg"};
constexpr std::array option_sets{"--to svg",          "--to svg",      "--to svg --fit-page",  "--to svg --picture 1",
                                 "--to svg --strict", "--to cgm-text", "--to svg --shard 1/2", "--to svg --shard 2/2"};

class ArchiveModel {
public:
    explicit ArchiveModel(unsigned seed, std::string extra_options = {})
        : dice_(seed), extra_options_(std::move(extra_options)) {
        fs::create_directories(folder_ / "old/sub");
        fs::create_directories(folder_ / "new/sub");
    }

    void run(int steps) {
        constexpr std::array actions{&ArchiveModel::add,     &ArchiveModel::add,     &ArchiveModel::add,
                                     &ArchiveModel::remove,  &ArchiveModel::rename,  &ArchiveModel::corrupt,
                                     &ArchiveModel::retouch, &ArchiveModel::intrude, &ArchiveModel::migrate,
                                     &ArchiveModel::migrate, &ArchiveModel::migrate, &ArchiveModel::kill};
        for (int step = 0; step < steps; ++step) {
            (this->*dice_.one_of(actions))();
        }
    }

    std::string log;
    std::vector<std::string> violations;
    std::size_t replacements = 0;

private:
    struct SourceFile {
        std::string mark;  // Every output of this version of the file contains it.
        std::string content;
        bool is_sound = true;
    };

    struct OwnOutput {
        std::string content;
        std::string source;
        std::string source_content;
    };

    std::string new_mark() { return fmt::format("mark-{}-", ++marks_); }

    void set_source(const std::string& name, const SourceFile& file, std::string_view action) {
        log += fmt::format("{} {} ({})\n", action, name, file.mark);
        write_file(folder_ / "old" / name, file.content);
        sources_[name] = file;
    }

    void add() {
        const std::string mark = new_mark();
        const std::string loss = dice_.one_in(3) ? "ESCAPE -1 'private';" : "";
        const std::string drawing = replaced(picture("RECT (0,0) (900,900);" + loss), "'m'", '\'' + mark + '\'');
        const auto pictures = static_cast<std::size_t>(dice_.between(1, 3));
        set_source(dice_.one_of(source_names), {mark, repeated(drawing, pictures)}, "write");
    }

    void remove_source(const std::string& name) {
        log += fmt::format("delete {}\n", name);
        fs::remove(folder_ / "old" / name);
        sources_.erase(name);
    }

    void remove() { remove_source(dice_.one_of(source_names)); }

    void rename() {
        const std::string name = dice_.one_of(source_names);
        if (sources_.contains(name)) {
            const SourceFile file = sources_.at(name);
            remove_source(name);
            set_source(dice_.one_of(source_names), file, "rename it to");
        }
    }

    void corrupt() {
        const std::string name = dice_.one_of(source_names);
        if (sources_.contains(name)) {
            SourceFile file = sources_.at(name);
            const std::array remains{file.content.substr(0, file.content.rfind("(900,900)")), std::string(),
                                     std::string("\x01\x02\x03")};
            file.content = dice_.one_of(remains);
            file.is_sound = false;
            set_source(name, file, "corrupt");
        }
    }

    // Half of the changes keep the size.
    void retouch() {
        const FolderContent files = target_files();
        if (!files.empty()) {
            auto [name, content] = *std::next(files.begin(), dice_.between(0, static_cast<int>(files.size()) - 1));
            const std::string mark = new_mark();
            content.replace(0, dice_.one_in(2) ? mark.size() : 0, mark);
            log += fmt::format("retouch {}\n", name);
            write_file(folder_ / "new" / name, content);
        }
    }

    void intrude() {
        const std::string name = dice_.one_of(stranger_names);
        log += fmt::format("put someone's file at {}\n", name);
        write_file(folder_ / "new" / name, "someone's " + new_mark());
    }

    void migrate() { run_migration(""); }

    // By a signal at some moment, or by a write that fails.
    void kill() {
        const bool by_signal = dice_.one_in(2);
        // Without --foreground, `timeout` kills itself too, and so returns while the migration still holds its lock.
        run_migration(by_signal ? fmt::format("timeout --foreground -s KILL 0.{:03} ", dice_.between(2, 30))
                                : fmt::format("ulimit -f {}; ", dice_.between(2, 12)));
    }

    [[nodiscard]] FolderContent target_files() const {
        FolderContent files = content_of_folder(folder_ / "new");
        std::erase_if(files, [](const auto& file) { return contains(file.first, "metaglot-"); });
        return files;
    }

    void run_migration(const std::string& prefix) {
        const std::string command =
            fmt::format("({}metaglot migrate old new {} {})", prefix, dice_.one_of(option_sets), extra_options_);
        log += command + '\n';
        const FolderContent sources = content_of_folder(folder_ / "old");
        const FolderContent before = target_files();
        const int status = run_in(folder_, command + " >/dev/null 2>&1").status;
        const FolderContent after = target_files();

        demand(content_of_folder(folder_ / "old") == sources, "the source changed");
        demand(!prefix.empty() || status <= 1, "the migration did not finish");
        for (const auto& [name, content] : before) {
            if (!after.contains(name) || after.at(name) != content) {
                judge_disappearance(name, content, after);
            }
        }
        for (const auto& [name, content] : after) {
            if (!before.contains(name) || before.at(name) != content) {
                note_output(name, content);
            }
        }
    }

    void judge_disappearance(const std::string& name, const std::string& content, const FolderContent& after) {
        const auto own = outputs_.find(name);
        if (own == outputs_.end() || own->second.content != content) {
            demand(false, name + " was not metaglot's own, or had been retouched");
            return;
        }
        const auto source = sources_.find(own->second.source);
        if (source == sources_.end()) {
            demand(false, name + " was the output of a deleted source");
            return;
        }
        const SourceFile& file = source->second;
        demand(file.is_sound || file.content == own->second.source_content, name + " gave way to a damaged source");
        const auto is_successor = [&](const auto& each) { return contains(each.second, file.mark); };
        demand(after.contains(name) ? is_successor(*after.find(name))
                                    : std::any_of(after.begin(), after.end(), is_successor),
               name + " was not replaced by an output of the same source");
        ++replacements;
    }

    void note_output(const std::string& name, const std::string& content) {
        demand(content.ends_with("</svg>\n") || content.ends_with("ENDMF;\n"), name + " is unfinished");
        for (const auto& [source, file] : sources_) {
            if (contains(content, file.mark)) {
                outputs_[name] = {content, source, file.content};
            }
        }
    }

    void demand(bool holds, const std::string& complaint) {
        if (!holds) {
            violations.push_back(complaint);
            log += "  VIOLATION: " + complaint + '\n';
        }
    }

    ScratchFolder folder_;
    Dice dice_;
    std::string extra_options_;
    int marks_ = 0;
    std::map<std::string, SourceFile> sources_;
    std::map<std::string, OwnOutput> outputs_;
};

BOOST_AUTO_TEST_CASE(no_history_loses_a_file) {
    const std::vector<unsigned> all = seeds(20);
    std::size_t replacements = 0;
    for (const unsigned seed : all) {
        ArchiveModel model(seed);
        model.run(60);
        report_check(model.violations.empty(), fmt::format("seed {}:\n{}", seed, model.log), __FILE__, __LINE__);
        replacements += model.replacements;
    }
    BOOST_TEST_MESSAGE(fmt::format("{} histories replaced or removed {} outputs", all.size(), replacements));
    check(replacements >= all.size());  // A program that never replaced anything would pass the above.
}

BOOST_AUTO_TEST_CASE(the_model_notices_what_force_destroys) {
    ArchiveModel model(1, "--force");
    model.run(120);
    check(!model.violations.empty());
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace metaglot::test
