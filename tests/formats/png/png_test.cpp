// The size, resolution and bands of PNG output. drawn_alike_test.cpp checks its looks.
#include <fmt/core.h>

#include <cmath>

#include "metaglot/formats/png/form_check.hpp"
#include "metaglot/tests/support/checks.hpp"
#include "metaglot/tests/support/lowering.hpp"
#include "metaglot/tests/support/rendered_page.hpp"

namespace metaglot::test {
BOOST_AUTO_TEST_SUITE(png_suite)

// 250 by 25 mm.
std::string strip(std::string_view body = "LINE (0,0) (1000,100);") {
    return picture(body, "VDCEXT (0,0) (1000,100); SCALEMODE METRIC 0.25; LINEWIDTHMODE ABS;");
}

// The bytes of the chunks are worked out from ISO/IEC 15948.
BOOST_AUTO_TEST_CASE(the_size_and_the_resolution_follow_the_options) {
    const std::string usual = converted(strip(), "png");
    check_contains(usual, from_hex("'IHDR' 000007d0 000000c8 08 00"));
    check_contains(usual, from_hex("'pHYs' 00001f40 00001f40 01"));
    const std::string by_dpi = converted(strip(), "png", {.dpi = 50.8});
    check_contains(by_dpi, from_hex("'IHDR' 000001f4 00000032"));
    check_contains(by_dpi, from_hex("'pHYs' 000007d0 000007d0 01"));
    check_contains(converted(strip(), "png", {.width = 30}), from_hex("'IHDR' 0000001e 00000003"));
    check_contains(converted(picture("LINE (0,0) (999,999);"), "png", {.dpi = 25.4}),
                   from_hex("'IHDR' 000000d2 000000d2"));
}

BOOST_AUTO_TEST_CASE(too_large_an_image_is_refused) {
    check_equal(codes_of(conversion(strip(), "png", {.width = 1'000'000})), "limit-exceeded");
    const ScratchFolder folder;
    write_file(folder / "a.cgmt", strip());
    for (const std::string options : {"--dpi 0", "--width 0", "--dpi 9 --width 9", "--dpi 9 --height 9", "--height 0",
                                      "--page 3", "--page 9x9yd"}) {
        check_equal(run_in(folder, "metaglot convert a.cgmt a.png " + options).status, 2);
    }
    check(!fs::exists(folder / "a.png"));
}

BOOST_AUTO_TEST_CASE(a_line_thinner_than_a_pixel_is_paler_but_shows) {
    const RenderedPage page(strip("LINEWIDTH 1; LINE (0,55) (1000,55);"), 100, Viewer::libpng);
    check_near(page.ink_in(0, 0.5, 1, 0.6), 0.35, 0.01);
    check_near(page.ink_in(0, 0, 1, 1), 0.035, 0.001);
}

// cairo draws a line that is clipped, and faint_lines.cpp the others.
BOOST_AUTO_TEST_CASE(a_faint_line_has_as_much_ink_with_a_clip_as_without) {
    for (const char* width : {"LINEWIDTH 2;", "LINEWIDTH 4.5;"}) {
        const std::string lines = width + std::string("LINE (0,10) (1000,90); LINE (0,50) (500,50) (500,0);");
        const auto ink_of = [](const std::string& body) {
            const std::string drawing = replaced(strip(body), "BEGPIC ", "VDCTYPE REAL; BEGPIC ");
            return RenderedPage(drawing, 100, Viewer::libpng).ink_in(0.05, 0, 0.85, 1);
        };
        check_near(ink_of(lines) / ink_of("CLIPRECT (10,0) (900,100); LINECLIPMODE SHAPE;" + lines), 1, 0.2);
    }
}

BOOST_AUTO_TEST_CASE(a_faint_line_made_of_tiny_strokes_shows) {
    std::string strokes;
    for (int x = 0; x < 1000; x += 2) {
        strokes += fmt::format("LINE ({},55) ({},55);", x, x + 2);
    }
    const auto ink_of = [](const std::string& lines) {
        return RenderedPage(strip("LINEWIDTH 2; LINECAP 2 2;" + lines), 100, Viewer::libpng).ink_in(0, 0, 1, 1);
    };
    check_near(ink_of(strokes) / ink_of("LINE (0,55) (1000,55);"), 1, 0.2);
}

BOOST_AUTO_TEST_CASE(fills_that_abut_leave_no_seam) {
    const RenderedPage page(
        strip("INTSTYLE SOLID; POLYGON (0,0) (1000,0) (1000,100); POLYGON (0,0) (1000,100) (0,100);"), 200,
        Viewer::libpng);
    check_equal(page.lightest_in(0, 0, 1, 1), 0);
}

BOOST_AUTO_TEST_CASE(cells_smaller_than_a_pixel_are_averaged) {
    const std::string cells = "CELLARRAY (0,100) (1000,0) (1000,100) 400 1 1 (" + repeated("1 0 0 0 ", 100) + ");";
    const RenderedPage page(strip(cells), 50, Viewer::libpng);
    check_near(page.ink_in(0.3, 0, 0.32, 1), 0.25, 0.01);
}

// 10,000 by 1,000 pixels make three bands, each of two surfaces.
BOOST_AUTO_TEST_CASE(bands_join_without_a_step) {
    const RenderedPage page(strip("INTSTYLE SOLID; POLYGON (0,100) (1000,0) (1000,100);"), 10'000, Viewer::libpng);
    check_near(page.ink_in(0.81, 0.15, 0.85, 0.19), 0.5, 0.002);  // Around the corner that all four share.
    check_equal(page.lightest_in(0.81, 0.2, 0.83, 0.3), 0);
    check_equal(page.lightest_in(0.86, 0.15, 0.9, 0.19), 0);
}

BOOST_AUTO_TEST_CASE(the_loss_is_reported_once_for_all_pictures) {
    const std::string drawing =
        replaced(strip(), "ENDMF;", "BEGPIC 'q'; BEGPICBODY; LINE (0,0) (9000,9000); ENDPIC; ENDMF;");
    const MemoryConversion result = conversion(drawing, "png", {.width = 20});
    check_equal(result.outputs.size(), 2);
    check_equal(codes_of(result), "rasterised");
    check_equal(result.diagnostics.front().count, 1);
}

BOOST_AUTO_TEST_CASE(the_check_of_form_finds_damage) {
    const ScratchFolder folder;
    std::string file = converted(strip(), "png", {.width = 200});
    write_file(folder / "sound.png", file);
    check_equal(png::check_form(folder / "sound.png"), "");
    ++file[file.size() - 30];
    write_file(folder / "damaged.png", file);
    check_equal(png::check_form(folder / "damaged.png"), "the PNG cannot be decoded");
}

BOOST_AUTO_TEST_CASE(only_a_drawing_without_colour_is_a_grey_image) {
    const std::string rgb = from_hex("'IHDR' 000007d0 000000c8 08 02");
    for (const char* coloured : {"LINECOLR 2; LINE (0,0) (1000,100);", "INTSTYLE HATCH; FILLCOLR 3; RECT 0 0 999 99;",
                                 "TEXTCOLR 4; CHARHEIGHT 80; TEXT (0,9) FINAL 'Pump';",
                                 "CELLARRAY (0,100) (1000,0) (1000,100) 2 1 7 (1 5);"}) {
        check_contains(converted(strip(coloured), "png"), rgb);
    }
    const RenderedPage page(strip("INTSTYLE SOLID; RECT 0 0 500 100; FILLCOLR 2; RECT 500 0 900 100;"), 100,
                            Viewer::libpng);
    check_equal(page.colour_at(0.2, 0.5) + page.colour_at(0.7, 0.5) + page.colour_at(0.95, 0.5), "000000ff0000ffffff");
}

std::string ring_of(int count, double radius) {
    std::string points;
    for (int index = 0; index < count; ++index) {
        const double angle = ir::full_turn * index / count;
        points += fmt::format(" {:.4f} {:.4f}", 500 + radius * std::cos(angle), 500 + radius * std::sin(angle));
    }
    return points;
}

// Beyond 2,000 vertices, lines, areas and clips are drawn in other ways.
BOOST_AUTO_TEST_CASE(a_long_path_looks_like_a_short_one) {
    const char* as_region =
        "INTSTYLE SOLID; RECT 0 0 999 300; BEGPROTREGION 1; POLYGON {}; ENDPROTREGION;"
        "PROTREGION 1 2; CLIPRECT 0 0 700 999; FILLCOLR 2; RECT 0 200 999 999;"
        "PROTREGION 1 3; FILLCOLR 3; RECT 0 600 999 700; PROTREGION 1 1; RECT 0 0 400 400;";
    for (const char* body :
         {"EDGEVIS ON; INTSTYLE EMPTY; EDGEWIDTH 30; POLYGON {};", "LINETYPE 2; LINEWIDTH 9; LINE {} 900 500;",
          "LINECAP 4 3; LINEJOIN 3; LINEWIDTH 150; LINE {} 900 500 500 500;",
          "CLIPRECT 0 0 700 999; INTSTYLE HATCH; POLYGON {};",
          "CLIPRECT 0 0 700 999; INTSTYLE SOLID; FILLCOLR 2; POLYGON {};", as_region}) {
        BOOST_TEST_INFO_SCOPE(body);
        const auto drawn_with = [&](int count) {
            const std::string drawing = replaced(picture(fmt::format(fmt::runtime(body), ring_of(count, 400))),
                                                 "BEGPIC ", "VDCTYPE REAL; BEGPIC ");
            return RenderedPage(drawing, 300, Viewer::libpng);
        };
        const RenderedPage longer = drawn_with(5000);
        check(longer.ink_in(0, 0, 1, 1) > 0.01);
        check_near(longer.difference_from(drawn_with(500)), 0, 0.0005);
    }
}

BOOST_AUTO_TEST_CASE(dashes_run_on_through_the_pieces_of_a_long_line) {
    const std::string there_and_back = "LINEWIDTH 20; LINETYPE -1; LINE" + repeated(" 0 50 1000 50", 40) + ';';
    const std::string drawing = replaced(strip(there_and_back), "BEGPICBODY", "LINEEDGETYPEDEF -1 16 1 3; BEGPICBODY");
    // Each way there has its dashes at 0, 16, 32 and so on. Each way back has them at 12, 28, 44 and so on.
    const RenderedPage page(drawing, 1000, Viewer::libpng);
    check_near(page.ink_in(0.16, 0.45, 0.164, 0.55), 1, 0.01);
    check_near(page.ink_in(0.165, 0.45, 0.171, 0.55), 0, 0.01);
}

BOOST_AUTO_TEST_CASE(a_thin_line_that_fills_its_pixels_is_dark) {
    std::string zigzag = "LINEWIDTH 1; LINE";
    for (int index = 0; index < 3000; ++index) {
        zigzag += fmt::format(" {} {}", index / 3, index % 2 * 100);
    }
    check(RenderedPage(strip(zigzag + ';'), 100, Viewer::libpng).ink_in(0.1, 0.1, 0.9, 0.9) > 0.9);
}

BOOST_AUTO_TEST_CASE(a_fine_hatch_in_a_long_area_does_not_lighten_what_lies_below) {
    const std::string body = "INTSTYLE SOLID; RECT 0 0 500 999; INTSTYLE HATCH; POLYGON" + ring_of(2100, 400) + ';';
    const RenderedPage page(replaced(picture(body), "BEGPIC ", "VDCTYPE REAL; BEGPIC "), 200, Viewer::libpng);
    check_equal(page.lightest_in(0.2, 0.3, 0.45, 0.7), 0);
    check(page.ink_in(0.55, 0.3, 0.8, 0.7) > 0.01);
}

// Beyond 64 vertices, what lies outside the page is cut off first.
BOOST_AUTO_TEST_CASE(a_translucent_line_that_leaves_the_page_is_painted_once) {
    const std::string outside = repeated(" 700 1500 300 1500", 40);
    const RenderedPage page(picture("ESCAPE 45 '12 1 0.5'; INTSTYLE EMPTY; EDGEVIS ON; EDGEWIDTH 40;"
                                    "POLYGON 100 100 900 100 100 900" +
                                    outside + " 900 900;"),
                            200, Viewer::libpng);
    const std::string once = page.colour_at(0.7, 0.3);
    check(once == "7f7f7f" || once == "808080");
    check_equal(page.colour_at(0.5, 0.1), once);  // The first edge.
    check_equal(page.colour_at(0.5, 0.5), once);  // A crossing.
}

BOOST_AUTO_TEST_CASE(many_translucent_markers_are_as_pale_as_one) {
    const auto colour_of = [](std::size_t count) {
        const std::string markers = "ESCAPE 45 '12 1 0.5'; MARKERSIZE 20; MARKER" + repeated(" 500 500", count) + ';';
        return RenderedPage(picture(markers), 2000, Viewer::libpng).colour_at(0.5, 0.5);
    };
    check(colour_of(1) != "ffffff");
    check_equal(colour_of(600), colour_of(1));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace metaglot::test
