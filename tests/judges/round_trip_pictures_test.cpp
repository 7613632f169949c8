// librsvg draws each generated drawing directly, and after a trip through each other format. The two must look alike
// unless a loss was reported. A loss excuses only the item that it was reported for: that item is taken out, and the
// trip is made again, until what is left travels without a loss.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <boost/algorithm/string/erase.hpp>
#include <map>
#include <optional>
#include <sstream>

#include "metaglot/ir/codes/default_substituted.hpp"
#include "metaglot/ir/support/page_options.hpp"
#include "metaglot/tests/judges/drawings.hpp"
#include "metaglot/tests/judges/rendering.hpp"
#include "metaglot/tests/judges/seeds.hpp"
#include "metaglot/tests/support/checks.hpp"
#include "metaglot/tests/support/programs.hpp"

namespace metaglot::test {
BOOST_AUTO_TEST_SUITE(round_trip_pictures_suite)

constexpr std::array seeds_that_found_faults{392U,  422U,  705U,  718U,  1145U,  2232U,  2683U, 2779U,
                                             3821U, 3945U, 4145U, 5964U, 12370U, 14181U, 17899U};
constexpr int picture_side = 320;
constexpr std::size_t unnoticed_pixels = 3;
constexpr std::size_t doubtful_pixels = 48;
constexpr std::size_t pixels_of_a_wide_join = 80;
constexpr std::size_t enough_to_tell = 50;  // Drawings, for the share that was judged.

bool is_reported_loss(const ir::Diagnostic& diagnostic) {
    return ir::is_loss(diagnostic.kind);
}

// Some losses promise that the picture stays as it is, to far less than a pixel, and so they excuse no item.
bool excuses_a_difference(const ir::Diagnostic& diagnostic) {
    return is_reported_loss(diagnostic) && diagnostic.code != "blank-picture" &&
           diagnostic.code != "curve-approximated" && !contains(diagnostic.message, "for the way back") &&
           !contains(diagnostic.message, "requires a real size") &&
           !contains(diagnostic.message, "rounded to the profile's integers");
}

MemoryConversion finished(const std::string& input, const Settings& settings) {
    MemoryConversion result = convert_to_memory(Source::memory(input), settings);
    if (result.status != Status::done) {
        throw std::runtime_error("the conversion to " + settings.to + " failed: " + codes_of(result));
    }
    return result;
}

// The SVG of a file, without what makes a renderer's choices hang on a hair: whether edges are smoothed, and on which
// side of a corner a dash ends that ends exactly there. Nor is a page fitted to its content, which chords would move.
std::string steady_svg(const std::string& file) {
    Settings settings{.to = "svg"};
    settings.options.others[ir::keep_page_option().name] = true;
    std::istringstream lines(finished(file, settings).outputs.at(0));
    std::string svg;
    for (std::string line; std::getline(lines, line);) {
        const std::string smoothed = boost::erase_all_copy(line, R"( shape-rendering="crispEdges")") + '\n';
        // A sliver is written both ways. Smoothed twice, it would be darker.
        const bool is_second_copy = contains(line, "crispEdges") && svg.ends_with(smoothed);
        svg += is_second_copy ? "" : smoothed;
    }
    return replaced(svg, "<svg ", R"(<svg stroke-dashoffset="0.05" )");
}

// A profile may give the page a real size, or other units.
std::string without_page_size(std::string svg) {
    const std::size_t start = svg.find(" width=");
    return svg.replace(start, svg.find(" viewBox=") - start, R"( width="100" height="100")");
}

bool says(const Outcome& outcome, std::string_view words) {
    return std::any_of(outcome.diagnostics.begin(), outcome.diagnostics.end(),
                       [&](const ir::Diagnostic& each) { return contains(each.message, words); });
}

struct Trip {
    Settings there;
    bool comes_back = false;  // To clear text before it is drawn, unless that loses something.
};

struct Finding {
    GeneratedDrawing judged;  // What travelled without a loss.
    std::size_t items = 0;
    std::size_t differing_pixels = 0;
    bool is_lossless = false;  // No loss of any kind was reported for the whole drawing.
};

class PictureJudge {
public:
    Finding judge(GeneratedDrawing drawing, const Trip& trip) {
        MemoryConversion there = finished(drawing.text(), trip.there);
        const bool is_lossless = std::none_of(there.diagnostics.begin(), there.diagnostics.end(), is_reported_loss);
        const bool has_chords = contains(codes_of(there), "curve-approximated");
        // The device chooses the phase of a standard hatch. Ours starts at the origin, which a profile may move.
        if (says(there, "moved by (-") && contains(drawing.text(), "INTSTYLE HATCH")) {
            return {};
        }
        std::optional<std::string> arrived = travel_without_loss(drawing, std::move(there), trip.there);
        if (!arrived || says(finished(drawing.text(), {.to = "svg"}), "many pages wide was narrowed")) {
            return {};
        }
        if (trip.comes_back) {
            MemoryConversion back = finished(*arrived, {.to = "cgm-text"});
            if (std::none_of(back.diagnostics.begin(), back.diagnostics.end(), excuses_a_difference)) {
                arrived = std::move(back.outputs.at(0));
            }
        }
        const std::string& direct = direct_svg(drawing.text());
        const std::string after = steady_svg(*arrived);
        const auto items = std::count_if(drawing.items.begin(), drawing.items.end(),
                                         [](const std::string& item) { return !item.empty(); });
        // A wide pen turns a sharp bend differently on chords than on a curve, and the chords were reported.
        const std::size_t pixels = trip.there.options.profile.empty()
                                       ? visible_difference(direct, after)
                                       : visible_difference(without_page_size(direct), without_page_size(after));
        return {std::move(drawing), static_cast<std::size_t>(items),
                has_chords && pixels <= pixels_of_a_wide_join ? 0 : pixels, is_lossless};
    }

