// A case for each kind of fault that fuzzing has found, with the least input that shows it.
#include <fmt/core.h>

#include <numbers>

#include "metaglot/ir/geometry/clipping.hpp"
#include "metaglot/ir/geometry/path_operations.hpp"
#include "metaglot/tests/formats/svg/svg_samples.hpp"
#include "metaglot/tests/fuzz/promises.hpp"
#include "metaglot/tests/support/checks.hpp"
#include "metaglot/tests/support/lowering.hpp"
#include "metaglot/tests/support/rendered_page.hpp"

namespace metaglot::test {
BOOST_AUTO_TEST_SUITE(found_faults_suite)

std::string refusal_under(std::uint64_t most_nodes, std::string_view input) {
    return diagnostic_of(conversion(input, "cgm", {.limits = {.nodes = most_nodes}}), "limit-exceeded").message;
}

BOOST_AUTO_TEST_CASE(a_metafile_without_its_beginning_is_damaged_and_gets_one) {
    for (const auto& [file, format] :
         {std::pair(from_hex("0000 0000"), "cgm"), {from_hex("0040"), "cgm"}, {"LINE 0 0 9 9; ENDMF;", "cgm-text"}}) {
        const MemoryConversion result = convert_to_memory(Source::memory(file), {.from = format, .to = "cgm-text"});
        check_equal(result.status, Status::found);
        check_contains(result.outputs.at(0), "BEGMF '';");
    }
}

BOOST_AUTO_TEST_CASE(what_follows_the_end_of_clear_text_is_not_lost_in_binary) {
    const MemoryConversion result = conversion(picture("") + "CIRCLE (5,6) 7; ENDMF;", "cgm");
    check_contains(diagnostic_of(result, "misplaced-element").message, "follows END METAFILE");
    check_contains(content_of(result.outputs.at(0)), "Circle centre=(5 6) radius=7");
}

BOOST_AUTO_TEST_CASE(what_follows_the_end_of_clear_text_starts_from_the_defaults) {
    const std::string file = "BEGMF 'm'; COLRMODEL 4; ENDMF; COLRVALUEEXT 0 0 0 9 9 9; ENDMF;";
    check_contains(squeezed(converted(file, "cgm-text")), "COLRVALUEEXT 0 0 0 9 9 9;");
}

BOOST_AUTO_TEST_CASE(elements_without_an_archive_are_damaged_and_give_a_whole_file) {
    const MemoryConversion result =
        convert_to_memory(Source::memory("ARF_LINE (0 0) (1 1);"), {.from = "phigs", .to = "cgm-text"});
    check_equal(result.status, Status::found);
    check_contains(result.outputs.at(0), "ENDMF;");
}

BOOST_AUTO_TEST_CASE(a_wrong_offset_of_a_structure_directory_is_reported) {
    const auto with_offset = [](const std::string& offset) {
        return from_hex("0022 01'm' 1308 0001 01'p' 000e" + offset + "0062 01'p' 2282 0001 0080 00a0 0040");
    };
    check_equal(codes_of(conversion(with_offset("0012"), "cgm")), "");
    const MemoryConversion result = conversion(with_offset("0099"), "cgm");
    check_equal(codes_of(result), "directory-corrected");
    check_equal(to_hex(result.outputs.at(0)), to_hex(with_offset("0012")));
}

// ISO/IEC 8632-3, 5.4: a command has one pad at most, at its end, if all its parameters together have an odd length.
BOOST_AUTO_TEST_CASE(partitions_of_odd_length_are_read_as_the_standard_pads_them) {
    const std::string longest_partition = "FFFF" + repeated("01", 32767);
    for (const std::string& element :
         {"403F" + longest_partition + "0001 01", "403F" + longest_partition + "0105" + repeated("01", 261),
          "001F" + longest_partition + "0002 0101 00",
          std::string("9123 000000 00 403F 8003 000100 0005 0100020002")}) {
        for (const char* next : {"", "0000", "4024 0001 0002", "5042 0002"}) {
            const std::string binary = binary_metafile(element + next);
            const MemoryConversion text = conversion(binary, "cgm-text");
            check_equal(text.status, Status::done);
            check(converted(text.outputs.at(0), "cgm") == binary);
        }
    }
}

BOOST_AUTO_TEST_CASE(a_figure_outside_any_picture_is_given_one) {
    const MemoryConversion result = conversion("BEGMF 'm'; BEGFIGURE; CONNEDGE; ENDFIGURE; ENDMF;", "svg");
    check_contains(diagnostic_of(result, "misplaced-element").message, "outside any picture");
    check_equal(result.outputs.size(), 1);
}

BOOST_AUTO_TEST_CASE(a_segment_transformation_outside_any_segment_is_reported) {
    const MemoryConversion result = conversion(picture("SEGTRAN 1 2 0 0 2 5 5;"), "svg");
    check_equal(diagnostic_of(result, "element-dropped").element, "SEGMENT TRANSFORMATION");
}

BOOST_AUTO_TEST_CASE(the_round_caps_of_a_vast_pen_have_few_vertices) {
    const std::string file = picture("LINECAP 3 3; LINEWIDTH 1e9; LINE 0 0 9 0;", "LINEWIDTHMODE SCALED;");
    const std::vector<ir::Node> nodes = nodes_after(file, "outline-strokes", "cgm", {.profile = "basic"});
    const auto outline = std::ranges::find_if(nodes, [](const ir::Node& node) { return node.is<ir::Polygon>(); });
    BOOST_REQUIRE(outline != nodes.end());
    check(outline->as<ir::Polygon>()->points.size() < 2000);
    const MemoryConversion result = conversion(file, "cgm", {.profile = "basic"});
    check(diagnostic_of(result, "line-style-approximated").deviation.value_or(0) > 100);
}

// Outlined in one piece, the first of these takes minutes.
BOOST_AUTO_TEST_CASE(the_outline_of_a_long_line_has_the_area_that_the_pen_covers) {
    const auto area_of_arc = [](double turns, double width, ir::Cap cap) {
        constexpr int steps = 4000;
        ir::Subpath arc{.closed = turns == 1};
        for (int step = 0; step <= steps; ++step) {
            const double angle = 2 * std::numbers::pi * turns * step / steps;
            arc.points.push_back({std::cos(angle), std::sin(angle)});
        }
        double area = 0;
        for (const ir::Subpath& loop : ir::stroke_outline(arc, {.cap = cap}, width, 1e-6)) {
            area += ir::signed_area(loop.points);
        }
        return area;
    };
    constexpr double pi = std::numbers::pi;
    constexpr double percent = 0.01;
    BOOST_CHECK_CLOSE(area_of_arc(1, 2, ir::Cap::butt), pi * 2 * 2, percent);
    BOOST_CHECK_CLOSE(area_of_arc(1, 0.2, ir::Cap::butt), 2 * pi * 0.2, percent);
    BOOST_CHECK_CLOSE(area_of_arc(0.5, 0.2, ir::Cap::butt), pi * 0.2, percent);
    BOOST_CHECK_CLOSE(area_of_arc(0.5, 0.2, ir::Cap::square), pi * 0.2 + 0.2 * 0.2, percent);
    BOOST_CHECK_CLOSE(area_of_arc(0.5, 0.2, ir::Cap::round), pi * 0.2 + pi * 0.1 * 0.1, percent);
}

BOOST_AUTO_TEST_CASE(a_pen_whose_width_overflows_has_an_outline) {
    check(ir::encloses(ir::stroke_outline({{{0, 0}, {9, 0}}}, {}, 1e308, 1e-3), {5, 30'000}));
}

BOOST_AUTO_TEST_CASE(content_whose_height_overflows_leaves_the_page_as_it_is) {
    const std::string stretch = "ARF_LMODELTRAN (1 0 0) (0 1e308 0) (0 0 1) REPLACE;";
    for (const char* primitive : {"ARF_MARKER (4 4);", "ARF_LINE (0 4) (8 9);"}) {
        const MemoryConversion result = conversion(archive(stretch + primitive), "svg");
        check_lacks(codes_of(result), "internal-error");
        check_lacks(result.outputs.at(0), "nan");
    }
}

BOOST_AUTO_TEST_CASE(loops_with_very_many_vertices_are_merged) {
    const auto circle_at = [](double x) {
        ir::Subpath circle{.closed = true};
        ir::add_arc(circle, {{x, 0}, {1, 0}, {0, 1}});
        return ir::Flattener(1e-7)(circle);
    };
    const ir::Path merged = ir::merge_overlapping({circle_at(0), circle_at(1)}).value();
    check_equal(merged.size(), 1);
    check(merged.at(0).points.size() > 5000);
    check(ir::encloses(merged, {0.5, 0}));
}

BOOST_AUTO_TEST_CASE(copies_that_cannot_share_a_segment_count_for_more) {
    const auto uses = [](std::string_view transform) {
        std::string content = "<circle id='c' r='1'/>";
        for (int number = 1; number <= 100; ++number) {
            content += fmt::format("<use href='#c' transform='{}({})'/>", transform, number);
        }
        return svg_around(content);
    };
    check_equal(conversion(uses("translate"), "cgm", {.limits = {.nodes = 5000}}).status, Status::done);
    check_contains(refusal_under(5000, uses("scale")), "--max-nodes");
}

BOOST_AUTO_TEST_CASE(the_bands_of_a_gradient_count_against_the_limit) {
    const std::string drawing = svg_around(
        "<linearGradient id='g'><stop/><stop offset='1' stop-opacity='0'/></linearGradient>"
        "<circle cx='50' cy='50' r='40' fill='url(#g)'/>");
    check_contains(refusal_under(500, drawing), "--max-nodes");
}

BOOST_AUTO_TEST_CASE(an_image_with_too_long_a_side_is_refused_naming_the_flag) {
    const std::string needle = real_picture("VDCEXT (0,0) (0.001,30000);", "");
    check_contains(diagnostic_of(conversion(needle, "png", {.width = 2}), "usage").message, "--width");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace metaglot::test
