// The character encoding, against bytes worked out by hand.
#include <fmt/core.h>

#include <random>
#include <set>

#include "metaglot/formats/cgm/character/opcodes.hpp"
#include "metaglot/pipeline/validate.hpp"
#include "metaglot/tests/support/checks.hpp"

namespace metaglot::test {
BOOST_AUTO_TEST_SUITE(cgm_character_suite)

constexpr std::size_t first_element = 12;

// A metafile with colours of 8 bits around the elements, which are in hexadecimal.
std::string character_metafile(const std::string& elements) {
    return from_hex("3020 1b5c 1b58 'n' 1b5c 3126 48 " + elements + " 3021");
}

// The file has the elements of the clear text, and keeps them in both other encodings.
void check_reads_as(const std::string& elements, const std::string& text, const std::string& codes = "") {
    BOOST_TEST_INFO_SCOPE(text);
    const std::string file = character_metafile(elements);
    const std::string expected = content_of("BEGMF 'n'; COLRPREC 255; " + text + " ENDMF;");
    const MemoryConversion binary = conversion(file, "cgm");
    check_equal(content_of(file), expected);
    check_equal(content_of(binary.outputs.at(0)), expected);
    check_equal(content_of(converted(file, "cgm-text")), expected);
    std::set<std::string> reported;
    for (const ir::Diagnostic& diagnostic : binary.diagnostics) {
        reported.insert(diagnostic.code);
    }
    check(reported == (codes.empty() ? std::set<std::string>() : std::set{codes}));
}

std::string text_of_coded(const std::string& elements) {
    return squeezed(converted(character_metafile(elements), "cgm-text"));
}

std::string own_sample() {
    return read_file(project_file("tests/fuzz/seeds/cgm-char/drawing.cgm"));
}

BOOST_AUTO_TEST_CASE(each_element_up_to_version_3_has_one_opcode) {
    std::multiset<const cgm::Element*> coded;
    for (cgm::character::Opcode opcode = 0; opcode < 0x4000; ++opcode) {
        coded.insert(cgm::character::coding_of(opcode).element);
    }
    for (const cgm::Element& element : cgm::all_elements()) {
        BOOST_TEST_INFO_SCOPE(element.name);
        const int opcodes = element.keyword == "BEGMFDEFAULTS" ? 2 : 1;
        check_equal(coded.count(&element), element.version <= 3 ? opcodes : 0);
    }
}

BOOST_AUTO_TEST_CASE(delimiters_and_descriptors) {
    check_reads_as("3120 41 3121 1b58 'd' 1b5c 3122 40 3123 4f 3125 6050 3127 4a 3128 6f5f 3129 40404040 7f7f7f7f",
                   "MFVERSION 1; MFDESC 'd'; VDCTYPE INTEGER; INTEGERPREC -32768 32767; INDEXPREC -8388608 8388607;"
                   "COLRINDEXPREC 65535; MAXCOLRINDEX 511; COLRVALUEEXT 0 0 0 255 255 255;");
    check_reads_as(
        "312a 1b58 40 20 312b 312c 1b5c 312b 3320 4a 312c 312d 1b58 'a' 1b5c 1b58 'b' 1b5c "
        "312e 41 1b58 41 1b5c 312f 41",
        "MFELEMLIST 'DRAWINGSET LINE BEGMFDEFAULTS'; BEGMFDEFAULTS; VDCINTEGERPREC -32768 32767;"
        "ENDMFDEFAULTS; FONTLIST 'a' 'b'; CHARSETLIST STD96 'A'; CHARCODING BASIC8BIT;");
    check_reads_as(
        "3022 1b58 'p' 1b5c 3220 41 606840 3221 41 3222 40 3223 40 3224 40 3225 5c 40 6050 6840 "
        "3226 64646464 3023 3024",
        "BEGPIC 'p'; SCALEMODE METRIC 0.25; COLRMODE DIRECT; LINEWIDTHMODE ABS; MARKERSIZEMODE ABS;"
        "EDGEWIDTHMODE ABS; VDCEXT (-12,0) (16,256); BACKCOLR 255 0 0; BEGPICBODY; ENDPIC;");
}

BOOST_AUTO_TEST_CASE(only_lists_have_relative_points) {
    check_reads_as("20 4142 4354 21 4142 4141 22 4142 4141 26 4142 4140 4041 27 414241 414040 404143",
                   "LINE (1,2) (4,-2); DISJTLINE (1,2) (2,3); MARKER (1,2) (2,3); POLYGON (1,2) (2,2) (2,3);"
                   "POLYGONSET (1,2) VIS (2,2) INVIS (2,3) CLOSEVIS;");
    check_reads_as("23 4142 40 1b58 'a 0!' 1b5c 25 41 1b58 'b' 1b5c 24 4344 4142 41 1b58 1b5c 2a 4142 4344",
                   "TEXT (1,2) NOTFINAL 'a 0!'; APNDTEXT FINAL 'b'; RESTRTEXT 3 4 (1,2) FINAL ''; RECT (1,2) (3,4);");
    check_reads_as(
        "3420 4142 43 3421 4142 4344 4541 3422 4142 4344 4541 41 3423 4142 4344 4546 47 "
        "3424 4142 4344 4546 47 40 3426 4142 4344 4546 4748 494a",
        "CIRCLE (1,2) 3; ARC3PT (1,2) (3,4) (5,1); ARC3PTCLOSE (1,2) (3,4) (5,1) CHORD;"
        "ARCCTR (1,2) (3,4) (5,6) 7; ARCCTRCLOSE (1,2) (3,4) (5,6) 7 PIE;"
        "ELLIPARC (1,2) (3,4) (5,6) (7,8) (9,10);");
}

BOOST_AUTO_TEST_CASE(elements_that_no_sample_has_are_read_with_a_warning) {
    const auto check_warned = [](const char* elements, const char* text) {
        check_reads_as(elements, text, "coding-unconfirmed");
    };
    check_warned("3425 4142 4344 4546 3427 4142 4344 4546 4748 494a 41 29 51 4142 4141 1b58 'x' 1b5c",
                 "ELLIPSE (1,2) (3,4) (5,6); ELLIPARCCLOSE (1,2) (3,4) (5,6) (7,8) (9,10) CHORD;"
                 "GDP -1 (1,2) (2,3) 'x';");
    check_warned("3322 42 3323 40 3324 4142 4344 3325 40",
                 "AUXCOLR 2; TRANSPARENCY OFF; CLIPRECT (1,2) (3,4); CLIP OFF;");
    check_warned("3520 42 3521 43 3522 616040 3523 44 3524 45 3525 42 3526 626040 3527 46",
                 "LINEINDEX 2; LINETYPE 3; LINEWIDTH 1; LINECOLR 4; MARKERINDEX 5; MARKERTYPE 2; MARKERSIZE 2;"
                 "MARKERCOLR 6;");
    check_warned(
        "3530 42 3531 43 3532 42 3533 616040 3534 707040 3535 44 3536 4a 3537 40414140 3538 41 "
        "3539 42 43 40 40 353a 42 353b 43",
        "TEXTINDEX 2; TEXTFONTINDEX 3; TEXTPREC STROKE; CHAREXPAN 1; CHARSPACE -0.5; TEXTCOLR 4; CHARHEIGHT 10;"
        "CHARORI 0 1 1 0; TEXTPATH LEFT; TEXTALIGN CTR HALF 0 0; CHARSETINDEX 2; ALTCHARSETINDEX 3;");
    check_warned(
        "3620 42 3621 43 3622 44 3623 45 3624 46 3625 47 3626 42 3627 616040 3628 48 3629 41 362a 4142 "
        "362c 40414240",
        "FILLINDEX 2; INTSTYLE HATCH; FILLCOLR 4; HATCHINDEX 5; PATINDEX 6; EDGEINDEX 7; EDGETYPE 2;"
        "EDGEWIDTH 1; EDGECOLR 8; EDGEVIS ON; FILLREFPT (1,2); PATSIZE 0 1 2 0;");
    check_warned("3720 51 1b58 'e' 1b5c 3721 41 1b58 'm' 1b5c 3722 47 1b58 'a' 1b5c",
                 "ESCAPE -1 'e'; MESSAGE ACTION 'm'; APPLDATA 7 'a';");
}

BOOST_AUTO_TEST_CASE(groups_of_aspects) {
    check_reads_as("3631 41 41 6f5a 41 6f5b 40 6f5c 41 6f5d 40 6f5e 41 6f5f 40",
                   "ASF LINEWIDTH BUNDLED ALLEDGE BUNDLED ALLFILL INDIV ALLTEXT BUNDLED ALLMARKER INDIV "
                   "ALLLINE BUNDLED ALL INDIV;");
}

BOOST_AUTO_TEST_CASE(reals_follow_their_own_precisions) {
    const std::string doubles = "-1e308 1e308 15;";
    check_reads_as("3124 4a5a5240 3522 4951 3522 43", "REALPREC " + doubles + "LINEWIDTH 0.5; LINEWIDTH 0.75;");
    check_reads_as(
        "3122 41 312b 3321 4a5a5141 312c 3022 1b58 1b5c 3023 3321 4a5a5240 3420 4141 41 3024 "
        "3022 1b58 1b5c 3023 3420 4141 49 3024",
        "VDCTYPE REAL; BEGMFDEFAULTS; VDCREALPREC -32768 32767 4; ENDMFDEFAULTS; BEGPIC ''; BEGPICBODY;"
        "VDCREALPREC " +
            doubles +
            "CIRCLE (0.25,0.25) 0.25; ENDPIC;"
            "BEGPIC ''; BEGPICBODY; CIRCLE (0.5,0.5) 4.5; ENDPIC;");
    check_reads_as("3122 41 3321 4a5a5240 20 4941 41 41 41 20 41 41",
                   "VDCTYPE REAL; VDCREALPREC " + doubles + "LINE (2,0.25) (4,0.5); LINE (0.25,0.25);",
                   "coding-unconfirmed");
    check_reads_as("3121 1b58 'RAL GKS 1.11' 1b5c 3122 41 3420 4951 4952 4940",
                   "MFDESC 'RAL GKS 1.11'; VDCTYPE REAL; CIRCLE (0.5,0.25) 1;", "coding-unconfirmed");
}

BOOST_AUTO_TEST_CASE(colour_lists_in_each_form) {
    const std::string array = "28 4040 4342 4340 43 42 ";
    const std::string indexed = "CELLARRAY (0,0) (3,2) (3,0) 3 2 3 1 2 2 2 2 3;";
    check_reads_as(array + "42 40 414242424243", indexed, "coding-unconfirmed");
    check_reads_as(array + "42 41 5a 6b", indexed);
    check_reads_as(array + "42 42 4141 4244 4341", indexed);
    check_reads_as(array + "42 43 5041 6044 7041", indexed, "coding-unconfirmed");
    check_reads_as("362b 41 41 41 41 41 60", "PATTABLE 1 1 1 1 1;");

    const std::string direct = "COLRTABLE 2 255 0 0 255 0 0 0 0 1;";
    check_reads_as("3630 42 40 64646464 64646464 40404041", direct);
    check_reads_as("3630 42 41 7f704040 7f704040 40404041", direct, "coding-guessed");
    check_reads_as("3630 42 42 64646464 42 40404041 41", direct);
    check_reads_as("3630 42 43 64646464 42 40404041 41", direct, "coding-unconfirmed");
}

BOOST_AUTO_TEST_CASE(colours_of_other_widths_keep_their_meaning) {
    const std::string file =
        from_hex("3020 1b5c 1b58 1b5c 3120 41 312a 1b58 3120 312a 3226 1b5c 3022 1b58 1b5c 3226 646464 3023 3024 3021");
    const MemoryConversion result = conversion(file, "cgm-text");
    check_contains(squeezed(result.outputs.at(0)), "COLRVALUEEXT 0 0 0 63 63 63; BEGPIC");
    check_contains(codes_of(result), "declaration-added");
    check_equal(validate(Source::memory(result.outputs.at(0)), {}).status, Status::done);
    check_contains(converted(file, "svg"), "\"#f00\"");
    // Three bits take two octets, and span the extent.
    check_contains(text_of_coded("3221 41 362b 41 41 41 43 40 6460"), "255 0 0");
}

BOOST_AUTO_TEST_CASE(substitution_and_filler_are_undone) {
    const auto check_same_as_plain = [](const char* coded, const char* codes) {
        const MemoryConversion result = conversion(from_hex(coded), "cgm");
        check(result.outputs.at(0) == converted(from_hex("3020 1b5c 1b58 'a~ ' 1b5c 3126 48 20 7e41 40 3021"), "cgm"));
        check_equal(codes_of(result), codes);
    };
    check_same_as_plain("3020 7e3e 7e4a 1b5c 1b58 'a' 0a 7e 0a 3e 20 1b5c 31 00 26 48 0d 20 7e3e41 40 3021 2000", "");
    check_same_as_plain("3020 1b58 1b5c 1b58 'a~ ' 1b5c 3126 48 20 7e41 40 3021", "");
    check_same_as_plain("3020 7e3e 7e60 7e5b 7e5b5c 7e5b58 'a ' 7e3e 7e60 7e5b5c 3126 48 7e60 7e3e41 20 40 3021",
                        "coding-unconfirmed");
    check_same_as_plain("3020 9c 98 'a~ ' 9c 3126 48 20 7e41 40 3021", "coding-unconfirmed");
    check_same_as_plain("3020 1b58 'a~ ' 1b5c 3126 48 20 7e41 40 3021", "missing-parameter");
    check_same_as_plain("3020 1b5c 1b58 'a~ ' 1b5c b1a6 c8 20 7e41 40 3021", "invalid-value invalid-value");
    check_reads_as("3121 1b58 e29c93 1b5c", "MFDESC '\xe2\x9c\x93' %mg1 verbatim%;");
}

BOOST_AUTO_TEST_CASE(later_versions_are_read_as_a_guess) {
    check_reads_as("3025 41 3027 3429 3028 3026 3821 40 41 41 3528 42 43 3820 41 616040 40 40 616040 4142 41",
                   "BEGSEG 1; BEGFIGURE; CONNEDGE; ENDFIGURE; ENDSEG; INHFILTER LINEINDEX LINETYPE SEG; LINECAP 2 3;"
                   "COPYSEG 1 1 0 0 1 1 2 YES;",
                   "coding-guessed");
    check(convert_to_memory(Source::memory(character_metafile("3529 42")), {.to = "cgm", .strict = true})
              .outputs.empty());
}

BOOST_AUTO_TEST_CASE(what_cannot_be_read_is_skipped_and_reported) {
    struct Case {
        const char* element;
        const char* code;
        const char* cause;
    };
    for (const auto& [element, code, cause] :
         std::initializer_list<Case>{{"20 4142 50 7f7f", "unsupported-element", "incremental"},
                                     {"342e 41 4142", "unsupported-element", "operands is not known"},
                                     {"3529 42 42", "unsupported-element", "left over"},
                                     {"3c21 41", "unsupported-element", "3/12 2/1"},
                                     {"3730 41 42", "element-dropped", "only the character encoding"},
                                     {"20 4142 43", "malformed-element", "ends before"},
                                     {"3420 4142 1b58 1b5c", "malformed-element", "where a number is due"},
                                     {"3121 41", "malformed-element", "where a string is due"},
                                     {"3121 1b58 'a' 3121 1b58 'b' 1b5c", "malformed-element", "no terminator"},
                                     {"3120 1b5c", "malformed-element", "escape sequence"},
                                     {"31 41", "malformed-element", "opcode"},
                                     {"3120 6f7f7f7f7f7f7f5f", "malformed-element", "32 bits"},
                                     {"3126 6141", "malformed-element", "between 1 and 32"},
                                     {"3523 51", "malformed-element", "negative"},
                                     {"362b 41 42 42 40 42 4143", "malformed-element", "3 of its 4 cells"},
                                     {"362b 41 41 41 40 44 41", "malformed-element", "four forms"},
                                     {"362b 41 41 41 40 42 4143", "corrupt-raster", "beyond the last cell"},
                                     {"3630 40 42 40404040 6f7f7f7f5f", "malformed-element", "65536"},
                                     {"3120 41 4142", "bytes-skipped", "2 bytes"}}) {
        BOOST_TEST_INFO_SCOPE(element);
        const MemoryConversion result =
            conversion(character_metafile(std::string(element) + " 3420 4142 43"), "cgm-text");
        check_contains(diagnostic_of(result, code).message, cause);
        check_equal(diagnostic_of(result, code).position.value().offset, first_element);
        check_contains(result.outputs.at(0), "CIRCLE (1,2) 3;");
    }
    check_contains(codes_of(conversion(character_metafile("3124 4a5a5240 3522 49 6f7f5f"), "cgm")),
                   "malformed-element");
    check_equal(codes_of(conversion(character_metafile("362b 41 6f7f7f5f 6f7f7f5f 40 42 4141"), "cgm")),
                "limit-exceeded");
}

BOOST_AUTO_TEST_CASE(what_follows_the_end) {
    const std::string one = own_sample();
    check_equal(conversion(one + from_hex("2020 0000") + one, "svg").outputs.size(), 2);
    check_contains(diagnostic_of(conversion(one + "junk", "cgm"), "stray-bytes").message, "4 bytes");
    check_contains(codes_of(conversion(character_metafile("3022 1b58 1b5c 3023 3021 20 4142"), "cgm")),
                   "bytes-skipped");
}

BOOST_AUTO_TEST_CASE(a_file_cut_anywhere_gives_a_whole_one) {
    const std::string whole = own_sample();
    for (std::size_t size = whole.find("\x1b\\") + 2; size < whole.size(); ++size) {
        BOOST_TEST_INFO_SCOPE(size);
        const MemoryConversion result = conversion(whole.substr(0, size), "cgm");
        check_contains(codes_of(result), "truncated");
        check_lacks(codes_of(result), "text-mode-transfer");
        check_equal(conversion(result.outputs.at(0), "cgm").status, Status::done);
    }
}

BOOST_AUTO_TEST_CASE(altered_bytes_break_nothing) {
    const std::string whole = own_sample();
    std::mt19937 random(8632);  // NOLINT(cert-msc32-c,cert-msc51-cpp): the test must repeat.
    for (int trial = 0; trial < 200; ++trial) {
        BOOST_TEST_INFO_SCOPE(trial);
        std::string file = whole;
        for (int change = 0; change < 3; ++change) {
            file[random() % file.size()] = whole[random() % whole.size()];
        }
        for (const char* format : {"cgm", "cgm-text", "svg"}) {
            check_lacks(codes_of(conversion(file, format, {.limits = {.nodes = 50'000, .cells = 50'000}})),
                        "internal-error");
        }
    }
}

BOOST_AUTO_TEST_CASE(the_commands_take_it) {
    const ScratchFolder folder;
    fs::create_directory(folder / "old");
    write_file(folder / "old/a.cgm", own_sample());
    check_contains(run_in(folder, "metaglot info old/a.cgm").out, "cgm-char");
    check_equal(run_in(folder, "metaglot validate old/a.cgm").status, 0);
    for (const std::string format : {"cgm", "cgm-text"}) {
        check_equal(run_in(folder, fmt::format("metaglot migrate old {0} --strict --to {0}", format)).status, 0);
        check_contains(run_in(folder, "metaglot diff old/a.cgm " + format + "/a.cgm*").out, "equivalent");
    }
    check_contains(run_in(folder, "metaglot convert old/a.cgm b.cgm --to cgm-char").err, "not written");

    const ProgramRun checked = run_in(folder, "metaglot validate old/a.cgm --profile webcgm 2>&1");
    check_contains(checked.out, "only the binary encoding");
    check_equal(run_in(folder, "metaglot convert old/a.cgm web.cgm --profile webcgm").status, 0);
    check_contains(run_in(folder, "metaglot verify old/a.cgm").out, "equivalent");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace metaglot::test
