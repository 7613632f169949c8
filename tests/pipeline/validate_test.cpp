#include "metaglot/pipeline/validate.hpp"

#include "metaglot/tests/support/checks.hpp"
#include "metaglot/tests/support/lowering.hpp"

namespace metaglot::test {
BOOST_AUTO_TEST_SUITE(validate_suite)

void check_rules(const std::vector<std::pair<std::string, std::string>>& cases) {
    for (const auto& [file, codes] : cases) {
        BOOST_TEST_INFO_SCOPE(file);
        check_equal(codes_of(validate(Source::memory(file))), codes);
    }
}

BOOST_AUTO_TEST_CASE(each_rule_of_cgm_can_be_broken) {
    check_rules(
        {{picture("LINE (0,0) (1,1);"), ""},
         {picture("", "LINE (0,0) (1,1);"), "wrong-order"},
         {picture("FONTLIST 'a'; VDCEXT (0,0) (1,1);"), "wrong-order wrong-order"},
         {picture("ENDFIGURE;"), "wrong-nesting"},
         {picture("BEGSEG 1; BEGFIGURE; ENDSEG;"), "wrong-nesting"},
         {replaced(picture("LINECAP 2 2;"), "MFVERSION 4", "MFVERSION 1"), "wrong-version"},
         {replaced(picture("LINECAP 2 2;"), "'VERSION4'", "'DRAWINGPLUS'"), "unlisted-element"},
         {replaced(picture(""), "MFVERSION 4;", ""), "missing-element"},
         {replaced(picture(""), "BEGPICBODY;", ""), "missing-element"},
         {picture("CIRCLE (0,0) -1; LINE (0,0); LINETYPE 0; CHARHEIGHT -1;"),
          "out-of-range out-of-range out-of-range out-of-range"},
         {picture("LINE (0,0) (40000,0);"), "beyond-precision"},
         {picture("LINECOLR 64; LINECOLR 65;"), "colour-index-too-high colour-index-too-high"},
         {picture("TEXT (0,0) NOTFINAL 'a';"), "unfinished-text"},
         {picture("APNDTEXT FINAL 'a';"), "unfinished-text"},
         {replaced(picture("TEXTFONTINDEX 2;"), "BEGPIC ", "FONTLIST 'a'; BEGPIC "), "undefined-reference"},
         {picture("COPYSEG 1 1.0 0.0 0.0 1.0 0 0 NO; PROTREGION 1 2;"), "undefined-reference undefined-reference"},
         {picture("BEGSEG 1; ENDSEG; BEGSEG 1; ENDSEG;"), "duplicate-id"},
         {replaced(picture(""), "BEGPIC ", "PICDIR UI32 'p' 2 0; BEGPIC "), "wrong-offset"},
         {picture("BEGAPS 'a' 'b' STLIST; BEGAPSBODY; ENDAPS;", "APSDIR UI32 'a' 2;"), "wrong-offset"},
         {picture("CLIP OFF\nLINE (0,0) (1,1);"), "missing-terminator"}});
    check_equal(validate(Source::memory(picture("CIRCLE (0,0) -1;"))).diagnostics.at(0).clause, "ISO/IEC 8632-3, 8.6");
}

BOOST_AUTO_TEST_CASE(the_directories_that_we_write_are_valid) {
    const std::string file = replaced(picture("BEGAPS 'a' 'b' STLIST; BEGAPSBODY; ENDAPS;", "APSDIR UI32 'a' 2;"),
                                      "BEGPIC ", "PICDIR UI32 'p' 2 0; BEGPIC ");
    check_rules({{converted(file, "cgm"), ""}, {converted(repeated(file, 2), "cgm-text"), ""}});
}

BOOST_AUTO_TEST_CASE(what_phigs_allows_and_cgm_does_not_is_written_validly) {
    const std::string file = archive(
        "ARF_LINE (0.5 0.5); ARF_LINE; ARF_FILLAREA (0 0) (1 1);"
        "ARF_LMODELTRAN ((1 0 0) (0 0 0) (0 0 1)) REPLACE; ARF_TEXT (0 0) 'flat';");
    const MemoryConversion result = conversion(file, "cgm-text");
    check_equal(codes_of(result), "element-dropped hidden-content-dropped");
    check_contains(result.outputs.at(0), "LINE (0.5,0.5) (0.5,0.5);");
    check_rules({{file, ""}, {result.outputs.at(0), ""}});
}

BOOST_AUTO_TEST_CASE(each_rule_of_phigs_can_be_broken) {
    check_rules(
        {{archive(""), ""},
         {archive("ARF_ARFDESC 'late';", "ARF_LABEL 1;"), "wrong-order wrong-order"},
         {replaced(archive(""), "ARF_ARFVERSION 1;", ""), "missing-element"},
         {archive("", "ARF_BEGSTRUCT 1; ARF_ENDSTRUCT;"), "duplicate-id"},
         {archive("ARF_EXECUTESTRUCT 9; ARF_EXECUTESTRUCT 1;"), "undefined-reference cycle"},
         {archive("ARF_EXECUTESTRUCT 1;", "ARF_BEGSTRUCT 2; ARF_EXECUTESTRUCT 2; ARF_ENDSTRUCT;"), "cycle cycle"},
         {archive("ARF_CELLARRAY (0 0) (1 1) 2 2 1 2 3;"), "wrong-list-size"},
         {archive("ARF_TRISETDATA NONE NONE COORD (((0 0))) (((0 1 2)));"), "wrong-list-size"},
         {archive("ARF_NURBCURVE 2 (0 1 0 1) 0 1 NONRATIONAL (0 0 0) (1 1 0);"), "wrong-knots"},
         {archive("ARF_NURBSURF 2 2 (0 0 1 1) (0 0 1 1) NONRATIONAL (0 0 0);"), "wrong-knots"},
         {archive("ARF_CHARUPVEC (0 0);"), "out-of-range"}});
}

BOOST_AUTO_TEST_CASE(each_rule_of_pic_can_be_broken) {
    const std::string page = block("VDCX", floats({0, 9, 0, 9}));
    const std::string line = block("ATOM", from_hex("'LINE' 00010000 '____' 'WIDE' 00000000") + floats({0, 0, 1, 1}));
    const std::string plain = segment("p", page, "", "");
    check_rules({{segment("p", page + block("SET ", "WIDEREAL" + floats({1})), "", line), ""},
                 {segment("p", page, "", line), "undefined-variable"},
                 {segment("p", page + block("SET ", "WIDEENUM____"), "", line), "undefined-variable"},
                 {segment("p", page, "", segment("late", "", "", "")), "wrong-order"},
                 {segment("p", page, "", reference("LSEG", "none")), "missing-segment"},
                 {segment("p", page, "", block("ATOM", "CIRC")), "malformed-element"},
                 {plain + from_hex("'CMNT' 00000002 'a' 00"), "stray-bytes"},
                 {plain + plain, "duplicate-name"}});
}

BOOST_AUTO_TEST_CASE(a_cycle_in_pic_hides_no_later_fault) {
    const auto looping = [](const std::string& name) {
        return segment(name, "", "", repeated(reference("GSEG", name), 9));
    };
    const std::string body = reference("GSEG", "a") + reference("GSEG", "b") + reference("LSEG", "none");
    check_rules({{looping("a") + looping("b") + segment("p", block("VDCX", floats({0, 9, 0, 9})), "", body),
                  "cycle cycle missing-segment"}});
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace metaglot::test
