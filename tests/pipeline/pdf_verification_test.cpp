#include <string>
#include <vector>

#include "metaglot/ir/geometry/geometry.hpp"
#include "metaglot/pipeline/judging/blemishes.hpp"
#include "metaglot/pipeline/judging/judged_comparison.hpp"
#include "metaglot/tests/support/checks.hpp"
#include "metaglot/tests/support/programs.hpp"

namespace metaglot::test {
BOOST_AUTO_TEST_SUITE(pdf_verification_suite, *needs("pdftocairo"))

constexpr std::string_view thin_line = "LINEWIDTH 0; LINE (100,500) (130,510);";
constexpr std::string_view crossing_line = "LINEWIDTH 1; LINE (480,180) (520,220);";
constexpr std::string_view callout = "TEXT (700,600) FINAL '7';";
constexpr std::string_view photograph = "CELLARRAY (770,230) (830,170) (830,230) 2 2 255 (2 3) (4 5);";

// A sheet of 250 by 175 mm.
std::string plate_with_everything() {
    return "BEGMF 'plate'; MFVERSION 1; MFELEMLIST 'DRAWINGPLUS'; BEGPIC 'one'; SCALEMODE METRIC 0.25;"
           "LINEWIDTHMODE ABS; VDCEXT (0,0) (1000,700); BEGPICBODY;"
           "COLRTABLE 2 255 0 0  0 160 0  0 0 255  200 200 0  220 220 220;"
           "INTSTYLE SOLID; FILLCOLR 6; RECT (470,170) (530,230); INTSTYLE HATCH; FILLCOLR 1; RECT (160,160) (240,240);"
           "LINEWIDTH 3; LINE (50,50) (950,50) (950,650); CHARHEIGHT 10; TEXT (100,600) FINAL 'Pump 17';" +
           std::string(thin_line) + std::string(crossing_line) + std::string(callout) + std::string(photograph) +
           "ENDPIC; ENDMF;";
}

Comparison compared_with_pdf(const std::string& source, const std::string& pdf) {
    Settings settings;
    settings.to = "pdf";
    Document document(Source::memory(source), settings);
    io::File file = io::File::scratch();
    file.write(pdf);
    return judging::compare_by_judge(document, file, ir::Diagnostics());
}

BOOST_AUTO_TEST_CASE(a_pdf_that_lacks_or_changes_one_thing_is_noticed) {
    struct Mutation {
        std::string_view before;
        std::string_view after;
        ir::Point place;
    };
    const std::string source = plate_with_everything();
    check_equal(compared_with_pdf(source, converted(source, "pdf")).verdict, Verdict::same_picture);
    for (const auto& [before, after, place] : std::vector<Mutation>{{thin_line, "", {115, 505}},
                                                                    {crossing_line, "", {500, 200}},
                                                                    {callout, "", {704, 606}},
                                                                    {photograph, "", {800, 200}},
                                                                    {"FILLCOLR 6", "FILLCOLR 5", {480, 220}},
                                                                    {"INTSTYLE HATCH", "INTSTYLE EMPTY", {200, 200}},
                                                                    {"ENDPIC", "LINE (9,9) (39,9); ENDPIC", {20, 9}}}) {
        BOOST_TEST_INFO_SCOPE(before);
        const Comparison comparison = compared_with_pdf(source, converted(replaced(source, before, after), "pdf"));
        check_equal(comparison.verdict, Verdict::different);
        check_equal(comparison.unannounced_count, comparison.difference_count);
        check(ir::Box::around(comparison.areas.at(0).area).grown(3).contains({place, place}));
    }
}

BOOST_AUTO_TEST_CASE(a_label_that_shows_but_cannot_be_extracted_is_noticed) {
    const std::string source = plate_with_everything();
    ir::Options outlined;
    outlined.outline_text = true;
    const Comparison comparison = compared_with_pdf(source, converted(source, "pdf", outlined));
    check_equal(comparison.difference_count, 2);
    check_equal(comparison.differences.at(0).description, "page 1 has no text \"Pump 17\" that poppler can extract");
    check_equal(comparison.differences.at(0).first.value().element, "TEXT");
}

BOOST_AUTO_TEST_CASE(a_missing_page_is_noticed) {
    const std::string source = plate_with_everything();
    BOOST_CHECK_THROW(compared_with_pdf(source + source, converted(source, "pdf")), ir::Error);
}

BOOST_AUTO_TEST_CASE(verify_says_what_it_compared) {
    const ScratchFolder folder;
    // The second sheet is beyond 200 inches, and the third is centred on A4.
    const std::string plate = plate_with_everything();
    write_file(folder / "-a",
               plate + replaced(plate, "METRIC 0.25", "METRIC 9") + replaced(plate, "METRIC", "ABSTRACT"));
    const ProgramRun run = run_in(folder, "metaglot verify --via pdf -- -a");
    check_equal(run.out, "-a: same picture (compared: 3 pages as poppler draws them, and the text of 6 labels)\n");
    check_equal(run.status, 0);
}

struct WithPlateToMigrate {
    WithPlateToMigrate() {
        fs::create_directory(folder / "old");
        fs::create_directory(folder / "bin");
        write_file(folder / "old/a.cgmt", plate_with_everything());
    }