    // A conversion that fails is an error too, but the other seeds are still tried.
    Finding try_to_judge(const GeneratedDrawing& drawing, const Trip& trip) {
        try {
            return judge(drawing, trip);
        } catch (const std::runtime_error& error) {
            BOOST_ERROR(error.what() + ('\n' + drawing.text()));
            return {};
        }
    }

private:
    // Nothing, if a loss concerns the whole drawing.
    static std::optional<std::string> travel_without_loss(GeneratedDrawing& drawing, MemoryConversion result,
                                                          const Settings& settings) {
        constexpr std::size_t first_item_line = 2;
        for (;; result = finished(drawing.text(), settings)) {
            std::erase_if(result.diagnostics, [](const ir::Diagnostic& each) { return !excuses_a_difference(each); });
            if (result.diagnostics.empty()) {
                return std::move(result.outputs.at(0));
            }
            for (const ir::Diagnostic& loss : result.diagnostics) {
                const std::size_t line = loss.position.value_or(ir::Position{}).line;
                if (line < first_item_line || line - first_item_line >= drawing.items.size()) {
                    return std::nullopt;
                }
                drawing.items[line - first_item_line].clear();
            }
        }
    }

    const std::string& direct_svg(const std::string& file) {
        const auto [entry, is_new] = svgs_.try_emplace(file);
        if (is_new) {
            entry->second = steady_svg(file);
        }
        return entry->second;
    }

    // In pixels of the usual size. A few pixels get a closer look: a true difference keeps its area when it is drawn
    // finer, and the renderer's rounding of edges and of pattern tiles does not.
    std::size_t visible_difference(const std::string& first, const std::string& second) {
        constexpr int finer = 3;
        const std::size_t count = first == second ? 0 : count_differing_pixels(picture_of(first), picture_of(second));
        if (count <= unnoticed_pixels || count > doubtful_pixels) {
            return count;
        }
        return count_differing_pixels(render(first, finer * picture_side), render(second, finer * picture_side)) /
               finer / finer;
    }

    const Rendering& picture_of(const std::string& svg) {
        const auto [entry, is_new] = pictures_.try_emplace(svg);
        if (is_new) {
            entry->second = render(svg, picture_side);
        }
        return entry->second;
    }

