// Rasters that are too large for one block of runs, or for clear text.
#include <fmt/core.h>

#include <random>

#include "metaglot/ir/text/markup.hpp"
#include "metaglot/pipeline/compare.hpp"
#include "metaglot/pipeline/nodes.hpp"
#include "metaglot/tests/passes/lower/tiled_pictures.hpp"
#include "metaglot/tests/support/checks.hpp"
#include "metaglot/tests/support/lowering.hpp"

namespace metaglot::test {
BOOST_AUTO_TEST_SUITE(large_rasters_suite)

constexpr int side = 100;

// The first rows have colours that do not come again, so a stage that missed the earlier runs would show it.
std::string noisy_cells(unsigned colours) {
    std::minstd_rand chance(colours);
    std::string text = fmt::format("CELLARRAY (0,0) (900,900) (900,0) {0} {0} 255", side);
    for (int cell = 0; cell < side * side; ++cell) {
        text += ' ' + std::to_string(cell < side ? 0 : 1 + chance() % colours);
    }
    return text + ';';
}

std::string noisy_tile() {
    std::minstd_rand chance(1);
    std::string bits(3200, '\0');
    std::generate(bits.begin(), bits.end(), [&] { return static_cast<char>(chance()); });
    return one_tile(160, 160, "BITONALTILE 5 0 0 1 ''", bits);
}

// An SVG pattern of the image. One that is too fine to see is drawn in its mean colour.
std::string as_pattern(const std::string& drawing, double period) {
    return fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="100" height="100">)"
        R"(<pattern id="p" patternUnits="userSpaceOnUse" width="{0}" height="{0}">)"
        R"(<image width="{0}" height="{0}" preserveAspectRatio="none" href="data:image/png;base64,{1}"/></pattern>)"
        R"svg(<rect width="100" height="100" fill="url(#p)"/></svg>)svg",
        period, ir::base64(converted(drawing, "png", {.width = 120})));
}

void check_packing_changes_nothing(const std::string& input, std::initializer_list<const char*> formats) {
    for (const char* format : formats) {
        BOOST_TEST_INFO_SCOPE(format);
        Settings settings = with_own_code(format);
        settings.options.width = 150;
        const MemoryConversion plain = convert_to_memory(Source::memory(input), settings);
        const MemoryConversion packed = conversion(input, format, settings.options);
        check(plain.status == Status::done);
        check(packed.outputs == plain.outputs);
        check_equal(codes_of(packed), codes_of(plain));
    }
}

BOOST_AUTO_TEST_CASE(blocks_change_no_output) {
    const std::string table = "COLRTABLE 0 9 9 9 255 0 0 0 255 0 0 0 255 255 0 0;";
    const std::vector<std::string> inputs{
        picture(table + noisy_cells(2)),
        picture(table + noisy_cells(4)),
        picture(table + "TRANSPCELLCOLR ON 0; CLIPRECT (100,0) (500,500);" + noisy_cells(3)),
        noisy_tile(),
        converted(picture(table + noisy_cells(3)), "pic"),
        converted(picture(table + noisy_cells(3)), "cgm")};
    for (const std::string& input : inputs) {
        check_packing_changes_nothing(input, {"cgm", "cgm-text", "pic", "phigs", "svg", "pdf", "png"});
    }
    for (const double period : {0.001, 100.0}) {
        check_packing_changes_nothing(as_pattern(inputs[1], period), {"cgm", "svg", "pdf", "png"});
    }
}

BOOST_AUTO_TEST_CASE(a_change_to_the_first_cell_is_found) {
    const std::string first = picture(noisy_cells(2));
    const std::string second = replaced(first, " 255 0 ", " 255 1 ");
    for (const char* format : {"cgm", "pic", "svg"}) {
        check(compare(Source::memory(first), Source::memory(converted(first, format))).verdict != Verdict::different);
        check(compare(Source::memory(first), Source::memory(converted(second, format))).verdict == Verdict::different);
    }
}

BOOST_AUTO_TEST_CASE(a_program_gets_all_runs_as_a_plain_list) {
    const std::string input = picture(noisy_cells(2));
    ir::Integer cells = 0;
    for (const ir::Node& node : read_nodes(Source::memory(input)).drawing.nodes) {
        if (const auto* array = node.as<ir::CellArray>()) {
            for (const ir::CellRun& run : array->cells.runs) {
                cells += run.length;
            }
        }
    }
    check_equal(cells, side * side);
}

BOOST_AUTO_TEST_CASE(a_large_plain_raster_goes_to_cgm_in_runs) {
    const std::string scan = converted(one_tile(3000, 3000, "BITONALTILE 1 0 0 1 ''", ""), "pic");
    const std::string cgm = converted(scan, "cgm");
    check(cgm.size() < 20'000);
    check(compare(Source::memory(scan), Source::memory(cgm)).verdict == Verdict::same_picture);
    // A small one stays packed, which more programs read.
    const std::string small = converted(one_tile(300, 300, "BITONALTILE 1 0 0 1 ''", ""), "pic");
    check(converted(small, "cgm").size() > 270'000);
}

BOOST_AUTO_TEST_CASE(clear_text_says_what_its_rasters_would_take) {
    const std::string scan = one_tile(20'000, 20'000, "BITONALTILE 1 0 0 1 ''", "");
    const MemoryConversion refused = conversion(scan, "phigs");
    check(refused.status == Status::failed);
    check_contains(refused.diagnostics.back().message, "about 3.5 GB");
    check_contains(refused.diagnostics.back().message, "--max-raster-bytes");

    // The estimate is within a fifth of the truth.
    const std::string input = converted(picture(noisy_cells(4)), "pic");
    for (const char* format : {"phigs", "cgm-text"}) {
        const std::size_t size = converted(input, format).size();
        check(conversion(input, format, {.limits = {.raster_bytes = size + size / 5}}).status == Status::done);
        check(conversion(input, format, {.limits = {.raster_bytes = size - size / 5}}).status == Status::failed);
    }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace metaglot::test
