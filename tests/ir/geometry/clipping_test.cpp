#include "metaglot/ir/geometry/clipping.hpp"

#include <algorithm>
#include <cmath>

#include "metaglot/ir/geometry/clips.hpp"
#include "metaglot/ir/geometry/half_planes.hpp"
#include "metaglot/ir/geometry/path_operations.hpp"
#include "metaglot/ir/geometry/winding.hpp"
#include "metaglot/tests/judges/seeds.hpp"
#include "metaglot/tests/support/checks.hpp"
#include "metaglot/tests/support/figures.hpp"

namespace metaglot::test {
BOOST_AUTO_TEST_SUITE(clipping_suite)

ir::Path square(double low, double high) {
    return {ir::polygon_of({{low, low}, {high, high}})};
}

BOOST_AUTO_TEST_CASE(an_area_is_kept_inside_or_outside_a_window) {
    const ir::Path inside = ir::clip_area(square(0, 10), square(6, 20));
    check_equal(spelled(ir::bounds_of(inside)), "6 6, 10 10");
    check_near(net_area(inside), 16);
    check_near(net_area(ir::clip_area(square(0, 10), square(6, 20), ir::Keep::outside)), 84);
    check_near(net_area(ir::clip_area(square(0, 10), square(2, 5), ir::Keep::outside)), 91);
}

BOOST_AUTO_TEST_CASE(loops_without_area_are_no_failure) {
    const ir::Path line{{{{0, 0}, {5, 5}, {9, 9}}}};
    check(ir::clip_area(line, square(0, 10)).empty());
    check(ir::clip_area(square(0, 10), line).empty());
    check_near(net_area(ir::clip_area(square(0, 10), line, ir::Keep::outside)), 100);
    check(ir::unite({line}).empty());
    check(!ir::merge_overlapping(line));
    check(ir::stroke_outline({{{1, 1}, {1, 1}}}, {.cap = ir::Cap::butt}, 0, 0.1).empty());
    check(ir::stroke_outline({{{0, 0}, {9, 0}}}, {.cap = ir::Cap::butt}, 1e-15, 0.1).empty());
}

BOOST_AUTO_TEST_CASE(a_union_counts_an_overlap_once) {
    check_near(net_area(ir::unite({square(0, 10), square(6, 20)})), 100 + 196 - 16);
}

BOOST_AUTO_TEST_CASE(loops_are_merged_only_if_the_fill_rules_differ) {
    check_near(net_area(ir::merge_overlapping({square(0, 10)[0], square(6, 20)[0]}).value()), 280);
    check(!ir::merge_overlapping({square(0, 10)[0], square(11, 20)[0]}));
}

BOOST_AUTO_TEST_CASE(a_stroke_covers_its_length_and_its_caps) {
    const auto area_with = [](ir::Cap cap) {
        return net_area(ir::stroke_outline({{{0, 0}, {6, 8}}}, {.cap = cap}, 2, 1e-5));
    };
    check_near(area_with(ir::Cap::butt), 20, 1e-6);
    check_near(area_with(ir::Cap::square), 24, 1e-6);
    check_near(area_with(ir::Cap::round), 20 + ir::pi, 1e-3);
}

BOOST_AUTO_TEST_CASE(a_closed_stroke_has_a_join_at_each_corner) {
    const auto area_with = [](ir::Join join) {
        return net_area(ir::stroke_outline(square(0, 10)[0], {.join = join}, 2, 1e-5));
    };
    check_near(area_with(ir::Join::mitre), 144 - 64, 1e-6);
    check_near(area_with(ir::Join::round), 144 - 64 - (4 - ir::pi), 1e-3);
}

BOOST_AUTO_TEST_CASE(a_long_stroke_is_put_together_from_pieces) {
    // With mitres, each step of a staircase gains outside what it loses inside.
    ir::Subpath stairs;
    for (int corner = 0; corner <= 100; ++corner) {
        stairs.points.push_back({10 * std::ceil(corner / 2.0), 10 * std::floor(corner / 2.0)});
    }
    const ir::Path outline = ir::stroke_outline(stairs, {.cap = ir::Cap::square, .join = ir::Join::mitre}, 2, 0.01);
    check_equal(outline.size(), 1);
    check_near(net_area(outline), 2 * 1002, 1e-4);
}

BOOST_AUTO_TEST_CASE(half_planes_cut_to_convex_and_to_other_windows) {
    const ir::Path clockwise{{{{0, 0}, {0, 12}, {12, 0}}, {}, true}};
    const std::vector<ir::Point> corners = ir::convex_corners(clockwise).value();
    check_near(ir::signed_area(corners), 72);
    check_near(net_area(ir::cut_to_convex(square(0, 10), corners)), 100 - 32);

    const ir::Path elbow{{{{0, 0}, {10, 0}, {10, 4}, {4, 4}, {4, 10}, {0, 10}}, {}, true}};
    check(!ir::convex_corners(elbow));
    check_near(net_area(ir::cut_to_trapezoids(square(2, 8), elbow)), 36 - 16);
}

BOOST_AUTO_TEST_CASE(only_a_rectangle_is_known_to_cover_a_box) {
    using enum ir::Coverage;
    const ir::Box bounds{{0, 0}, {10, 10}};
    const ir::Box within{{4, 4}, {6, 6}};
    const ir::Path diamond{{{{5, 0}, {10, 5}, {5, 10}, {0, 5}}, {}, true}};
    check_equal(spelled(ir::rectangle_of(square(0, 10)).value()), "0 0, 10 10");
    check_equal(ir::coverage_of(square(0, 10), bounds, false, within), whole);
    check_equal(ir::coverage_of(square(0, 10), bounds, true, within), hidden);
    check_equal(ir::coverage_of(square(0, 10), bounds, false, {{9, 9}, {11, 11}}), partial);
    check_equal(ir::coverage_of(diamond, bounds, false, within), partial);
    check_equal(ir::coverage_of(diamond, bounds, false, {{11, 0}, {12, 1}}), hidden);
    check_equal(ir::coverage_of(diamond, bounds, true, {{11, 0}, {12, 1}}), whole);
}

BOOST_AUTO_TEST_CASE(a_bevel_is_the_chord_between_the_sides) {
    // The sides rise by 4 in 3, so their edges end 0.6 radii above the corner, and a mitre 5/3 radii above it.
    const auto tip_with = [](ir::Join join, double limit) {
        return ir::bounds_of(
                   ir::stroke_outline({{{0, 0}, {30, 40}, {60, 0}}}, {.join = join, .mitre_limit = limit}, 6, 1e-5))
            .high.y;
    };
    check_near(tip_with(ir::Join::bevel, 9), 41.8, 1e-6);
    check_near(tip_with(ir::Join::mitre, 1.7), 45, 1e-6);
    check_near(tip_with(ir::Join::mitre, 1.6), 41.8, 1e-6);
    check_near(net_area(ir::stroke_outline(square(0, 10)[0], {.join = ir::Join::bevel}, 2, 1e-5)), 144 - 64 - 2, 1e-6);
}

BOOST_AUTO_TEST_CASE(the_fill_rules_agree_on_islands_and_on_holes_that_run_the_other_way) {
    ir::Path loops{square(0, 10).front(), square(20, 30).front(), square(2, 5).front()};
    check(!ir::fill_rules_plainly_agree(loops));
    std::ranges::reverse(loops.back().points);
    check(ir::fill_rules_plainly_agree(loops));
    loops.push_back(square(8, 12).front());
    check(!ir::fill_rules_plainly_agree(loops));
}

// On so small a grid, many vertices coincide or lie on edges.
BOOST_AUTO_TEST_CASE(where_the_fill_rules_plainly_agree_clipper_finds_the_same) {
    std::size_t agreements = 0;
    const std::vector<unsigned> all = seeds(4000);
    for (const unsigned seed : all) {
        Dice dice(seed);
        ir::Path loops(static_cast<std::size_t>(dice.between(1, 3)));
        for (ir::Subpath& loop : loops) {
            loop.points.resize(static_cast<std::size_t>(dice.between(3, 5)));
            std::ranges::generate(loop.points, [&] {
                return ir::Point{1.0 * dice.between(0, 5), 1.0 * dice.between(0, 5)};
            });
        }
        if (ir::fill_rules_plainly_agree(loops)) {
            ++agreements;
            report_check(!ir::merge_overlapping(loops), "seed " + std::to_string(seed), __FILE__, __LINE__);
        }
    }
    check(agreements >= all.size() / 10);
}

BOOST_AUTO_TEST_CASE(the_pieces_of_a_long_outline_cover_what_the_whole_does) {
    ir::Subpath zigzag;
    for (int index = 0; index < 3000; ++index) {
        zigzag.points.push_back({10.0 * index, 30.0 * (index % 2)});
    }
    const ir::Pen pen{.cap = ir::Cap::round, .join = ir::Join::mitre};
    const std::vector<ir::Path> pieces = ir::overlapping_stroke_outlines(zigzag, pen, 2, 0.1);
    check(pieces.size() > 1);
    check_near(net_area(ir::unite(pieces)), net_area(ir::stroke_outline(zigzag, pen, 2, 0.1)), 0.01);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace metaglot::test