    std::map<std::string, std::string> svgs_;
    std::map<std::string, Rendering> pictures_;
};

struct Tally {
    std::size_t lossless_drawings = 0;
    std::size_t items = 0;
};

BOOST_AUTO_TEST_CASE(what_travels_without_a_loss_looks_the_same, *needs("rsvg-convert")) {
    std::vector<unsigned> all = seeds(300);
    all.insert(all.end(), seeds_that_found_faults.begin(), seeds_that_found_faults.end());
    std::map<std::string, Tally> tallies{{"cgm", {}}, {"phigs", {}}, {"pic", {}}};
    for (const unsigned seed : all) {
        const GeneratedDrawing drawing = generate_drawing(seed);
        PictureJudge judge;
        for (auto& [format, tally] : tallies) {
            const Trip trip{{.to = format, .options = {.flatten = seed % 2 == 1}}, seed % 4 >= 2};
            const std::string route =
                fmt::format("seed {} via {}{}{}", seed, format, trip.there.options.flatten ? " --flatten" : "",
                            trip.comes_back ? " and back" : "");
            BOOST_TEST_INFO_SCOPE(route);
            const Finding finding = judge.try_to_judge(drawing, trip);
            report_check(
                finding.differing_pixels <= unnoticed_pixels,
                fmt::format("{}: {} pixels differ in\n{}", route, finding.differing_pixels, finding.judged.text()),
                __FILE__, __LINE__);
            tally.lossless_drawings += finding.is_lossless ? 1U : 0U;
            tally.items += finding.items;
        }
    }
    // A product that reported a loss for everything would pass the above.
    for (const auto& [format, tally] : tallies) {
        BOOST_TEST_MESSAGE(fmt::format("via {}, {} of {} drawings had no loss, and {} of {} items were judged", format,
                                       tally.lossless_drawings, all.size(), tally.items, 4 * all.size()));
        check(all.size() < enough_to_tell ||
              (tally.lossless_drawings >= all.size() / 7 && tally.items >= 2 * all.size()));
    }
}

// A unit of NITF is about a pixel here, so its rounding would show.
BOOST_AUTO_TEST_CASE(what_fits_a_profile_without_a_loss_looks_the_same, *needs("rsvg-convert")) {
    std::vector<unsigned> all = seeds(100);
    all.insert(all.end(), {3992, 16008});  // They have slivers and hairlines that nearly coincide.
    all.insert(all.end(), {6179, 18885});  // A clip cuts their arrows, and their dashes that restart.
    std::map<std::string, std::size_t> judged_items{{"basic", 0}, {"webcgm", 0}};
    for (const unsigned seed : all) {
        PictureJudge judge;
        for (auto& [profile, items] : judged_items) {
            const Finding finding =
                judge.try_to_judge(generate_drawing(seed), {{.to = "cgm", .options = {.profile = profile}}});
            report_check(finding.differing_pixels <= unnoticed_pixels,
                         fmt::format("seed {} for {}: {} pixels differ in\n{}", seed, profile, finding.differing_pixels,
                                     finding.judged.text()),
                         __FILE__, __LINE__);
            items += finding.items;
        }
    }
    for (const auto& [profile, items] : judged_items) {
        BOOST_TEST_MESSAGE(fmt::format("for {}, {} of {} items were judged", profile, items, 4 * all.size()));
        check(all.size() < enough_to_tell || items >= all.size() / 4);
    }
}

// Spoils the drawing without a word, and may report a loss for every marker to hide behind.
class Saboteur final : public ir::Pass {
public:
    using Fault = void (*)(ir::Node&, ir::Style&);

    Saboteur(ir::Sink& next, ir::Context& context, Fault fault) : Pass(next, context), fault_(fault) {}

    void put(ir::Node& node) override {
        if (node.is<ir::Markers>()) {
            report(ir::code::default_substituted, node.origin, "a loss that has nothing to do with the fault");
        }
        if (node.style) {
            ir::Style style = *node.style;
            fault_(node, style);
            node.style = std::make_shared<ir::Style>(std::move(style));
        }
        emit(node);
    }

private:
    Fault fault_;
};

std::size_t pixels_spoilt_by(Saboteur::Fault fault, const std::string& item) {
    const GeneratedDrawing drawing{
        "BEGMF 'm'; MFVERSION 4; MFELEMLIST 'VERSION4'; BEGPIC 'p'; VDCEXT (0,0) (1000,1000); BEGPICBODY;",
        {"MARKER (900,900);", item}};
    const ir::PassDefinition saboteur{"saboteur", [fault](ir::Sink& next, ir::Context& context) {
                                          return std::make_unique<Saboteur>(next, context, fault);
                                      }};
    const Finding finding = PictureJudge().judge(drawing, {{.to = "cgm", .extra_passes = {saboteur}}});
    check_equal(finding.items, 1);
    return finding.differing_pixels;
}

BOOST_AUTO_TEST_CASE(the_judge_finds_small_faults_beside_an_unrelated_loss, *needs("rsvg-convert")) {
    const std::string line = "LINEWIDTH 4; LINETYPE 2; LINE (100,100) (500,300) (100,500);";
    const std::string disc = "INTSTYLE SOLID; CIRCLE (300,300) 100;";
    check_equal(pixels_spoilt_by([](ir::Node&, ir::Style&) {}, line + disc), 0);
    const std::vector<std::pair<Saboteur::Fault, std::string>> faults{
        {[](ir::Node&, ir::Style& style) { style.line.dash_offset = 0.25; }, line},
        {[](ir::Node&, ir::Style& style) { style.line.width.value /= 2; }, line},
        {[](ir::Node&, ir::Style& style) { style.fill.colour.red = 0.2; }, disc},
        {[](ir::Node& node, ir::Style&) {
             if (auto* circle = node.as<ir::Circle>()) {
                 circle->centre.x += 6;
             }
         },
         disc}};
    for (const auto& [fault, item] : faults) {
        check(pixels_spoilt_by(fault, item) > unnoticed_pixels);
    }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace metaglot::test
