// The geometry behind clips and hatches, where it takes short cuts for long paths.
#include <cmath>

#include "metaglot/passes/support/hatching.hpp"
#include "metaglot/passes/support/window.hpp"
#include "metaglot/tests/support/checks.hpp"

namespace metaglot::test {
BOOST_AUTO_TEST_SUITE(cutting_suite)

ir::Subpath ring(int vertices, double radius) {
    ir::Subpath loop{.closed = true};
    for (int vertex = 0; vertex < vertices; ++vertex) {
        loop.points.push_back(ir::direction(ir::full_turn * vertex / vertices) * radius);
    }
    return loop;
}

BOOST_AUTO_TEST_CASE(a_long_line_is_cut_only_at_the_window) {
    ir::Subpath line;
    for (int x = 0; x <= 3000; ++x) {
        line.points.push_back({static_cast<double>(x), static_cast<double>(x % 2)});
    }
    passes::IndexedArea window({ir::polygon_of({{100.5, -1}, {2500.5, 2}})});
    const std::vector<passes::LinePiece> inside = passes::clip_line({line.points}, window, ir::Keep::inside);
    check_equal(inside.size(), 1);
    check_equal(inside.at(0).points.size(), 2402);
    check_near(inside.at(0).offset, 100.5 * std::sqrt(2));
    check_equal(passes::clip_line({line.points}, window, ir::Keep::outside).size(), 2);
}

BOOST_AUTO_TEST_CASE(a_long_polygon_is_cut_to_a_box) {
    const ir::Path quarter = ir::clip_area({ring(20'000, 1)}, {ir::polygon_of({{0, 0}, {2, 2}})});
    check_near(std::abs(ir::signed_area(quarter.at(0).points)), ir::pi / 4, 1e-6);
}

void check_windows_and_shields(const ir::Path& area) {
    const ir::Subpath clockwise_triangle{.points = {{-20, -150}, {10, 120}, {130, 0}, {-20, -150}}, .closed = true};
    const ir::Subpath pentagram{.points = {{0, 120}, {70, -97}, {-114, 37}, {114, 37}, {-70, -97}}, .closed = true};
    for (const ir::Subpath& window : {ring(40, 60), clockwise_triangle, pentagram}) {
        const ir::Path inside = ir::clip_area(area, {window});
        const ir::Path outside = ir::clip_area(area, {window}, ir::Keep::outside);
        for (int x = -110; x <= 110; x += 13) {
            for (int y = -110; y <= 110; y += 13) {
                const ir::Point point{x + 0.25, y + 0.375};
                check_equal(ir::encloses(inside, point), ir::encloses(area, point) && ir::encloses({window}, point));
                check_equal(ir::encloses(outside, point), ir::encloses(area, point) && !ir::encloses({window}, point));
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(a_long_polygon_keeps_what_a_window_or_a_shield_leaves) {
    check_windows_and_shields({ring(5000, 100), ring(50, 30)});
}

BOOST_AUTO_TEST_CASE(so_does_one_that_is_all_spikes) {
    ir::Subpath star = ring(5000, 100);
    for (std::size_t vertex = 0; vertex < star.points.size(); vertex += 2) {
        star.points[vertex] = star.points[vertex] * 0.2;
    }
    check_windows_and_shields({star});
}

BOOST_AUTO_TEST_CASE(an_intricate_window_shows_what_a_plain_test_does) {
    const ir::Path area{ring(3000, 100), ring(500, 40)};
    passes::Window window({{area}}, ir::Flattener(1));
    for (int x = -110; x <= 110; x += 7) {
        for (int y = -110; y <= 110; y += 7) {
            const ir::Point point{x + 0.25, y + 0.25};
            check_equal(window.shows(point), ir::encloses(area, point));
        }
    }
    check_equal(window.coverage_of({{70, 0}, {71, 1}}), ir::Coverage::whole);
    check(window.cut_area({ir::polygon_of({{1, 1}, {2, 2}})}).empty());
    check_near(window.cut_line({{99, 0}, {101, 0}}).at(0).points.back().x, 100, 1e-6);
}

BOOST_AUTO_TEST_CASE(a_far_corner_or_a_far_origin_costs_no_precision) {
    const ir::Subpath spike{.points = {{0, 0}, {1e15, 0.5}, {0, 0.25}}, .closed = true};
    const ir::Path near_part = ir::clip_area({spike}, {ir::polygon_of({{0.125, -1}, {1, 1}})});
    check_near(std::abs(ir::signed_area(near_part.at(0).points)), 0.875 * 0.25, 1e-6);
    const ir::Path overlap = ir::clip_area({ir::polygon_of({{1e12, 0}, {1e12 + 0.5, 1}})},
                                           {ir::polygon_of({{1e12 + 0.25, 0.125}, {1e12 + 1, 2}})});
    check_near(std::abs(ir::signed_area(overlap.at(0).points)), 0.25 * 0.875);
}

BOOST_AUTO_TEST_CASE(the_bounds_of_a_cubic_are_exact) {
    ir::Subpath curve{{{0, 0}}};
    ir::add_cubic(curve, {0, 900}, {100, 0}, {100, 0});
    check_near(ir::bounds_of(ir::Path{curve}).high.y, 400);
}

BOOST_AUTO_TEST_CASE(a_hatch_leaves_out_holes) {
    const ir::Path frame{ir::polygon_of({{0, 0.5}, {10, 3.5}}), ir::polygon_of({{4, 1.5}, {6, 2.5}})};
    std::vector<ir::Point> ends;
    passes::for_each_hatch_piece(frame, [&](ir::Point from, ir::Point to) { ends.insert(ends.end(), {from, to}); });
    check(ends == std::vector<ir::Point>{{0, 1}, {10, 1}, {0, 2}, {4, 2}, {6, 2}, {10, 2}, {0, 3}, {10, 3}});
    check_equal(passes::count_hatch_pieces(frame), 4);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace metaglot::test
