// Input that asks for too much.
#include "metaglot/pipeline/metaglot.hpp"
#include "metaglot/tests/support/checks.hpp"
#include "metaglot/tests/support/lowering.hpp"

namespace metaglot::test {
BOOST_AUTO_TEST_SUITE(limits_suite)

constexpr const char* huge_page = "VDCEXT (0,0) (2000000000,2000000000); LINEWIDTHMODE ABS;";

std::string refusal_of(const Outcome& outcome) {
    return diagnostic_of(outcome, "limit-exceeded").message;
}

std::string doubling_structures() {
    std::string structures;
    for (int level = 2; level <= 60; ++level) {
        const std::string call = "ARF_EXECUTESTRUCT " + std::to_string(level + 1) + ";";
        structures.append("ARF_BEGSTRUCT " + std::to_string(level) + ";")
            .append(repeated(call, 2))
            .append("ARF_ENDSTRUCT;");
    }
    return archive("ARF_EXECUTESTRUCT 2;", structures + "ARF_BEGSTRUCT 61; ARF_LINE (0 0) (1 1); ARF_ENDSTRUCT;");
}

// The colour table changes between the copies, so that no two are alike.
std::string doubling_segments() {
    std::string segments = "BEGSEG 1; LINE (0,0) (1,1); ENDSEG;";
    for (int level = 2; level <= 60; ++level) {
        segments.append("BEGSEG " + std::to_string(level) + ";");
        for (const char* colour : {"1 2 3;", "4 5 6;"}) {
            segments.append("COPYSEG " + std::to_string(level - 1) + " 1 0 0 1 0 0 NO; COLRTABLE 2 ").append(colour);
        }
        segments.append("ENDSEG;");
    }
    return picture(segments);
}

std::string nested_pic_segments(int levels) {
    std::string nested;
    for (int level = 0; level < levels; ++level) {
        nested = segment("s", "", nested, "");
    }
    return nested;
}

BOOST_AUTO_TEST_CASE(every_job_refuses_and_names_the_flag) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {doubling_structures(), "--max-nodes"},
        {doubling_segments(), "--max-nodes"},
        {picture("CELLARRAY (0,0) (1,1) (1,0) 2000000000 2000000000 255 1;"), "--max-cells"},
        {archive("ARF_CELLARRAY (0 0) (1 1) 2000000000 2000000000 1;"), "--max-cells"},
        {picture(repeated("BEGAPS 'a' 'b' STLIST; BEGAPSBODY;", 100'000)), "--max-nesting"},
        {nested_pic_segments(2000), "--max-nesting"}};
    for (const auto& [file, flag] : cases) {
        const Source source = Source::memory(file);
        check_contains(refusal_of(conversion(file, "svg")), flag);
        check_contains(refusal_of(inspect(source)), flag);
        check_contains(refusal_of(validate(source)), flag);
        check_contains(refusal_of(verify(source)), flag);
        check_contains(refusal_of(compare(source, source)), flag);
    }
}

BOOST_AUTO_TEST_CASE(what_lowering_would_make_is_counted_beforehand) {
    // Each line and each rectangle is within the limit by itself.
    const std::string dashes = picture("LINETYPE -1;" + repeated("LINE (0,0) (2000000000,0);", 3),
                                       huge_page + std::string("LINEEDGETYPEDEF -1 50 1 1;"));
    const std::string hatch =
        picture("INTSTYLE HATCH; HATCHINDEX -1;" + repeated("RECT (0,0) (2000000000,2000000000);", 3),
                huge_page + std::string("HATCHSTYLEDEF -1 PARALLEL 1 0 0 1 25 1 1 1;"));
    check_contains(refusal_of(conversion(dashes, "pic")), "--max-nodes");
    check_contains(refusal_of(conversion(hatch, "pic")), "--max-nodes");
    const std::string tiles = picture("BEGTILEARRAY (0,0) 0 270 1 4 1 1073741824 1 1 0 4000000000 1 1; ENDTILEARRAY;");
    check_contains(refusal_of(conversion(tiles, "svg")), "--max-cells");
    const std::string groups = archive(repeated(R"(ARF_APPLDATA 'metaglot 1 group "a" "b"';)", 300));
    check_contains(refusal_of(conversion(groups, "svg")), "--max-nesting");
}

BOOST_AUTO_TEST_CASE(a_large_expansion_within_the_limit_is_made_whole) {
    const std::string file = picture("LINETYPE -1; LINE (0,0) (600000,0); LINE (0,9) (600000,9);",
                                     huge_page + std::string("LINEEDGETYPEDEF -1 10 1 1;"));
    std::size_t dashes = 0;
    for (const ir::Node& node : nodes_after(file, "expand-dashes", "pic")) {
        dashes += node.is<ir::DisjointLines>() ? node.as<ir::DisjointLines>()->points.size() / 2 : 0;
    }
    check_equal(dashes, 120'000);
}

BOOST_AUTO_TEST_CASE(a_run_that_only_counts_does_not_fit_the_page) {
    const std::string segment = "BEGSEG 1; LINETYPE 5;" + repeated("LINECOLR 1;", 2000) + "LINE (0,0) (1,1); ENDSEG;";
    const std::string copy = "COPYSEG 1 1 0 0 1 0 0 NO;";
    const std::string body = repeated("COLRTABLE 2 1 1 1;" + copy + "COLRTABLE 2 2 2 2;" + copy, 40) +
                             "COLRTABLE 2 3 3 3; COPYSEG 1 10000000 0 0 10000000 0 0 NO;";
    const std::string file = replaced(picture(body), "BEGPIC ", segment + "BEGPIC ");
    check_equal(conversion(file, "phigs", {.fit_page = true}).status, Status::done);
}

BOOST_AUTO_TEST_CASE(a_raised_limit_does_not_overflow_the_stack) {
    const ir::Options deep{.limits = {.nesting = 1'000'000}};
    check_contains(refusal_of(conversion(nested_pic_segments(2100), "pic", deep)), "2048 deep");
    const std::string groups = repeated("BEGAPS 'a' 'b' STLIST; BEGAPSBODY;", 3000) + repeated("ENDAPS;", 3000);
    check_equal(conversion(picture(groups), "svg", deep).status, Status::done);
}

// The sanitizers make every frame several times as large.
#ifndef METAGLOT_SANITIZED
BOOST_AUTO_TEST_CASE(instances_are_drawn_as_deep_as_the_stack_allows) {
    const ir::Options deep{.limits = {.nesting = 1'000'000}};
    const auto chain = [](int levels) {
        std::string structures;
        for (int level = 2; level < levels; ++level) {
            structures.append("ARF_BEGSTRUCT " + std::to_string(level))
                .append("; ARF_EXECUTESTRUCT " + std::to_string(level + 1))
                .append("; ARF_ENDSTRUCT;");
        }
        structures.append("ARF_BEGSTRUCT " + std::to_string(levels)).append("; ARF_LINE (0 0) (1 1); ARF_ENDSTRUCT;");
        return archive("ARF_EXECUTESTRUCT 2;", structures);
    };
    for (const char* format : {"cgm", "pic", "phigs"}) {
        check_contains(converted(converted(chain(510), format, deep), "svg", deep), "<path");
    }
    check_contains(refusal_of(conversion(chain(5000), "svg", deep)), "512 deep");
}
#endif

BOOST_AUTO_TEST_CASE(an_endless_gzip_is_refused) {
    const ScratchFolder folder;
    const ProgramRun run = run_in(
        folder, "(echo \"BEGMF 'a';\"; yes '') | gzip -1 | metaglot convert - out.cgm --max-gunzip 4M; echo $?; ls");
    check_contains(run.err, "--max-gunzip");
    check(run.out.starts_with("2\n"));
    check_lacks(run.out, "out.cgm");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace metaglot::test
