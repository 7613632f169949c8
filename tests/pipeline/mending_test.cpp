// What is rescued from a corrupted file has a valid structure, and nothing that the damage made up.
#include "metaglot/pipeline/validate.hpp"
#include "metaglot/tests/support/checks.hpp"
#include "metaglot/tests/support/conversions.hpp"

namespace metaglot::test {
BOOST_AUTO_TEST_SUITE(mending_suite)

std::string rescued(const std::string& file) {
    const MemoryConversion result = conversion(file, "cgm-text");
    check_equal(result.status, Status::found);
    check_equal(codes_of(validate(Source::memory(result.outputs.at(0)))), "");
    return squeezed(without_comments(result.outputs.at(0)));
}

BOOST_AUTO_TEST_CASE(whichever_statements_are_lost_the_rest_is_valid) {
    const std::vector<std::string> statements{"MFVERSION 4;",
                                              "MFELEMLIST 'VERSION4';",
                                              "BEGPIC 'a';",
                                              "VDCEXT (0,0) (9,9);",
                                              "BEGPICBODY;",
                                              "BEGAPS 'g' 'grobject' STLIST;",
                                              "APSATTR 'name' '14 1 \"n\"';",
                                              "BEGAPSBODY;",
                                              "BEGFIGURE;",
                                              "RECT (1,1) (2,2);",
                                              "ENDFIGURE;",
                                              "BEGFIGURE;",
                                              "RECT (3,3) (4,4);",
                                              "ENDFIGURE;",
                                              "ENDAPS;",
                                              "BEGSEG 1;",
                                              "RECT (5,5) (6,6);",
                                              "ENDSEG;",
                                              "ENDPIC;",
                                              "BEGPIC 'b';",
                                              "VDCEXT (0,0) (8,8);",
                                              "BEGPICBODY;",
                                              "RECT (7,7) (8,8);",
                                              "ENDPIC;"};
    for (std::size_t first = 0; first < statements.size(); ++first) {
        for (std::size_t count = 1; count <= 4; ++count) {
            std::string file = "BEGMF 'm';\n";
            for (std::size_t place = 0; place < statements.size(); ++place) {
                file += place >= first && place < first + count ? "###;\n" : statements[place] + '\n';
            }
            BOOST_TEST_INFO_SCOPE(file);
            check_equal(occurrences(rescued(file + "ENDMF;"), "RECT"), occurrences(file, "RECT"));
        }
    }
}

BOOST_AUTO_TEST_CASE(pictures_stay_apart_when_the_delimiters_between_them_are_lost) {
    check_contains(rescued("BEGMF 'm'; MFVERSION 1; MFELEMLIST 'DRAWINGPLUS'; BEGPIC 'a'; BEGPICBODY;"
                           "LINE (0,0) (1,1); ###; BEGPICBODY; LINE (2,2) (3,3); ENDPIC; ENDMF;"),
                   "LINE (0,0) (1,1); ENDPIC; BEGPIC ''; BEGPICBODY; LINE (2,2) (3,3);");
}

BOOST_AUTO_TEST_CASE(a_structure_that_lost_its_start_is_still_drawn) {
    const std::string file =
        "ARF_BEGARF 'a'; ###; ARF_BEGSTRUCT 1; ARF_EXECUTESTRUCT 2; ARF_ENDSTRUCT;"
        "###; ARF_LINE (0 0) (0.25 1); ARF_ENDSTRUCT; ARF_ENDARF;";
    check_contains(rescued(file), "LINE (0.0,0.0) (0.25,1.0)");
    check_equal(codes_of(validate(Source::memory(converted(file, "phigs")))), "");
}

// Twelve lines in 32-bit coordinates on each side of the damage.
std::string around(const std::string& damage) {
    const std::string lines = repeated("4030 00000001 00000002 00000003 00000004 ", 12);
    return binary_metafile("1166 0001 ffff 0001 0061 0000 0080 3022 0020" + lines + damage + lines + "00a0");
}

BOOST_AUTO_TEST_CASE(damage_that_looks_like_a_new_metafile_does_not_reset_the_precisions) {
    check_equal(occurrences(rescued(around("0024 'text'")), "LINE (1,2) (3,4)"), 24);
}

BOOST_AUTO_TEST_CASE(an_odd_element_at_either_edge_of_a_gap_is_part_of_the_damage) {
    for (const char* damage : {"3026 0010 abcd abcd f7df 7000", "f7df 7000 3026 0010 abcd abcd"}) {
        BOOST_TEST_INFO_SCOPE(damage);
        check_equal(occurrences(rescued(around(damage)), "LINE (1,2) (3,4)"), 24);
    }
}

BOOST_AUTO_TEST_CASE(the_inside_of_an_element_that_was_cut_is_not_taken_for_elements) {
    const std::string whole = around("403f 0400" + repeated(" 5062 0001", 256));
    check_lacks(rescued(whole.substr(0, whole.size() - 500)), "LINEWIDTH");
}

BOOST_AUTO_TEST_CASE(small_coordinates_are_not_taken_for_delimiters) {
    const std::string text = rescued(around("f7df 7000" + repeated(" 00c2 0100", 40) + "abcd"));
    check_lacks(text, "BEGSEG");
    check_equal(occurrences(text, "LINE (1,2) (3,4)"), 24);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace metaglot::test
