#include <set>

#include "metaglot/formats/phigs/element_table.hpp"
#include "metaglot/tests/support/checks.hpp"
#include "metaglot/tests/support/lowering.hpp"

namespace metaglot::test {
BOOST_AUTO_TEST_SUITE(phigs_suite)

BOOST_AUTO_TEST_CASE(the_corpus_uses_all_174_elements) {
    std::set<std::string_view> used;
    for (const ir::Node& node : nodes_of(corpus("all-elements.arf"))) {
        used.insert(node.origin.element);
        check(!node.is<ir::Opaque>());
    }
    check_equal(phigs::elements().size(), 174);
    for (const phigs::Element& element : phigs::elements()) {
        check_equal(used.contains(element.keyword) ? element.keyword : "unused", element.keyword);
    }
}

BOOST_AUTO_TEST_CASE(a_round_trip_keeps_every_token_and_then_every_byte) {
    const auto tokens = [](std::string text) {
        std::replace_if(
            text.begin(), text.end(), [](char byte) { return byte == '(' || byte == ')' || byte == ','; }, ' ');
        return squeezed(replaced(text + " ;", ";", " ;"));
    };
    for (const char* name : {"all-elements.arf", "schematic.arf", "pulley.arf", "pipe-saddle.arf"}) {
        const MemoryConversion first = conversion(corpus(name), "phigs");
        check_equal(codes_of(first), "");
        check_equal(content_of(first.outputs.at(0)), content_of(corpus(name)));
        check_equal(converted(first.outputs.at(0), "phigs"), first.outputs.at(0));
        std::string before = tokens(corpus(name));
        std::string after = tokens(first.outputs.at(0));
        std::erase(before, ' ');
        std::erase(after, ' ');
        check_equal(after, before);
    }
}

BOOST_AUTO_TEST_CASE(spellings_and_groupings_are_read_generously) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"arf_line 0,0, 1 1/", "ARF_LINE (0 0) (1 1);"},
        {"ARF_LINE ((0,0) (16#A,1_0));", "ARF_LINE (0 0) (10 10);"},
        {"ARF_LMODELTRAN PRE (1 0 2 0 1 3 0 0 1);", "ARF_LMODELTRAN (1 0 2) (0 1 3) (0 0 1) PRECONCAT;"},
        {"ARF_MODELCLIPVOL 1 ((0 0 1 0));", "ARF_MODELCLIPVOL 1 (0 0) (1 0);"},
        {"ARF_BACKINSTYLE PAT; ARF_ACTIVETEXTURES 1 2;", "ARF_BACKINTSTYLE PATTERN; ARF_ACTIVTEXTURES (1 2);"},
        {"ARF_TEXTALIGN CENTER NORMAL; ARF_INTCOLR 1 1 0 0;", "ARF_TEXTALIGN CTR NORMVERT; ARF_INTCOLR 1 (1 0 0);"},
        {"ARF_CONDRET 8 (1 ISEQUAL 2);", "ARF_CONDRET (8 (1 IS_EQUAL 2));"}};
    for (const auto& [loose, strict] : cases) {
        check_equal(converted(archive(loose), "phigs"), converted(archive(strict), "phigs"));
    }
}

BOOST_AUTO_TEST_CASE(omissions_private_values_and_unknown_elements_survive) {
    const std::string file = archive("ARF_CIRCULARARC (1 2),,0,; ARF_INTSTYLE PRIVFOG; ARF_VENDOR 1 'a;b' (2);");
    const MemoryConversion result = conversion(file, "phigs");
    check_equal(codes_of(result), "missing-parameter unknown-element");
    check_contains(content_of(file), "(1 2) omitted 0 omitted");
    check_contains(result.outputs.at(0), "ARF_VENDOR 1 'a;b' (2);");
    check_equal(content_of(result.outputs.at(0)), content_of(file));
}

BOOST_AUTO_TEST_CASE(an_unknown_keyword_is_damage_where_it_is_left_out) {
    const std::string file = archive("ARF_FILAREA (0 0) (1 0) (0 1); ARF_ZZZZ 1;");
    for (const char* target : {"cgm", "cgm-text", "pic", "svg"}) {
        const MemoryConversion result = conversion(file, target);
        const ir::Diagnostic& fault = diagnostic_of(result, "unknown-keyword");
        check_equal(fault.kind, ir::Kind::damaged);
        check_contains(fault.message, "the nearest keyword is ARF_FILLAREA)");
    }
    const MemoryConversion copy = conversion(file, "phigs");
    check_equal(codes_of(copy), "unknown-element unknown-element");
    check_equal(copy.diagnostics.at(1).message, "ARFZZZZ is not a standard element");
}

