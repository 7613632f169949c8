// Each job that uses threads, against the same job without them. The preset `threads` runs this under ThreadSanitizer.
#include <fmt/format.h>

#include "metaglot/ir/support/bytes.hpp"
#include "metaglot/pipeline/converting/folder_conversion.hpp"
#include "metaglot/pipeline/json.hpp"
#include "metaglot/pipeline/running/block_threads.hpp"
#include "metaglot/tests/support/checks.hpp"
#include "metaglot/tests/support/hotspots.hpp"
#include "metaglot/tests/support/lowering.hpp"

namespace metaglot::test {
BOOST_AUTO_TEST_SUITE(threads_suite)

// Independent elements, of about 200 KB in either encoding.
const std::string& stretch() {
    static const std::string text = [] {
        std::string elements;
        for (int row = 0; row < 1000; ++row) {
            elements += fmt::format("LINECOLR {};\nTEXT (1,{}) FINAL 'a;';\nLINE", row % 7, row);
            for (int point = 0; point < 45; ++point) {
                elements += fmt::format(" {} {}", point % 10, row % 9);
            }
            elements += ";\n";
        }
        return elements;
    }();
    return text;
}

std::string described(const MemoryConversion& conversion) {
    Json report;
    add_diagnostics(report, conversion.diagnostics);
    return to_text(report);
}

// Returns the output.
std::string check_threads_agree(const std::string& input, const std::string& format) {
    // To select a picture, a pass must see every node, so no blocks are cut.
    const MemoryConversion expected = conversion(input, format, {.picture = 1});
    for (const std::size_t threads : {1U, 3U}) {
        const MemoryConversion found = convert_to_memory(Source::memory(input), {.to = format, .threads = threads});
        check(found.outputs == expected.outputs);
        check_equal(described(found), described(expected));
    }
    return expected.outputs.at(0);
}

std::string around(std::string_view interruption) {
    return picture(stretch() + std::string(interruption) + '\n' + stretch() + "LINE (1,2) (3,x);");
}

BOOST_AUTO_TEST_CASE(what_changes_the_state_ends_a_block) {
    for (const char* interruption : {"", "VDCINTEGERPREC -2147483647 2147483647;", "LINE (0,0) (70000,0);",
                                     "BEGFIGURE;", "TEXT (0,0) FINAL '\xc3\xa9';", "LINEWIDTH 1 %mg1 nopad%;"}) {
        BOOST_TEST_INFO_SCOPE(interruption);
        check_threads_agree(check_threads_agree(around(interruption), "cgm"), "cgm-text");
    }
}

std::string sheet(int number, std::string_view descriptor = "COLRMODE DIRECT;") {
    const std::string lines = repeated("LINE (1,2) (3,4) (50,60);\n", 20);
    const std::string part =
        aps("p", "grobject", aps_text("name", "1") + '\n', "\nBEGFIGURE;\n" + lines + "ENDFIGURE;\n");
    return fmt::format("BEGPIC '{}';\n{}\nBEGPICBODY;\nVDCINTEGERPREC -2147483648 2147483647;\n{}{}\n{}ENDPIC;\n",
                       number, descriptor, lines, replaced(part, "BEGAPSBODY", "\nBEGAPSBODY"), lines);
}

std::string book_of(const std::vector<std::string>& sheets) {
    return fmt::format("BEGMF 'm'; MFVERSION 4; MFELEMLIST 'VERSION4';\n{}ENDMF;\n", fmt::join(sheets, ""));
}

// Progress is told for each node that is read in the usual way, and once for many blocks.
BOOST_AUTO_TEST_CASE(blocks_span_pictures_groups_and_figures) {
    constexpr std::size_t count = 1200;
    std::string file = book_of(std::vector(count, sheet(1)));
    const std::string content = content_but_declarations(file);
    for (const char* format : {"cgm", "cgm-text"}) {
        std::size_t reports = 0;
        Settings settings{.to = format, .threads = 2};
        settings.on_progress = [&](std::uint64_t /*offset*/) {
            ++reports;
            return true;
        };
        const std::string output = convert_to_memory(Source::memory(file), settings).outputs.at(0);
        check(reports < count * 60 / 2);
        check(content_but_declarations(output) == content);
        file = output;
    }
}

// Each sheet is short, so that it converts without blocks on its own.
BOOST_AUTO_TEST_CASE(a_picture_with_other_modes_is_not_read_in_those_of_its_neighbours) {
    std::vector<std::string> sheets;
    std::string expected;
    for (int number = 0; number < 900; ++number) {
        const bool is_direct = number % 300 < 250;
        sheets.push_back(replaced(sheet(number, is_direct ? "COLRMODE DIRECT;" : "LINEWIDTHMODE ABS;"), "ENDPIC;",
                                  is_direct ? "LINECOLR 1 2 3;\nENDPIC;" : "LINEWIDTH 7;\nLINECOLR 5;\nENDPIC;"));
        const std::string alone = converted(converted(book_of({sheets.back()}), "cgm"), "cgm-text");
        expected += alone.substr(alone.find("  BEGPIC"), alone.find("ENDMF") - alone.find("  BEGPIC"));
    }
    const std::string binary =
        convert_to_memory(Source::memory(book_of(sheets)), {.to = "cgm", .threads = 3}).outputs.at(0);
    const std::string text = convert_to_memory(Source::memory(binary), {.to = "cgm-text", .threads = 3}).outputs.at(0);
    check(text.ends_with(expected + "ENDMF;\n"));
}

BOOST_AUTO_TEST_CASE(a_first_run_that_is_outdated_early_is_given_up) {
    // The first point needs a wider precision than the default.
    const std::string text = picture("LINE (0,0) (70000,0);\n" + repeated(stretch(), 5));
    const auto passings_of = [&](std::uint64_t place) {
        std::size_t count = 0;
        Settings settings{.to = "cgm"};
        settings.on_progress = [&](std::uint64_t offset) {
            count += offset == place ? 1U : 0U;
            return true;
        };
        check_equal(codes_of(convert_to_memory(Source::memory(text), settings)), "precision-widened");
        return count;
    };
    check_equal(passings_of(text.find("LINE")), 2 * passings_of(text.rfind("ENDPIC")));
}

BOOST_AUTO_TEST_CASE(several_files_are_converted_at_once_and_told_in_order) {
    const ScratchFolder folder;
    write_file(folder / "0.cgmt", picture(stretch() + "MESSAGE NOACTION 'a';"));
    for (int number = 1; number < 9; ++number) {
        write_file(folder / fmt::format("{}.cgmt", number), number == 4 ? "?" : book_of({sheet(1), sheet(number)}));
    }
    const ProgramRun one = run_in(folder, "metaglot convert *.cgmt --to svg --into web --threads 1; mv web one");
    const ProgramRun four = run_in(folder, "metaglot convert *.cgmt --to svg --into web --threads 4; diff -r web one");
    check_equal(four.status, 0);
    check_contains(four.err + four.out, "8.cgmt -> web/8-2.svg");
    check_equal(four.err + four.out, one.err + one.out);
}

BOOST_AUTO_TEST_CASE(a_file_appears_only_when_its_turn_to_be_told_has_come) {
    const ScratchFolder folder;
    write_file(folder / "slow.cgmt", picture(repeated(stretch(), 3)));
    write_file(folder / "quick.cgmt", picture("LINE (0,0) (900,900);"));
    const Settings settings{.to = "svg", .threads = 2};
    const OverwriteGuard guard(settings);
    FolderConversion job({folder / "slow.cgmt", folder / "quick.cgmt"}, folder / "web", settings, guard);
    std::vector<bool> has_quick;
    job.run([&](const fs::path&, const Conversion&) { has_quick.push_back(fs::exists(folder / "web/quick.svg")); });
    check(has_quick == std::vector{false, true});
}

BOOST_AUTO_TEST_CASE(a_png_has_the_same_bytes_on_any_number_of_threads) {
    const std::string drawing = picture(
        "LINE (0,0) (1000,100); CHARHEIGHT 80; TEXT (0,9) FINAL 'Pump'; CELLARRAY (800,100) (900,0) (900,100) 2 1 7 (1 "
        "0);",
        "VDCEXT (0,0) (1000,100);");
    for (const std::uint64_t width : {4'000U, 9'200U}) {  // In strips, and in bands.
        const Settings settings{.to = "png", .options = {.width = width}, .threads = 3};
        check(convert_to_memory(Source::memory(drawing), settings).outputs.at(0) ==
              converted(drawing, "png", settings.options));
    }
}

BOOST_AUTO_TEST_CASE(the_jobs_on_folders_give_the_same_on_any_number_of_threads) {
    const ScratchFolder folder;
    fs::create_directory(folder / "old");
    for (int number = 1; number < 9; ++number) {
        write_file(folder / fmt::format("old/{}.cgmt", number),
                   picture(fmt::format("LINE (0,0) (900,900); CHARHEIGHT 90; TEXT (0,9) FINAL 'Pump {}';", number)));
    }
    const auto outcome_with = [&](int jobs) {
        const ProgramRun run =
            run_in(folder, fmt::format("rm -rf new; metaglot migrate old new --to svg -q -j {0} && cat new/*.svg && "
                                       "metaglot migrate --check new -j {0} && metaglot diff old new && "
                                       "metaglot info old -j {0} && metaglot validate old -j {0}",
                                       jobs));
        check_equal(run.status, 0);
        return run.out;
    };
    check_equal(outcome_with(4), outcome_with(1));
}

BOOST_AUTO_TEST_CASE(a_block_that_was_cut_inside_a_string_or_a_comment_is_given_up) {
    const std::string statements = repeated("LINE (0,0) (1,1);\n", 9000);
    check_threads_agree(around("TEXT (0,0) FINAL '" + statements + "';"), "cgm");
    check_threads_agree(around('%' + statements + '%'), "cgm-text");
}

// A cutter that expected a pad after the partition of 5 bytes would take 0x0303 for a length, and then cut the long
// line.
BOOST_AUTO_TEST_CASE(no_block_ends_within_an_element_after_odd_partitions) {
    const std::string line = from_hex("4028 0001 0002 0003 0004");
    const std::string odd = from_hex("403f 8005 0001 0002 00 0003 03 0004");
    const std::string long_line = from_hex("403f 07d0") + repeated(from_hex("4f00"), 1000);
    const std::string start = from_hex("0022 01 'a' 1022 0001 1166 0001 ffff 0001 0062 01 'p' 0080");
    const std::string end = from_hex("00a0 0040");
    const std::string text = check_threads_agree(
        start + repeated(line, 19'629) + odd + long_line + repeated(line, 20'000) + end, "cgm-text");
    check_contains(text, "parts=5,3 endpad");
}

BOOST_AUTO_TEST_CASE(a_directory_in_a_body_counts_from_its_picture_though_a_block_began_that) {
    const std::string listed = "APSDIR UI32 'g' 0;\n" + aps("g", "grobject", "", "LINE (1,2) (3,4);\n") + "ENDPIC;";
    std::vector<std::string> sheets(400, sheet(1));
    sheets.push_back(replaced(sheet(2), "ENDPIC;", repeated("LINE (1,2) (3,4);\n", 9000) + listed));
    const auto directory_of = [](const std::string& book) {
        const std::string nodes = content_of(converted(book, "cgm"));
        const std::size_t start = nodes.find("Directory");
        return nodes.substr(start, nodes.find('\n', start) - start);
    };
    check_equal(directory_of(book_of(sheets)), directory_of(book_of({sheets.back()})));
}

BOOST_AUTO_TEST_CASE(damage_is_reported_at_the_same_place) {
    std::string binary = converted(picture(stretch() + stretch()), "cgm");
    check_threads_agree(binary.substr(0, binary.size() - 1001), "cgm-text");
    check_threads_agree(binary.replace(300'000, 64, 64, '\xee'), "cgm");
}

// The blocks are lines of letters, and a 'd' is dependent.
class Letters final : public ir::BlockReader, public ir::Sink {
public:
    void put(ir::Node& /*node*/) override { BOOST_FAIL("blocks go to branches"); }

    [[nodiscard]] std::size_t cut(std::string_view /*bytes*/, std::size_t wanted) const override { return wanted; }

    std::uint64_t read(std::string_view block, ir::Sink& sink, ir::Context& /*context*/) const override {
        ir::Node node(ir::Text{.text = std::string(1, block.front())});
        if (contains(block, "d")) {
            node.value = ir::BeginPicture{};
        }
        sink.put(node);
        return 1;
    }

    [[nodiscard]] std::unique_ptr<ir::Sink> branch(ir::Output& output, ir::Context& /*context*/) const override {
        return std::make_unique<Writer>(output);
    }

private:
    class Writer final : public ir::Sink {
    public:
        explicit Writer(ir::Output& output) : output_(output) {}
        void put(ir::Node& node) override { output_.write(node.as<ir::Text>()->text); }

    private:
        ir::Output& output_;
    };
};

BOOST_AUTO_TEST_CASE(blocks_are_joined_in_order_up_to_the_first_that_is_given_up) {
    constexpr std::size_t block = 65536;
    const std::string letters = repeated("abc", 50);
    std::string bytes;
    for (const char letter : letters + "dabc") {
        bytes.append(block, letter);
    }
    ir::MemorySource source(bytes);
    ir::Input input(source);
    ir::MemorySink file;
    ir::Output output(file);
    const ir::Options options;
    ir::Diagnostics diagnostics;
    LookAhead look_ahead;
    const ir::Context context{options, diagnostics, look_ahead};
    const Settings settings{.threads = 4};
    const Letters format;

    check_equal(BlockThreads({format, output, context, look_ahead, settings}).convert(input, format), letters.size());
    output.flush();
    check_equal(file.files().front(), letters);
    check_equal(input.offset(), letters.size() * block);
}

BOOST_AUTO_TEST_CASE(a_failed_write_on_any_thread_fails_the_job) {
    const ScratchFolder folder;
    write_file(folder / "in.cgmt", picture(repeated(stretch(), 4)));
    const ProgramRun run = run_in(folder, "ulimit -f 800; metaglot convert in.cgmt out.cgmt --threads 3");
    check_equal(run.status, 2);
    check_contains(run.err, "cannot-write");
    check(!fs::exists(folder / "out.cgmt"));
    check_contains(run_in(folder, "metaglot convert in.cgmt out.cgm --threads 0").err, "from 1 to 1024");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace metaglot::test
