// SVG stays within what parsers and renderers take, whatever the numbers and sizes in the drawing.
#include <fmt/core.h>

#include <cmath>
#include <numbers>
#include <string>
#include <utility>

#include "metaglot/ir/text/markup.hpp"
#include "metaglot/tests/formats/svg/svg_samples.hpp"
#include "metaglot/tests/support/checks.hpp"
#include "metaglot/tests/support/lowering.hpp"
#include "metaglot/tests/support/programs.hpp"
#include "metaglot/tests/support/rendered_page.hpp"

namespace metaglot::test {
namespace {

constexpr std::string_view hundred_square = "VDCEXT (0,0) (100,100);";

// One of each kind of mark, on a page of 100 units that starts at (offset, offset).
std::string sampler_at(double unit, double offset) {
    const auto at = [&](double x, double y) { return fmt::format(" ({},{}) ", offset + x * unit, offset + y * unit); };
    const auto size = [&](double length) { return fmt::format(" {} ", length * unit); };
    std::string body = "INTSTYLE SOLID; FILLCOLR 2; CIRCLE" + at(20, 20) + size(15) + ";";
    body += "BEGSEG 1; FILLCOLR 4; POLYGON" + at(50, 5) + at(70, 5) + at(60, 30) + "; ENDSEG;";
    body += "COPYSEG 1 1 0 0 1" + size(25) + size(0) + "NO;";
    body += "FILLREFPT" + at(0, 0) + "; INTSTYLE HATCH; HATCHINDEX -1; RECT" + at(5, 70) + at(30, 95) + ";";
    body += "PATTABLE 1 2 1 255 3 5; PATSIZE 0" + size(10) + size(10) + "0; INTSTYLE PAT; RECT" + at(35, 70) +
            at(65, 95) + ";";
    body += "CELLARRAY" + at(70, 95) + at(95, 70) + at(95, 95) + "2 1 255 6 7;";
    body += "CHARHEIGHT" + size(10) + "; TEXT" + at(5, 45) + "FINAL 'Pump';";
    body += "CLIPRECT" + at(50, 40) + at(90, 65) + "; LINETYPE 2; LINEWIDTH" + size(2) + "; LINE" + at(45, 45) +
            at(99, 60) + ";";
    return real_picture("VDCEXT" + at(0, 0) + at(100, 100) + "; HATCHSTYLEDEF -1 PARALLEL" + size(1) + size(1) + "0" +
                            size(1) + size(4) + "1 1 1;",
                        body);
}

// The points of a circle of radius 40 in the middle of the page.
std::string many_points(int count) {
    std::string points;
    for (int point = 0; point < count; ++point) {
        const double angle = 2 * std::numbers::pi * point / count;
        points += fmt::format("{:.6f} {:.6f}\n", 50 + 40 * std::cos(angle), 50 + 40 * std::sin(angle));
    }
    return points;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(svg_limits_suite)

BOOST_AUTO_TEST_CASE(the_picture_is_the_same_whatever_the_extent, *needs("rsvg-convert")) {
    const RenderedPage ordinary(sampler_at(10, 0));
    check_equal(ordinary.colour_at(0.2, 0.2), "ff0000");
    check_equal(ordinary.colour_at(0.85, 0.1), "0000ff");
    for (const auto& [unit, offset] :
         {std::pair{1e-9, 0.0}, {1e-30, 0}, {3e11, 0}, {1e40, -5e41}, {1, 7e8}, {1e-5, -4000}}) {
        check_near(RenderedPage(sampler_at(unit, offset)).difference_from(ordinary), 0, 0.002);
        check_equal(codes_of(conversion(sampler_at(unit, offset), "svg")), "");
    }
}

BOOST_AUTO_TEST_CASE(ordinary_coordinates_keep_their_values) {
    check_contains(converted(picture("LINE (100,250) (900,750);"), "svg"), "M100 250l800 500");
}

BOOST_AUTO_TEST_CASE(geometry_may_reach_far_beyond_the_page, *needs("rsvg-convert")) {
    const std::string drawing =
        real_picture(std::string(hundred_square) + "LINEEDGETYPEDEF -1 20 1 1;",
                     "CELLARRAY (-1E9,1E9) (1E9,-1E9) (1E9,1E9) 2 2 255 2 5 2 2;"
                     "INTSTYLE SOLID; FILLCOLR 4; POLYGON (50,50) (1E10,50) (1E10,1E10); CIRCLE (1E12,1E12) 5;"
                     "LINEWIDTH 6; LINETYPE -1; LINE (-1000000010,20) (1E9,20);");
    const RenderedPage image(drawing);
    check_equal(image.colour_at(0.2, 0.8), "ffff00");
    check_equal(image.colour_at(0.9, 0.6), "0000ff");
    check_equal(image.colour_at(0.05, 0.2), "ffff00");  // The line has run half a cycle over when it reaches the page.
    check_equal(image.colour_at(0.15, 0.2), "000000");
    check_contains(codes_of(conversion(drawing, "svg")), "hidden-content-dropped");
}

BOOST_AUTO_TEST_CASE(a_tile_may_be_far_larger_or_smaller_than_the_page, *needs("rsvg-convert")) {
    const auto patterned = [](std::string_view size) {
        return RenderedPage(real_picture(
            hundred_square, fmt::format("PATTABLE 1 2 1 255 1 0; FILLREFPT (50,0); PATSIZE 0 {0} {0} 0; INTSTYLE PAT;"
                                        "RECT (0,0) (100,100);",
                                        size)));
    };
    check_equal(patterned("1E7").colour_at(0.45, 0.5), "ffffff");
    check_equal(patterned("1E7").colour_at(0.55, 0.5), "000000");
    const auto hatched = [](std::string_view spacing) {
        return RenderedPage(
            real_picture(fmt::format("{} HATCHSTYLEDEF -1 PARALLEL 1 0 0 1 {} 1 1 1;", hundred_square, spacing),
                         "FILLREFPT (0,30); INTSTYLE HATCH; HATCHINDEX -1; RECT (0,0) (100,100);"),
            1000);
    };
    check(hatched("1E7").ink_in(0, 0.29, 1, 0.31) > 0.05);
    check_equal(hatched("1E7").ink_in(0, 0.32, 1, 1), 0);
    for (const char* tiny : {"0.05", "1E-6"}) {
        check_near(patterned(tiny).ink_in(0.1, 0.1, 0.9, 0.9), 0.5, 0.1);
        check_near(hatched(tiny).ink_in(0.1, 0.1, 0.9, 0.9), 0.5, 0.1);
    }
}

BOOST_AUTO_TEST_CASE(a_page_too_large_to_render_is_scaled_and_reported, *needs("rsvg-convert")) {
    const std::string drawing =
        real_picture("SCALEMODE METRIC 1; VDCEXT (0,0) (25400,254);", "LINEWIDTH 50; LINE (0,0) (25400,254);");
    check_equal(RenderedPage(drawing, 0).width(), 9600);
    check_equal(codes_of(conversion(drawing, "svg")), "page-approximated");
}

BOOST_AUTO_TEST_CASE(a_raster_may_have_any_number_of_cells_along_a_side, *needs("rsvg-convert")) {
    const std::string cells = repeated("2 ", 35000) + repeated("4 ", 35000);
    const RenderedPage wide(
        real_picture(hundred_square, "CELLARRAY (1,100) (98,0) (98,100) 35000 2 255 " + cells + ";"));
    check_equal(wide.colour_at(0.9, 0.55), "ff0000");
    check_equal(wide.colour_at(0.1, 0.45), "0000ff");
    check_equal(wide.lightest_in(0.02, 0.02, 0.97, 0.98), 0);
    const RenderedPage tall(
        real_picture(hundred_square, "CELLARRAY (0,98) (100,1) (100,98) 1 70000 255 " + cells + ";"));
    check_equal(tall.colour_at(0.5, 0.9), "ff0000");
    check_equal(tall.lightest_in(0.02, 0.02, 0.98, 0.97), 0);
}

BOOST_AUTO_TEST_CASE(a_long_outline_is_drawn_whole, *needs("rsvg-convert")) {
    const std::string style = "INTSTYLE SOLID; FILLCOLR 4; EDGEVIS ON; EDGEWIDTH 20;";
    const RenderedPage image(real_picture(hundred_square, style + "POLYGON " + many_points(620'000) + ";"));
    check_near(image.difference_from(RenderedPage(real_picture(hundred_square, style + "CIRCLE (50,50) 40;"))), 0,
               0.001);
}

BOOST_AUTO_TEST_CASE(flat_rasters_and_curves_do_not_trip_the_renderer, *needs("rsvg-convert")) {
    const std::string drawing = real_picture(hundred_square,
                                             "CELLARRAY (34,82) (34,82) (14,76) 3 2 7 1 5 1 0 2 6;"
                                             "LINEWIDTH 4; POLYBEZIER 1 (10,10) (90,90) (90,90) (10,10);");
    check_equal(RenderedPage(drawing).colour_at(0.5, 0.5), "000000");
    check_equal(codes_of(conversion(drawing, "svg")), "hidden-content-dropped");
}

BOOST_AUTO_TEST_CASE(very_many_lines_share_elements) {
    const std::string svg = converted(picture(repeated("LINE 0 0 900 900;", 110'000)), "svg");
    check(occurrences(svg, "<path") < 101'000);
    check_equal(occurrences(svg, "900 900"), 110'000);
}

BOOST_AUTO_TEST_CASE(deep_groups_keep_their_ids_and_what_they_inherit, *needs("rsvg-convert")) {
    std::string body = "INTSTYLE SOLID;";
    for (int depth = 0; depth < 250; ++depth) {
        body +=
            fmt::format(R"(BEGAPS 'g{}' 'grobject' STLIST; APSATTR 'linkuri' "14 3 '#g0' '' ''"; BEGAPSBODY;)", depth);
    }
    body +=
        R"(BEGAPS 'hider' 'grobject' STLIST; APSATTR 'visibility' "14 1 'off'"; BEGAPSBODY;)"
        "BEGAPS 'inner' 'grobject' STLIST; BEGAPSBODY; RECT (0,0) (300,300); ENDAPS; RECT (0,700) (300,1000); ENDAPS;"
        "RECT (500,500) (900,900);";
    const std::string drawing = picture(body + repeated("ENDAPS;", 250));
    const RenderedPage image(drawing);
    check_equal(image.ink_in(0, 0, 0.4, 1), 0);
    check_equal(image.colour_at(0.7, 0.7), "000000");
    check_equal(occurrences(converted(drawing, "svg"), "<g id=\"g"), 250);
    check_equal(codes_of(conversion(drawing, "svg")), "structure-approximated");
}

BOOST_AUTO_TEST_CASE(base64_follows_rfc_4648) {
    check_equal(ir::base64(""), "");
    check_equal(ir::base64("f"), "Zg==");
    check_equal(ir::base64("fooba"), "Zm9vYmE=");
    check_equal(ir::base64("\xfb\xff\xfe"), "+//+");
}

BOOST_AUTO_TEST_CASE(a_long_clip_or_gradient_is_written_once) {
    std::string body = "BEGPROTREGION 1; POLYGON " + many_points(300) + "; ENDPROTREGION; INTERPINT 1 100 0 20";
    for (int stage = 1; stage <= 20; ++stage) {
        body += fmt::format(" {}", stage / 20.0);
    }
    body +=
        repeated(" 2 3 4", 7) + ';' +
        repeated("PROTREGION 1 2; INTSTYLE INTERP; RECT 0 0 99 99; PROTREGION 1 1; INTSTYLE SOLID; RECT 0 0 9 9;", 5);
    const std::string drawing = real_picture(hundred_square, body);
    const std::string svg = converted(drawing, "svg");
    check_equal(occurrences(svg, "<clipPath"), 2);  // The other is the page.
    check_equal(occurrences(svg, "clip-path="), 6);
    check_equal(occurrences(svg, "<linearGradient"), 1);
    check_equal(occurrences(converted(drawing, "pdf"), "/FunctionType 3"), 1);
}

BOOST_AUTO_TEST_CASE(default_attributes_and_the_parts_of_a_label_count_against_the_limit) {
    const ir::Options few_nodes{.limits = {.nodes = 100'000}};
    const std::string defaults = "<!DOCTYPE svg [<!ATTLIST g class CDATA '" + repeated("a", 1000) + "'>]>";
    check_equal(codes_of(conversion(defaults + svg_around(repeated("<g/>", 100)), "cgm", few_nodes)), "limit-exceeded");
    const std::string label = "<foreignObject width='99' height='99'><div xmlns='http://www.w3.org/1999/xhtml'>" +
                              repeated("<p>a</p>", 300) + "</div></foreignObject>";
    check_equal(codes_of(conversion(svg_around(label), "cgm", few_nodes)), "limit-exceeded");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace metaglot::test
