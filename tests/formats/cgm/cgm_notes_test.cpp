// Binary files that make unusual choices, or break rules, still come back byte for byte.
#include "metaglot/tests/support/checks.hpp"

namespace metaglot::test {
BOOST_AUTO_TEST_SUITE(cgm_notes_suite)

struct Oddity {
    std::string hex;
    std::string text;
    std::string codes;
};

const std::string cell_corners = "0000 0000 0001 0001 0001 0000";

// The texts are what version 1 of the notes looks like. Files with them exist, so they must always be read.
BOOST_AUTO_TEST_CASE(each_oddity_has_its_note) {
    const std::vector<Oddity> oddities{
        {"0000", "%mg1 noop%", ""},
        {"0000 0000 0000", "%mg1 filler data=00*6%", ""},
        {"0003 AABBCC 00", "%mg1 noop data=AABBCC%", ""},
        {"505F 0002 0001", "LINETYPE 1 %mg1 long%;", ""},
        {"5081 01 FF", "LINECOLR 1 %mg1 pad=FF%;", ""},
        {"403F 8001 00 00 0003 010002 00", "LINE (1,2) %mg1 parts=1,3%;", ""},
        {"403F 8001 00 0003 010002 00", "LINE (1,2) %mg1 parts=1,3 tight%;", ""},
        {"403F 8001 00 0003 010002", "LINE (1,2) %mg1 parts=1,3 endpad%;", ""},
        {"105F 8001 02 0002 'ab' 00", "MFDESC 'ab' %mg1 parts=1,2 endpad%;", ""},
        {"1044 FF0001'a'", "MFDESC 'a' %mg1 longstr%;", ""},
        {"11A6 01'a' FF0001'b'", "FONTLIST 'a', 'b' %mg1 longstr=2%;", ""},
        {"1047 FF8001'a' 0001'b' 00", "MFDESC 'ab' %mg1 longstr patch=1,3 with=8001610001%;", ""},
        {"1183 5081 01 00", "LINECOLR 1 %mg1 nopad%; ENDMFDEFAULTS;", ""},
        {"413A" + cell_corners + "0002 0001 0008 0000 000105 000105", "(5 5) %mg1 runs cap=1%;", ""},
        {"413A" + cell_corners + "0003 0001 0008 0000 000105 000205", "(5 5 5) %mg1 runs cuts=1%;", ""},
        {"4137" + cell_corners + "0001 0003 0008 0001 010203 00", "(1) (2) (3) %mg1 align=8%;", ""},
        {"4135" + cell_corners + "0001 0001 0008 0001 07 00", "(7) %mg1 patch=21,1%;", ""},
        {"3022 0008 4062 01FF", "VDCINTEGERPREC -128 127 %mg1 narrow%; MARKER (1,-1);", ""},
        {"6028 0001 05'6 1 5'", "ESCAPE 1 '6 1 5' %mg1 opaque%;", ""},
        {"6026 0001 03'abc'", "ESCAPE 1 'abc';", ""},
        {"52C2 0063", "INTSTYLE +99;", ""},
        {"F062 ABCD", "%mg1 element=15,3 data=ABCD%", "unknown-element"},
        {"3268 4024000000000000", "MITRELIMIT 10.0 %mg1 patch=0,2 with=402400000000%;", "wrong-parameter-size"},
        {"5083 010203 00", "LINECOLR 1 2 3;", "wrong-parameter-size"},
        {"0060", "BEGPIC '' %mg1 patch=0,1%;", "missing-parameter"},
        {"4026 0001 0002 EEEE", "LINE (1,2) %mg1 patch=4,0 with=EEEE%;", "stray-bytes"},
        {"902A 01'a' 07 0006 0001 0005 EE", "APSATTR 'a' ' 6 1 5' %mg1 patch=2,7 with=07000600010005EE%;",
         "stray-bytes"},
        {"2026 0000 7FC00000", "SCALEMODE ABSTRACT 0.0 %mg1 patch=2,2 with=7FC0%;", "invalid-value"},
        {"4182 0001", "%mg1 element=4,12 data=0001%", "malformed-element"},
    };
    for (const auto& [hex, text, codes] : oddities) {
        BOOST_TEST_CONTEXT(text) {
            const std::string binary = binary_metafile(hex + "5042 0002");
            const MemoryConversion there = conversion(binary, "cgm-text");
            check_equal(codes_of(there), codes);
            check_contains(squeezed(there.outputs.at(0)), text + " LINETYPE 2;");
            check_equal(to_hex(converted(there.outputs.at(0), "cgm")), to_hex(binary));
        }
    }
}

BOOST_AUTO_TEST_CASE(whatever_follows_the_metafile_comes_back) {
    for (const std::string& trailer : {from_hex("00"), from_hex("0000 0000"), from_hex("1A'junk'"),
                                       from_hex("0000") + binary_metafile(""), repeated("\x1a", 70000)}) {
        const std::string binary = binary_metafile("") + trailer;
        check(converted(converted(binary, "cgm-text"), "cgm") == binary);
    }
}

BOOST_AUTO_TEST_CASE(wide_fixed_point_keeps_the_bits_that_a_double_lacks) {
    const std::string binary = binary_metafile("10A6 0001 0020 0020 51A8 7FFFFFFF FFFFFFFF 51A8 12345678 9ABCDEF1");
    check_equal(to_hex(converted(converted(binary, "cgm-text"), "cgm")), to_hex(binary));
}

BOOST_AUTO_TEST_CASE(an_edit_wins_over_any_note) {
    const auto edited = [](const std::string& hex, std::string_view old_text, std::string_view new_text) {
        return converted(replaced(converted(binary_metafile(hex), "cgm-text"), old_text, new_text), "cgm");
    };
    check_contains(content_of(edited("3268 4024000000000000", "10.0", "4.5")), "mitre_limit=4.5");
    check_contains(content_of(edited("0060", "''", "'named'")), "name=\"named\"");
    check_contains(content_of(edited("403F 8002 0001 0002 0002", "(1,2)", "(1,2) (3,4)")), "[(1 2) (3 4)]");
    check_contains(content_of(edited("2026 0000 7FC00000", "0.0", "2.0")), "millimetres_per_unit=2");
    check_contains(content_of(edited("1183 5081 01 00", "ENDMFDEF", "LINETYPE 3; ENDMFDEF")), "line_type=3");
    check_contains(content_of(edited("3022 0008 4062 01FF", "-128 127", "-999 999")), "vdc_integer_bits=16");
    check_contains(content_of(edited("413A" + cell_corners + "0003 0001 0008 0000 000105 000205", "5 5 5", "5 5 6")),
                   "runs=[{cell=(5 0 0 0) length=2} {cell=(6 0 0 0) length=1}]");
}

BOOST_AUTO_TEST_CASE(a_note_that_makes_no_sense_is_ignored) {
    const MemoryConversion result = conversion(metafile("MFVERSION 1; LINETYPE 1 %mg1 what=ever%;"), "cgm");
    check_equal(codes_of(result), "encoding-note-ignored");
    check_equal(to_hex(result.outputs.at(0)), to_hex(binary_metafile("5042 0001")));
}

BOOST_AUTO_TEST_CASE(an_error_names_the_element_and_the_offset) {
    const MemoryConversion result = conversion(binary_metafile("4182 0001"), "cgm-text");
    check_equal(result.status, Status::found);
    check_equal(result.diagnostics.at(0).element, "CIRCLE");
    check_equal(result.diagnostics.at(0).position.value().offset, 8);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace metaglot::test