BOOST_AUTO_TEST_CASE(an_omitted_coordinate_does_not_shift_the_points_after_it) {
    const std::string file = archive("ARF_LINE 1,1, 2,, 3,3, 4,, 5,5; ARF_MARKER (6 6),,(7 7);");
    const std::string text = lines_of(drawn(file));
    check_contains(text, "points=[(1 1) (2 0) (3 3) (4 0) (5 5)]");
    check_contains(text, "points=[(6 6) (7 7)]");
    check_contains(codes_of(conversion(file, "cgm")), "default-substituted default-substituted");

    const MemoryConversion copy = conversion(file, "phigs");
    check_equal(codes_of(copy), "missing-parameter missing-parameter");
    check_equal(lines_of(drawn(copy.outputs.at(0))), text);
    check_contains(copy.outputs.at(0), "(2 ,,) (3 3)");
}

// PHIGS has one cap for the ends of a line and for those of its dashes.
BOOST_AUTO_TEST_CASE(a_cap_that_dashes_do_not_share_is_drawn_or_reported) {
    const auto to_archive = [](const std::string& elements) { return conversion(picture(elements), "phigs"); };
    const std::string line = "LINETYPE 2; LINE (0,0) (900,900);";

    const MemoryConversion own_ends = to_archive("LINECAP 3 2;" + line);
    check_equal(codes_of(own_ends), "");
    check_contains(own_ends.outputs.at(0), "ARF_LINECAP BUTT;");
    check_equal(occurrences(own_ends.outputs.at(0), "ARF_CIRCULARARCCLOSE"), 2);

    const MemoryConversion shared = to_archive("LINECAP 3 3;" + line);
    check_equal(codes_of(shared), "");
    check_contains(shared.outputs.at(0), "ARF_LINECAP ROUND;");

    check_contains(codes_of(to_archive("EDGEVIS ON; EDGETYPE 2; EDGECAP 3 2; POLYGON (0,0) (900,0) (0,900);")),
                   "line-style-approximated");
}

BOOST_AUTO_TEST_CASE(a_fault_is_placed_and_costs_one_element) {
    const MemoryConversion result = conversion(archive("ARF_CIRCLE (1 2) 'r';\nARF_LABEL 7\nARF_LABEL 8;"), "phigs");
    const ir::Diagnostic& fault = diagnostic_of(result, "malformed-element");
    check_contains(fault.message, "expected a number");
    check_equal(fault.position.value().column, 18);
    check_equal(codes_of(result), "malformed-element missing-terminator");
    check_equal(occurrences(result.outputs.at(0), "ARF_LABEL"), 2);
}

BOOST_AUTO_TEST_CASE(other_formats_keep_their_kinds_of_curve_and_raster) {
    const std::string text =
        converted(picture("ARCCTR (500,500) (0,1) (-1,0) 100; POLYBEZIER 2 (0,0) (1,2) (3,2) (4,0);"
                          "CELLARRAY (0,9) (9,0) (9,9) 1 1 255 (1);"),
                  "phigs");
    check(text.starts_with("ARF_BEGARF"));
    check_contains(text, "ARF_GMODELTRAN (0.001 0 0) (0 0.001 0) (0 0 1);");
    check_contains(text, "ARF_CIRCULARARC (500 500) 100 1.5707963267948966 3.141592653589793;");
    check_contains(text, "ARF_NURBCURVE 4 (0 0 0 0 1 1 1 1) 0 1 NONRATIONAL (0 0 0) (1 2 0) (3 2 0) (4 0 0);");
    check_contains(squeezed(text), "ARF_CELLARRAY3PLUS (0 9 0) (9 9 0) (0 0 0) 1 1 1 ( ((0,0,0)));");
}

BOOST_AUTO_TEST_CASE(guessed_productions_are_never_made_up) {
    for (const char* name : {"all-elements.cgm", "flanged-bearing.cgm", "all-blocks.pic"}) {
        const std::string text = converted(corpus(name), "phigs");
        for (const phigs::Element& element : phigs::elements()) {
            check(element.evidence != phigs::Evidence::guessed || !contains(text, element.keyword));
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace metaglot::test
