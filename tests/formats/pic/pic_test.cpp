#include <random>

#include "metaglot/formats/pic/pixel_decoder.hpp"
#include "metaglot/formats/pic/pixel_encoder.hpp"
#include "metaglot/ir/geometry/outline.hpp"
#include "metaglot/tests/support/checks.hpp"
#include "metaglot/tests/support/lowering.hpp"

namespace metaglot::test {
BOOST_AUTO_TEST_SUITE(pic_suite)

std::string page() {
    return block("VDCX", floats({0, 100, 0, 100}));
}

std::string plain_line(const std::string& type = "____") {
    return block("ATOM", "LINE" + from_hex("00000000") + type + from_hex("3f800000 00000000") + floats({1, 2, 3, 4}));
}

// The sizes are those that section 5 of the report states, with the atom's id.
BOOST_AUTO_TEST_CASE(each_atom_has_the_bytes_of_the_report) {
    const std::string line = from_hex("00000000 '_ _ ' 40000000 00ff8000");
    const std::string fill = from_hex("00000000 00000000 00000100 'SOLD' 000000ff '----' '    '") +
                             floats({0, 0, 0, 1, 1, 0}) + from_hex("'____' 40400000 00000000");
    const std::string text = from_hex("00000000 00000000 'STRI'") + floats({0, 1, 1, 0}) + "RGHTNORMNORM" +
                             floats({0, 0, 1, 2}) + from_hex("00000000 00000000 'SYS '") + floats({1, 0}) +
                             from_hex("00000000 41100000 'SYS0SYS2'");
    const std::vector<std::tuple<std::string, std::string, std::size_t>> cases{
        {"LINE (1,2) (3,4);", "LINE" + line + floats({1, 2, 3, 4}), 36},
        {"DISJTLINE (1,2) (3,4);", "DISJ" + line + floats({1, 2, 3, 4}), 36},
        {"ARC3PT (1,2) (3,5) (5,2);", "ARC3" + line + floats({1, 2, 3, 5, 5, 2}), 44},
        {"ARCCTR (1,2) (1,0) (0,1) 7;", "ARCC" + line + floats({1, 2, 1, 0, 0, 1, 7}), 48},
        {"ARCCTRREV (1,2) (1,0) (0,1) 7;", "ARCB" + line + floats({1, 2, 1, 0, 0, 1, 7}), 48},
        {"ELLIPARC (1,2) (5,2) (1,4) (1,0) (0,1);", "ARCE" + line + floats({1, 2, 5, 2, 1, 4, 1, 0, 0, 1}), 60},
        {"MARKERTYPE 2; MARKERSIZE 4; MARKER (1,2);",
         from_hex("'MARK' 00000000 '+   ' 40800000 00000000") + floats({1, 2}), 28},
        {"POLYGON (1,2) (3,4) (5,2);", "POLY" + fill + floats({1, 2, 3, 4, 5, 2}), 92},
        {"POLYGONSET (1,2) VIS (3,4) INVIS (5,2) CLOSEVIS;",
         "PSET" + fill + from_hex("3f800000 40000000 01000000 40400000 40800000 00000000 40a00000 40000000 01010000"),
         104},
        {"RECT (1,2) (3,4);", "RECT" + fill + floats({1, 2, 3, 4}), 84},
        {"CIRCLE (1,2) 3;", "CIRC" + fill + floats({1, 2, 3}), 80},
        {"ARC3PTCLOSE (1,2) (3,5) (5,2) CHORD;", "CA3C" + fill + floats({1, 2, 3, 5, 5, 2}) + "CHRD", 96},
        {"ARCCTRCLOSE (1,2) (1,0) (0,1) 7 PIE;", "CACC" + fill + floats({1, 2, 1, 0, 0, 1, 7}) + "PIE ", 100},
        {"ELLIPSE (1,2) (5,2) (1,4);", "ELPS" + fill + floats({1, 2, 5, 2, 1, 4}), 92},
        {"ELLIPARCCLOSE (1,2) (5,2) (1,4) (1,0) (0,1) PIE;",
         "EAC " + fill + floats({1, 2, 5, 2, 1, 4, 1, 0, 0, 1}) + "PIE ", 112},
        {"TEXT (1,2) FINAL 'ab';", "TEXT" + text + from_hex("'ab' 00"), 99},
        {"RESTRTEXT 30 9 (1,2) FINAL 'ab';", "RTXT" + floats({30, 9}) + text + from_hex("'ab' 00"), 107},
        {"CELLARRAY (1,4) (3,2) (3,4) 1 1 255 (9 8 7);",
         "CELL" + floats({1, 4, 3, 2, 3, 4}) + from_hex("0001 0001 'NONE' 00090807"), 40}};
    for (const auto& [element, atom, size] : cases) {
        check_equal(atom.size(), size);
        const std::string cgm = picture(
            "LINETYPE 2; LINEWIDTH 2; LINECOLR 255 128 0; INTSTYLE SOLID; FILLCOLR 0 0 255; EDGEVIS ON; EDGEWIDTH 3; "
            "CHARHEIGHT 9;" +
                element,
            "COLRMODE DIRECT; LINEWIDTHMODE ABS; EDGEWIDTHMODE ABS; MARKERSIZEMODE ABS;");
        check_contains(to_hex(converted(cgm, "pic")), to_hex(block("ATOM", atom)));
    }
}

BOOST_AUTO_TEST_CASE(a_pixel_array_shows_its_subrectangle_scaled) {
    const std::string atom = "PIXL" + floats({10, 20}) +
                             from_hex("0003 ffff 0001 0002 0000 0000 0002 0005 'NONE' 00010101 00020202 00030303");
    const std::string file = segment("p", page(), "", block("ATOM", atom));
    check_equal(converted(file, "pic"), file);
    check_contains(lines_of(drawn(file)), "CellArray p=(12 20) q=(16 15) r=(16 20) cells={columns=2 rows=1");
}

BOOST_AUTO_TEST_CASE(the_example_of_the_report_draws_circles_and_triangles) {
    const std::vector<ir::Node> nodes = drawn(corpus("report-example.pic"));
    check_equal(nodes.size(), 6);
    const std::array<ir::Point, 3> places{{{10, 10}, {20, 20}, {30, 10}}};
    for (std::size_t index = 0; index < 3; ++index) {
        const ir::Node& circle = nodes.at(index);
        check(ir::arc_of(circle).value().centre == places.at(index) + ir::Point{65, 25});
        check_near(ir::length(ir::arc_of(circle).value().u), 5);
        check(circle.style->line.type == 2 && circle.style->line.colour == ir::Rgb{0, 1, 0});
        const ir::Node& triangle = nodes.at(index + 3);
        const ir::Point corner = places.at(index) + ir::Point{20, 20};
        check(triangle.as<ir::Polyline>()->points ==
              std::vector{corner, corner + ir::Point{5, 5}, corner + ir::Point{10, 0}});
        check(triangle.style->line.type == 3 && triangle.style->line.colour == ir::Rgb{1, 0, 0});
    }
}

BOOST_AUTO_TEST_CASE(samples_come_back_with_the_same_bytes) {
    for (const char* name : {"report-example.pic", "all-blocks.pic"}) {
        check_equal(converted(corpus(name), "pic"), corpus(name));
    }
}

BOOST_AUTO_TEST_CASE(hierarchy_becomes_segments_of_the_lowest_version) {
    const std::string text = converted(corpus("report-example.pic"), "cgm-text");
    check_equal(occurrences(text, "BEGSEG"), 4);
    check_contains(text, "MFVERSION 2");
    const std::string flat = converted(corpus("report-example.pic"), "cgm-text", {.flatten = true});
    check_lacks(flat, "BEGSEG");
    check_contains(flat, "MFVERSION 1");
    check_equal(occurrences(flat, "LINECOLR"), 2);
}

BOOST_AUTO_TEST_CASE(random_rasters_survive_every_setting_of_pack) {
    std::mt19937 random(1988);  // NOLINT(cert-msc32-c,cert-msc51-cpp): the test must repeat.
    std::size_t packed = 0;
    for (std::size_t colour_bits = 1; colour_bits <= 16; ++colour_bits) {
        for (std::size_t run_bits = 6; run_bits <= 16; ++run_bits) {
            ir::Cells grid{static_cast<ir::Integer>(1 + random() % 40), static_cast<ir::Integer>(1 + random() % 6),
                           ir::ColourForm::direct3, 8};
            for (auto left = static_cast<std::uint64_t>(grid.columns * grid.rows); left > 0;) {
                const std::uint64_t length = std::min<std::uint64_t>(1 + random() % 9, left);
                ir::append(
                    grid,
                    {static_cast<std::uint32_t>(random() % (1U << std::min<std::size_t>(colour_bits, 8))), 7, 9, 255},
                    length);
                left -= length;
            }
            const std::optional<ir::Bytes> bytes = pic::pack_pixels(grid, {colour_bits, run_bits});
            if (bytes) {
                ir::Cells read{grid.columns, grid.rows};
                pic::decode_pixels(*bytes, read);
                check(read.runs == grid.runs);
                check(pic::encode_pixels(grid).size() <= bytes->size());
                ++packed;
            }
        }
    }
    check_equal(packed, 16 * 11);
}

BOOST_AUTO_TEST_CASE(a_faulty_block_costs_only_itself) {
    const std::string file = segment("p", page(), "", block("ATOM", "CIRC") + plain_line("what") + plain_line());
    const MemoryConversion result = conversion(file, "svg");
    check_equal(result.status, Status::found);
    check_contains(codes_of(result), "malformed-element");
    check_contains(codes_of(result), "default-substituted");
    check_equal(drawn(file).size(), 2);
    check_equal(converted(file, "pic"),
                segment("p", page(), "", block("dmgd", "ATOMCIRC") + plain_line("what") + plain_line()));
}

BOOST_AUTO_TEST_CASE(the_library_supplies_global_segments_and_faults_are_named) {
    const std::string user = segment("p", page(), "", reference("GSEG", "bolt"));
    check_contains(diagnostic_of(conversion(user, "svg"), "missing-segment").message, "bolt");

    const ScratchFolder folder;
    write_file(folder / "a.pic", segment("bolt", "", "", plain_line()));
    check_equal(drawn(user, {.library = folder.path()}).size(), 1);
    write_file(folder / "b.pic", segment("bolt", "", "", ""));
    check_contains(diagnostic_of(conversion(user, "svg", {.library = folder.path()}), "duplicate-segment").message,
                   "b.pic");

    const std::string loop =
        user + segment("bolt", "", "", reference("GSEG", "nut")) + segment("nut", "", "", reference("GSEG", "bolt"));
    check_contains(diagnostic_of(conversion(loop, "svg"), "cycle").message, R"("bolt" -> "nut" -> "bolt")");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace metaglot::test
