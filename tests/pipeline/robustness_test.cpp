// Input that is broken, or that asks for too much.
#include <random>

#include "metaglot/pipeline/metaglot.hpp"
#include "metaglot/tests/support/checks.hpp"
#include "metaglot/tests/support/lowering.hpp"

namespace metaglot::test {
BOOST_AUTO_TEST_SUITE(robustness_suite)

void check_survives(const std::string& file) {
    const ir::Options options{.limits = {.nodes = 50'000, .cells = 50'000}};
    for (const ir::Format& format : known_formats()) {
        const MemoryConversion result = conversion(file, format.name, options);
        check_lacks(codes_of(result), "internal-error");
        check(result.outputs.empty() == (result.status == Status::failed));
    }
    check_lacks(codes_of(validate(Source::memory(file), {.options = options})), "internal-error");
    check_lacks(codes_of(verify(Source::memory(file), {.to = "pic", .options = options})), "internal-error");
}

BOOST_AUTO_TEST_CASE(cut_and_altered_samples_break_nothing) {
    std::mt19937 random(8632);  // NOLINT(cert-msc32-c,cert-msc51-cpp): the test must repeat.
    for (const fs::path& path : corpus_files()) {
        for (int trial = 0; trial < 4 && fs::file_size(path) < 20'000; ++trial) {
            BOOST_TEST_INFO_SCOPE(path.filename().string() + ", trial " + std::to_string(trial));
            std::string file = read_file(path);
            for (int change = 0; change < 8; ++change) {
                file[random() % file.size()] = file[random() % file.size()];
            }
            check_survives(trial % 2 == 0 ? file : file.substr(0, random() % file.size()));
        }
    }
}

BOOST_AUTO_TEST_CASE(a_truncated_file_gives_a_whole_one) {
    for (const char* name : {"flanged-bearing.cgm", "flanged-bearing.cgmt", "schematic.arf", "all-blocks.pic"}) {
        const MemoryConversion result = conversion(corpus(name).substr(0, corpus(name).size() * 3 / 4), "cgm");
        check_equal(result.status, Status::found);
        check(diagnostic_of(result, "truncated").position.value().offset > 0);
        check_equal(codes_of(validate(Source::memory(result.outputs.at(0)))), "");
    }
}

BOOST_AUTO_TEST_CASE(a_malformed_element_is_kept_where_it_does_no_harm) {
    const std::string sound = converted(picture("LINE (1,2) (3,4); CIRCLE (5,6) 7;"), "cgm");
    const std::string cgm = replaced(sound, from_hex("4186 0005 0006 0007"), from_hex("4182 'xy'"));
    const std::string pic = segment("p", block("VDCX", floats({0, 9, 0, 9})), "", block("ATOM", "CIRCxy"));
    for (const auto& [file, format] : {std::pair(cgm, "cgm"), {cgm, "cgm-text"}, {pic, "pic"}}) {
        const MemoryConversion result = conversion(file, format);
        check_equal(codes_of(result), "malformed-element");
        check_equal(codes_of(validate(Source::memory(result.outputs.at(0)))), "");
        check(contains(result.outputs.at(0), "xy") || contains(result.outputs.at(0), "data=7879"));
    }
}

// Each of these is the essence of an input that fuzzing found.
BOOST_AUTO_TEST_CASE(findings_of_the_fuzzers_stay_fixed) {
    check_survives(picture("", "ENDAPS;"));
    check_survives(picture("INTSTYLE GEOPAT; BEGFIGURE; RECT (0,0) (9,9);", "GEOPATDEF 1 5 (0,0) (3,3);"));
    check_survives(picture("ENDMFDEFAULTS; LINE (0,0) (1,1);"));
    check_survives(picture("") + "ENDMF; BEGPIC 'stray'; BEGPICBODY; ENDTILEARRAY;");
}

BOOST_AUTO_TEST_CASE(each_limit_refuses_and_names_its_flag) {
    std::string doubling;
    for (int level = 2; level <= 60; ++level) {
        doubling.append("ARF_BEGSTRUCT ")
            .append(std::to_string(level))
            .append(";")
            .append(repeated("ARF_EXECUTESTRUCT " + std::to_string(level + 1) + ";", 2))
            .append("ARF_ENDSTRUCT;");
    }
    std::string nested;
    for (int level = 0; level < 2000; ++level) {
        nested = segment("s", "", nested, "");
    }
    const std::string huge = "VDCEXT (0,0) (2000000000,2000000000); LINEWIDTHMODE ABS;";
    const std::vector<std::pair<std::string, std::string>> cases{
        {archive("ARF_EXECUTESTRUCT 2;", doubling + "ARF_BEGSTRUCT 61; ARF_LINE (0 0) (1 1); ARF_ENDSTRUCT;"),
         "--max-nodes"},
        {picture("CELLARRAY (0,0) (1,1) (1,0) 2000000000 2000000000 255 1;"), "--max-cells"},
        {archive("ARF_CELLARRAY (0 0) (1 1) 2000000000 2000000000 1;"), "--max-cells"},
        {picture(repeated("BEGAPS 'a' 'b' STLIST; BEGAPSBODY;", 100'000)), "--max-nesting"},
        {nested, "--max-nesting"},
        {picture("LINETYPE -1; LINE (0,0) (2000000000,0);", huge + "LINEEDGETYPEDEF -1 1 1 1;"), "--max-nodes"},
        {picture("INTSTYLE HATCH; HATCHINDEX -1; RECT (0,0) (2000000000,2000000000);",
                 huge + "HATCHSTYLEDEF -1 PARALLEL 1 0 0 1 1 1 1 1;"),
         "--max-nodes"}};
    for (const auto& [file, flag] : cases) {
        check_contains(
            diagnostic_of(conversion(file, file.starts_with("PICT") ? "svg" : "pic"), "limit-exceeded").message, flag);
    }
}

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