    void add_program(const std::string& name, const std::string& script) const {
        write_file(folder / "bin" / name, "#!/bin/sh\n" + script + '\n');
        fs::permissions(folder / "bin" / name, fs::perms::owner_all);
    }

    [[nodiscard]] std::string manifest() const { return read_file(folder / "new/metaglot-manifest.jsonl"); }

    ScratchFolder folder;
};

BOOST_FIXTURE_TEST_CASE(without_poppler_a_migration_says_so_and_catches_up_later, WithPlateToMigrate) {
    const ProgramRun refused = run_in(folder, "PATH=$PWD/bin " METAGLOT_PROGRAM " verify --via pdf old/a.cgmt");
    check_equal(refused.status, 2);
    check_contains(refused.err, "install poppler-utils");

    const ProgramRun first = run_in(folder, "PATH=$PWD/bin " METAGLOT_PROGRAM " migrate old new --to pdf");
    check_equal(first.status, 0);
    check_contains(first.out, "install poppler-utils");
    check_contains(manifest(), R"("verdict":"form only")");

    check_equal(run_in(folder, "metaglot migrate old new --to pdf").status, 0);
    check_contains(manifest(), R"("verdict":"same picture")");
    check_contains(manifest(), "1 page as poppler draws it, and the text of 2 labels");
}

BOOST_FIXTURE_TEST_CASE(a_migration_does_not_pass_what_the_judge_does_not_show, WithPlateToMigrate) {
    const std::string command = "rm -rf new; PATH=$PWD/bin:$PATH " METAGLOT_PROGRAM " migrate old new --to pdf";
    add_program("pdftotext", R"(printf 'Pump 17\f')");
    check_equal(run_in(folder, command).status, 1);
    check_contains(manifest(), R"("status":"unverified")");
    check_contains(manifest(), R"(has no text \"7\")");

    add_program("pdftocairo", "echo Out of memory >&2; exit 1");
    check_equal(run_in(folder, command).status, 1);
    check_contains(manifest(), "pdftocairo failed: Out of memory");
}

BOOST_AUTO_TEST_CASE(a_page_has_no_more_hotspots_than_poppler_opens, *needs("pdftoppm")) {
    std::string body;
    for (int number = 0; number < 10'005; ++number) {
        const std::string link = number < 10'000 ? "" : "APSATTR 'linkuri' \"14 3 'https://example.org/' '' ''\";";
        body +=
            aps("p" + std::to_string(number), "grobject", aps_text("screentip", "Part") + link, "RECT 9 9 900 900;");
    }
    const MemoryConversion result = conversion(picture(body), "pdf");
    check_equal(diagnostic_of(result, "link-dropped").count, 5);
    check_equal(occurrences(result.outputs.at(0), "/Subtype/Link"), 10'000);
    check_equal(occurrences(result.outputs.at(0), "/S/URI"), 5);
    check_equal(verify(Source::memory(picture(body)), {.to = "pdf"}).verdict, Verdict::same_picture);
}

BOOST_AUTO_TEST_CASE(dense_thin_lines_and_many_small_labels_are_no_difference, *needs("pdftoppm")) {
    std::string body = "LINEWIDTH 0.1; CHARHEIGHT 1;";
    for (int number = 0; number < 2000; ++number) {
        body += fmt::format("LINE ({0},0) (500,99); TEXT ({1},{2}) FINAL '{3:030}';", number / 2, number % 10 * 100,
                            200 + number / 10 * 3, number);
    }
    check_equal(verify(Source::memory(picture(body)), {.to = "pdf"}).verdict, Verdict::same_picture);
}

BOOST_AUTO_TEST_CASE(a_blemish_counts_only_where_the_other_renderer_has_one) {
    const auto blemish_at = [](double x) { return judging::Blemish{ir::Box::around({{x, 0}, {x + 1, 20}}), 20}; };
    const std::vector<judging::Blemish> confirmed =
        judging::confirmed_by({blemish_at(10), blemish_at(50)}, {blemish_at(52), blemish_at(90)});
    check_equal(confirmed.size(), 1);
    check_equal(confirmed.at(0).area.low.x, 50);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace metaglot::test
