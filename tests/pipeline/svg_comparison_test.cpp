// SVG is compared with its source as a renderer reads it.
#include <fmt/core.h>

#include <atomic>
#include <regex>

#include "metaglot/pipeline/metaglot.hpp"
#include "metaglot/tests/formats/svg/svg_samples.hpp"
#include "metaglot/tests/judges/rendering.hpp"
#include "metaglot/tests/support/checks.hpp"
#include "metaglot/tests/support/lowering.hpp"
#include "metaglot/tests/support/programs.hpp"
#include "metaglot/tests/support/rendered_page.hpp"

namespace metaglot::test {
namespace {

Verdict verdict_on(const std::string& first, const std::string& second) {
    return compare(Source::memory(first), Source::memory(second)).verdict;
}

std::string drawing_of_many_kinds() {
    return picture(R"(LINEWIDTH 20; LINETYPE 2; LINECAP 4 3; LINE (100,100) (400,150) (300,400);
        INTSTYLE HATCH; HATCHINDEX 6; CIRCLE (700,250) 150; INTSTYLE SOLID; EDGEVIS ON; FILLCOLR 2;
        CLIPRECT (0,500) (350,1000); ELLIPSE (250,750) (450,800) (230,850); CLIP OFF; CHARHEIGHT 80;
        TEXT (500,850) FINAL 'Valve'; CELLARRAY (550,750) (900,500) (900,750) 2 2 0 (1,2)(3,4);)",
                   "LINEWIDTHMODE ABS;");
}

// Copies of the SVG that each lack one attribute or element, or have one number or colour changed.
std::vector<std::string> mutants_of(const std::string& svg) {
    static const std::regex part(R"re( [\w:-]+="[^"]*"|<(?:path|circle|image|rect)[^>]*/>|#[0-9a-f]{3,6}|[\d.]+)re");
    std::vector<std::string> mutants;
    for (std::size_t place = svg.find(" width="); place < svg.size(); ++place) {
        place = svg.compare(place, 5, "data:") == 0 ? svg.find('"', place) : place;
        const auto start = svg.begin() + static_cast<std::ptrdiff_t>(place);
        const auto end = start + std::min<std::ptrdiff_t>(svg.end() - start, 300);
        const bool is_in_number = std::isalnum(start[-1]) != 0 && start[-1] <= '9';
        std::smatch match;
        if ((svg[place] == ' ' || (!is_in_number && start[-1] != '.' && start[-1] != '#')) &&
            std::regex_search(start, end, match, part, std::regex_constants::match_continuous)) {
            const std::string other = std::isdigit(svg[place]) != 0
                                          ? fmt::format("{}", std::stod(match.str()) * 1.3 + 1)
                                          : (svg[place] == '#' ? "#3c8c5a" : "");
            mutants.push_back(std::string(svg).replace(place, match.str().size(), other));
        }
    }
    return mutants;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(svg_comparison_suite)

BOOST_AUTO_TEST_CASE(no_mutation_of_an_svg_goes_unnoticed, *needs("rsvg-convert")) {
    const std::string cgm = drawing_of_many_kinds();
    const std::string svg = converted(cgm, "svg");
    check_equal(verdict_on(cgm, svg), Verdict::same_picture);
    const Rendering original = on_white_paper(render(svg, 300));
    std::size_t noticed = 0;
    for (const std::string& mutant : mutants_of(svg)) {
        const Comparison comparison = compare(Source::memory(cgm), Source::memory(mutant));
        if (comparison.verdict == Verdict::different || comparison.status != Status::done) {
            ++noticed;
            continue;
        }
        const auto changed = std::mismatch(mutant.begin(), mutant.end(), svg.begin()).first - mutant.begin();
        BOOST_TEST_INFO_SCOPE(svg.substr(static_cast<std::size_t>(changed) - 20, 80));
        Rendering rendering = on_white_paper(render(mutant, 300));
        // A size in pixels is no part of the picture.
        rendering.page_width = original.page_width;
        rendering.page_height = original.page_height;
        check_equal(count_differing_pixels(original, rendering), 0);
    }
    check(noticed > 100);
}

BOOST_AUTO_TEST_CASE(a_page_that_the_writer_moved_and_scaled_is_the_same) {
    const std::string cgm =
        real_picture("VDCEXT (5000,5000) (5002,5001);", "LINEWIDTH 0.01; LINE (5000,5000) (5001,5001);");
    check_equal(verdict_on(cgm, converted(cgm, "svg")), Verdict::same_picture);
    check_equal(verify(Source::memory(cgm), {.to = "svg"}).verdict, Verdict::same_picture);
}

BOOST_AUTO_TEST_CASE(what_the_reader_leaves_out_is_not_taken_for_the_same) {
    const auto blurred = [](const std::string& by) {
        return svg_around("<filter id='f'><feGaussianBlur stdDeviation='" + by +
                          "'/></filter><circle r='50' filter='url(#f)'/>");
    };
    check_equal(verdict_on(blurred("1"), blurred("9")), Verdict::different);
}

BOOST_AUTO_TEST_CASE(a_raster_in_pieces_is_the_same_only_if_all_are_there) {
    const std::string cgm =
        picture("CELLARRAY (0,1000) (1000,0) (1000,1000) 20000 1 0 (" + repeated("1 2 3 4 5 ", 4000) + ");");
    const std::string svg = converted(cgm, "svg");
    check_equal(occurrences(svg, "<image"), 2);
    check_equal(verdict_on(cgm, svg), Verdict::same_picture);
    const std::size_t last = svg.rfind("<image");
    check_equal(verdict_on(cgm, std::string(svg).erase(last, svg.find('\n', last) - last)), Verdict::different);
}

BOOST_AUTO_TEST_CASE(a_line_stays_whole_where_a_vertex_touches_its_clip) {
    const std::string drawing = picture(
        "CLIPRECT (1000,1000) (30000,30000); LINEWIDTH 20; LINE (0,5000) (1001,13979) (1000,13973) "
        "(1004,13968) (9000,9000);",
        "VDCEXT (0,0) (32000,32000); LINEWIDTHMODE ABS;");
    check_equal(verdict_on(drawing, converted(drawing, "svg")), Verdict::same_picture);
}

BOOST_AUTO_TEST_CASE(a_line_along_a_slanted_side_of_its_clip_does_not_leave_it) {
    const std::string drawing =
        real_picture("VDCEXT (0,0) (1000,1000);",
                     "BEGPROTREGION 1; POLYGON (212.5,312.7) (312.3,421.3) (312.3,312.7); ENDPROTREGION;"
                     "PROTREGION 1 2; LINEWIDTH 5; LINE (12.9,95.5) (511.9,638.5); PROTREGION 1 1; RECT 1 1 999 999;");
    check_equal(RenderedPage(drawing).ink_in(0.35, 0.45, 0.55, 0.65), 0);
}

// The raster is so wide that it is written in four pieces, of which the clip hides the first.
BOOST_AUTO_TEST_CASE(pieces_of_a_raster_may_be_missing_only_where_its_clip_hides_them) {
    const std::string drawing =
        picture("CLIPRECT (400,0) (1000,1000); CELLARRAY (0,1000) (1000,0) (1000,1000) 40000 1 7 (" +
                repeated("1 2 3 0 4 ", 8000) + ");");
    const std::string svg = converted(drawing, "svg");
    check_equal(occurrences(svg, "<image"), 4);
    check_equal(verdict_on(drawing, svg), Verdict::same_picture);
    const std::size_t last = svg.rfind("<image");
    check_equal(verdict_on(drawing, std::string(svg).erase(last, svg.find('\n', last) - last)), Verdict::different);
}

BOOST_AUTO_TEST_CASE(a_clip_just_above_a_text_makes_no_difference) {
    const std::string drawing = picture("CLIPRECT (0,0) (1000,630); CHARHEIGHT 100; TEXT (50,500) FINAL 'Pump';");
    for (const char* format : {"pic", "phigs"}) {
        check_equal(verify(Source::memory(drawing), {.to = format}).unannounced_count, 0);
    }
}

BOOST_AUTO_TEST_CASE(a_clip_that_cuts_the_tops_or_the_tails_of_letters_is_a_difference) {
    const std::string text = "CHARHEIGHT 100; TEXT (50,500) FINAL 'Type';";
    for (const std::string clip : {"CLIPRECT (0,0) (1000,594);", "CLIPRECT (0,490) (1000,1000);"}) {
        check_equal(verdict_on(picture(text), picture(clip + text)), Verdict::different);
    }
}

BOOST_AUTO_TEST_CASE(a_raster_that_may_be_in_pieces_differs_by_its_clip) {
    const std::string raster =
        "CELLARRAY (0,1000) (1000,0) (1000,1000) 130 130 7 (" + repeated("1 2 3 4 5 ", 3380) + ");";
    const std::string clipped = converted(picture("CLIPRECT (100,100) (300,300);" + raster), "svg");
    check_equal(verdict_on(picture(raster), clipped), Verdict::different);
    check_equal(verdict_on(clipped, picture(raster)), Verdict::different);
}

BOOST_AUTO_TEST_CASE(the_pictures_of_a_source_are_verified_in_one_round_trip) {
    const auto readings_with = [](std::size_t pictures) {
        const std::string sheet = "BEGPIC 'q'; BEGPICBODY; LINE (0,0) (30000,30000); ENDPIC;";
        const std::string drawing = replaced(drawing_of_many_kinds(), "ENDMF;", repeated(sheet, pictures) + "ENDMF;");
        std::atomic<std::size_t> nodes = 0;
        Settings settings{.to = "svg"};
        settings.on_progress = [&](std::uint64_t /*offset*/) {
            ++nodes;
            return true;
        };
        check_equal(verify(Source::memory(drawing), settings).verdict, Verdict::same_picture);
        return nodes.load();
    };
    check(readings_with(200) < 11 * readings_with(20));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace metaglot::test
