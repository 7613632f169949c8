// Each step of the geometric passes is exact, or reported.
#include <fmt/core.h>

#include "metaglot/ir/dialects/vocabulary.hpp"
#include "metaglot/ir/geometry/outline.hpp"
#include "metaglot/tests/judges/plane.hpp"
#include "metaglot/tests/support/checks.hpp"
#include "metaglot/tests/support/lowering.hpp"

namespace metaglot::test {
BOOST_AUTO_TEST_SUITE(exactness_suite)

std::string spelled_lines(const std::vector<ir::Node>& nodes) {
    std::string text;
    for (const plane::Chain& line : plane::lines_in(nodes)) {
        for (const plane::Point point : line) {
            text += fmt::format("({:.5g},{:.5g})", point.real(), point.imag());
        }
        text += ';';
    }
    return text;
}

std::vector<ir::Node> clipped_for_svg(const std::string& body) {
    std::vector<ir::Node> nodes = nodes_after(picture(body), "clip-geometry");
    std::erase_if(nodes, [](const ir::Node& node) { return !node.style; });
    return nodes;
}

std::string messages_of(const std::string& body, const std::string& format, const ir::Options& options = {}) {
    std::string messages;
    for (const ir::Diagnostic& diagnostic : conversion(picture(body), format, options).diagnostics) {
        messages += fmt::format("{}: {} x{}\n", diagnostic.code, diagnostic.message, diagnostic.count);
    }
    return messages;
}

constexpr const char* square_clip = "CLIPRECT (200,200) (600,600); LINEWIDTH 9;";

BOOST_AUTO_TEST_CASE(a_line_with_a_level_edge_keeps_its_order_and_gains_nothing) {
    const std::string body =
        std::string(square_clip) + "LINE (300,500) (800,500) (400,300) (800,100) (500,100) (500,250);";
    const std::string expected = "(300,500)(600,500);(600,400)(400,300)(600,200);(500,200)(500,250);";
    check_equal(spelled_lines(clipped_for_svg(body)), expected);
    check_equal(spelled_lines(drawn(converted(picture(body), "pic"))), expected);
    check_equal(spelled_lines(drawn(converted(picture(body), "phigs"))), expected);
}

BOOST_AUTO_TEST_CASE(a_line_along_the_boundary_and_a_dot_inside_are_kept) {
    check_equal(spelled_lines(clipped_for_svg(std::string(square_clip) +
                                              "LINE (0,600) (900,600); LINE (200,0) (200,300);"
                                              "LINE (599,300) (599,300); LINE (601,300) (601,300);")),
                "(200,600)(600,600);(200,200)(200,300);(599,300)(599,300);");
}

BOOST_AUTO_TEST_CASE(a_cut_leaves_the_dashes_where_they_were) {
    // A cycle of this line type is 47 long, and its dash 35. The clip starts 12 into the fifth cycle.
    const std::string body = "CLIPRECT (200,200) (600,600); LINEWIDTH 8; LINETYPE 2; LINE (0,300) (900,300);";
    check_near(clipped_for_svg(body).at(0).style->line.dash_offset, 12.0 / 47);
    const std::vector<ir::Node> parts = drawn(converted(picture(body), "pic"));
    check_equal(spelled_lines(parts), "(200,300)(223,300);(235,300)(600,300);");
    check(!ir::is_dashed(parts.at(0).style->line) && parts.at(1).style->line.type == 2);
}

BOOST_AUTO_TEST_CASE(svg_cuts_straight_edges_at_their_centre_and_reports_curves) {
    const std::string edges = std::string(square_clip) + "EDGEVIS ON; EDGEWIDTH 9; INTSTYLE EMPTY;";
    check_equal(spelled_lines(clipped_for_svg(edges + "RECT (300,300) (900,400);")),
                "(600,400)(300,400)(300,300)(600,300);");
    check_equal(messages_of(edges + "RECT (300,300) (900,400); CIRCLE (400,400) 199;", "svg"), "");
    check_contains(messages_of(edges + "CIRCLE (400,400) 250;", "svg"), "clip-approximated");
    check_equal(messages_of(edges + "EDGECLIPMODE SHAPE; CIRCLE (400,400) 250;", "svg"), "");
}

BOOST_AUTO_TEST_CASE(a_mitre_that_reaches_over_the_clip_is_reported) {
    const std::string line = std::string(square_clip) + "LINEJOIN 2; LINE (250,390) (560,400) (250,410);";
    check_contains(messages_of(line, "phigs"), "its width may reach");
    check_lacks(messages_of(replaced(line, "LINEJOIN 2", "LINEJOIN 3"), "phigs"), "clip-approximated");
}

BOOST_AUTO_TEST_CASE(different_losses_under_one_code_are_each_told_once) {
    const std::string messages =
        messages_of(std::string(square_clip) +
                        "LINECAP 4 3; LINE (300,300) (400,300); LINECAP 1 1; LINETYPE 15;"
                        "LINE (300,400) (400,400); LINETYPE 1; LINE (300,202) (400,202); LINE (0,500) (900,500);",
                    "pic");
    for (const char* part :
         {"no caps and joins", "without its breaks", "its width may reach", "the geometry was cut"}) {
        check_contains(messages, part);
    }
    check_equal(occurrences(messages, " x1\n"), 4);
}

BOOST_AUTO_TEST_CASE(the_dashes_of_a_turned_or_mirrored_circle_start_where_they_did) {
    const auto copy_of = [](const std::string& edge, const std::string& matrix, const std::string& format) {
        const std::string file =
            picture("BEGSEG 1; EDGEVIS ON;" + edge + "CIRCLE (0,0) 100; ENDSEG; COPYSEG 1 " + matrix + " 500 500 NO;");
        return drawn(converted(file, format, {.flatten = true})).back();
    };
    const auto check_start = [](const ir::Node& node, ir::Point start, ir::Point quarter_on) {
        const ir::Arc arc = ir::arc_of(node).value();
        check_near(ir::length(ir::point_on(arc, arc.start) - start), 0, 1e-3);
        check_near(ir::length(ir::point_on(arc, arc.start + arc.sweep / 4) - quarter_on), 0, 1e-3);
    };
    for (const char* format : {"cgm", "pic", "phigs"}) {
        BOOST_TEST_INFO_SCOPE(format);
        check_start(copy_of("EDGETYPE 2;", "0.0 -1.0 1.0 0.0", format), {500, 600}, {400, 500});
        check_start(copy_of("EDGETYPE 2;", "1.0 0.0 0.0 -1.0", format), {600, 500}, {500, 400});
        check(copy_of("EDGETYPE 2;", "2.0 0.0 0.0 2.0", format).is<ir::Circle>());
        check(copy_of("", "0.0 -1.0 1.0 0.0", format).is<ir::Circle>());
    }
}

BOOST_AUTO_TEST_CASE(a_round_region_stays_round_in_flattened_cgm) {
    const std::string file = picture(
        "BEGPROTREGION 1; CIRCLE (500,500) 300; RECT (450,450) (550,550); ENDPROTREGION; PROTREGION 1 2;"
        "BEGSEG 1; LINE (0,0) (900,900); ENDSEG;");
    const ir::Path region = drawn(converted(file, "cgm", {.flatten = true})).at(0).style->clip->at(0).path;
    check_equal(region.size(), 2);
    check_near(ir::length(std::get<ir::Arc>(region.at(0).bends.at(0).shape).u), 300);
}

BOOST_AUTO_TEST_CASE(a_spline_that_jumps_is_drawn_as_two_lines) {
    const std::string file = picture("NUB 2 4 (0,0) (100,0) (200,200) (300,200) 0.0 0.0 1.0 1.0 2.0 2.0 0.0 2.0;");
    check_equal(spelled_lines(drawn(converted(file, "pic"))), "(0,0)(100,0);(200,200)(300,200);");
}

BOOST_AUTO_TEST_CASE(a_gap_in_the_edge_of_a_figure_stays_open) {
    const std::string figure =
        "EDGEVIS ON; EDGEWIDTH 60; BEGFIGURE; LINE (0,0) (400,0); LINE (420,0) (900,0) (900,500); ENDFIGURE;";
    check_equal(spelled_lines(drawn(converted(picture(figure), "phigs"))), "(0,0)(400,0);(420,0)(900,0)(900,500);");
}

BOOST_AUTO_TEST_CASE(a_closed_edge_that_leaves_its_figure_stays_closed) {
    const std::string figure =
        "EDGEVIS ON; BEGFIGURE; RECT (0,0) (400,400); EDGECOLR 2; RECT (9,9) (99,99); ENDFIGURE;";
    for (const char* format : {"pic", "phigs"}) {
        const ir::Node last = drawn(converted(picture(figure), format)).back();
        check(ir::role_of(last) == ir::Role::area && last.style->edge_visible);
    }
}

BOOST_AUTO_TEST_CASE(fallbacks_are_reported) {
    check_contains(messages_of("ELLIPARC (50,50) (90,50) (70,50) (1,1) (0,1);", "svg"), "the ellipse is flat");
    check_contains(messages_of("NUB 2 2 (0,0) (100,0) 0.0 0.0 1.0 1.0 0.0 3.0;", "svg"),
                   "outside the range of the knots");
    check_contains(messages_of("LINEWIDTH 9; LINETYPE 2; LINETYPECONT 3; LINE (0,0) (500,0) (500,500);", "svg"),
                   "without joins");
    check_contains(messages_of("LINEWIDTH 9; LINETYPE 2; LINECAP 5 3; LINE (0,0) (500,0);", "svg"), "triangular caps");
    const std::string markers = picture(
        "BEGSEG 1; MARKERSIZE 50; MARKER (500,500); ENDSEG; COPYSEG 1 0.5 0.0 0.0 1.0 0 0 NO;", "MARKERSIZEMODE ABS;");
    check_contains(codes_of(conversion(markers, "svg")), "line-style-approximated");
}

BOOST_AUTO_TEST_CASE(the_dashes_of_an_invisible_edge_are_no_loss) {
    const std::string figure =
        picture("EDGETYPE -1; INTSTYLE SOLID; BEGFIGURE; LINE (0,0) (500,0) (500,500); ENDFIGURE;",
                "LINEEDGETYPEDEF -1 45.0 3 1;");
    check_equal(codes_of(conversion(figure, "pic")), "");
}

BOOST_AUTO_TEST_CASE(a_region_is_defined_again_only_if_it_has_changed) {
    const std::string switches = repeated("PROTREGION 1 2; LINE (0,0) (999,999); PROTREGION 1 1; MARKER (9,9);", 3);
    const std::string source = picture("BEGPROTREGION 1; POLYGON (0,0) (500,0) (0,500); ENDPROTREGION;" + switches +
                                       "BEGPROTREGION 1; POLYGON (0,0) (700,0) (0,700); ENDPROTREGION;" + switches);
    const std::string output = converted(source, "cgm-text", {.flatten = true});
    check_equal(occurrences(output, "BEGPROTREGION"), 2);
    check_equal(occurrences(output, " PROTREGION 1 2"), 6);
    check_equal(converted(output, "png"), converted(source, "png"));
}

BOOST_AUTO_TEST_CASE(texts_share_their_path) {
    const std::string texts = repeated("TEXT (0,0) FINAL 'a';", 3);
    const std::string source =
        picture("GENTEXTPATHMODE AXIS; BEGCOMPOTEXTPATH; LINE (0,0) (500,500); ENDCOMPOTEXTPATH;" + texts +
                "BEGCOMPOTEXTPATH; LINE (0,900) (500,900); ENDCOMPOTEXTPATH;" + texts);
    const std::string output = converted(source, "cgm-text", {.flatten = true});
    check_equal(occurrences(output, "BEGCOMPOTEXTPATH"), 2);
    check_equal(converted(output, "png"), converted(source, "png"));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace metaglot::test
