// The two samples of the character encoding that come with RAL-CGM.
#include <algorithm>
#include <bit>

#include "metaglot/pipeline/validate.hpp"
#include "metaglot/tests/support/checks.hpp"

namespace metaglot::test {
BOOST_AUTO_TEST_SUITE(real_character_suite, *boost::unit_test::precondition([](auto) { return has_real_files(); }))

std::string ral_sample(const char* name) {
    return read_file(real_files_folder() / "field/character/ral" / name);
}

template <typename Content>
std::vector<Content> all_of_type(const std::vector<ir::Node>& nodes) {
    std::vector<Content> found;
    for (const ir::Node& node : nodes) {
        if (const auto* content = node.as<Content>()) {
            found.push_back(*content);
        }
    }
    return found;
}

BOOST_AUTO_TEST_CASE(a_plot_by_simpleplot) {
    const std::vector<ir::Node> nodes = nodes_of(ral_sample("heart.cgm"));
    check_equal(nodes.size(), 366);
    check_contains(converted(ral_sample("heart.cgm"), "cgm-text"), "VDCEXT (0,0) (19999,17036);");
    const auto lines = all_of_type<ir::Polyline>(nodes);
    const auto sets = all_of_type<ir::PolygonSet>(nodes);
    check_equal(lines.size(), 316);
    check_equal(sets.size(), 2);
    check_equal(sets.at(0).vertices.size(), 195);
    check_equal(sets.at(1).vertices.size(), 30);
    check(sets.at(0).vertices.at(0).point == ir::Point{9120, 12946});

    std::vector<ir::Point> points;
    for (const ir::Polyline& line : lines) {
        points.insert(points.end(), line.points.begin(), line.points.end());
    }
    for (const ir::PolygonSet& set : sets) {
        for (const auto& vertex : set.vertices) {
            points.push_back(vertex.point);
        }
    }
    check_equal(points.size(), 2796);
    check(std::all_of(points.begin(), points.end(), [](const ir::Point& point) {
        return point.x >= 0 && point.x <= 19999 && point.y >= 0 && point.y <= 17036;
    }));
}

BOOST_AUTO_TEST_CASE(a_cell_array_by_ral_gks) {
    const std::vector<ir::Node> nodes = nodes_of(ral_sample("cells.cgm"));
    check_equal(nodes.size(), 39);
    check_equal(all_of_type<ir::AspectSources>(nodes).at(0).sources.size(), 18);
    check_equal(all_of_type<ir::NameList>(nodes).at(0).names.size(), 16);
    check_equal(all_of_type<ir::ColourTable>(nodes).size(), 13);
    check_contains(squeezed(converted(ral_sample("cells.cgm"), "cgm-text")), "COLRTABLE 2 0 255 255;");

    const ir::CellArray array = all_of_type<ir::CellArray>(nodes).at(0);
    check_near(array.p.x, 0.04038, 1e-5);
    check_near(array.p.y, 0.5, 1e-5);
    ir::Cells expected{64, 64, ir::ColourForm::indexed, array.cells.bits, {}};
    for (unsigned row = 0; row < 64; ++row) {
        for (unsigned column = 0; column < 64; ++column) {
            ir::append(expected, {static_cast<std::uint32_t>(8 + std::popcount(row) - std::popcount(column))});
        }
    }
    check(array.cells == expected);
}

BOOST_AUTO_TEST_CASE(both_convert_with_every_value_and_no_guess) {
    for (const auto& [name, codes] : {std::pair("heart.cgm", "missing-parameter"), {"cells.cgm", ""}}) {
        const std::string file = ral_sample(name);
        check_equal(codes_of(conversion(file, "cgm")), codes);
        check_equal(codes_of(validate(Source::memory(file), {})), codes);
        check_equal(content_of(converted(file, "cgm")), content_of(file));
        check_equal(content_of(converted(file, "cgm-text")), content_of(file));
    }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace metaglot::test
