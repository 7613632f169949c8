// SVG that other programs write goes to the profiles.
#include "metaglot/pipeline/metaglot.hpp"
#include "metaglot/tests/judges/rendering.hpp"
#include "metaglot/tests/support/checks.hpp"
#include "metaglot/tests/support/programs.hpp"

namespace metaglot::test {

struct Producing {
    // The command must write made.svg. `words`, if it has any as text, must still be text afterwards.
    void check_output_of(const std::string& command, const std::string& words) const {
        const ProgramRun run = run_in(folder, command);
        check_equal(run.status == 0 ? "" : run.err, std::string());
        const std::string svg = read_file(folder / "made.svg");
        for (const char* profile : {"webcgm", "basic"}) {
            BOOST_TEST_INFO_SCOPE(profile);
            const Settings settings{.to = "cgm", .options = {.profile = profile}};
            const MemoryConversion result = convert_to_memory(Source::memory(svg), settings);
            check_equal(result.status, Status::done);
            const std::string& cgm = result.outputs.at(0);
            check_equal(codes_of(validate(Source::memory(cgm), {.options = {.profile = profile}})), "");
            check_contains(cgm, words);
            check_equal(verify(Source::memory(svg), settings).unannounced_count, 0);
            check(share_differing(svg, converted(cgm, "svg")) < 0.01);
        }
    }

    // On white paper, and whatever the sizes of the pages.
    static double share_differing(const std::string& original, const std::string& result) {
        constexpr int side = 400;
        const Rendering first = on_white_paper(render(original, side));
        Rendering second = on_white_paper(render(result, side));
        second.page_width = first.page_width;
        second.page_height = first.page_height;
        return static_cast<double>(count_differing_pixels(first, second)) / (side * side);
    }

    ScratchFolder folder;
};

BOOST_FIXTURE_TEST_SUITE(svg_producers_suite, Producing)

BOOST_AUTO_TEST_CASE(inkscape, *needs("inkscape")) {
    write_file(folder / "source.svg", corpus("pump-label.svg"));
    check_output_of(
        "HOME=$PWD inkscape source.svg --export-filename=made.svg "
        "--actions='select-by-id:casing;transform-rotate:15;object-stroke-to-path'",
        "P-101");
}

BOOST_AUTO_TEST_CASE(graphviz, *needs("dot")) {
    write_file(folder / "a.dot",
               R"(digraph { rankdir=LR; tank [shape=cylinder, style=filled, fillcolor="white:lightblue"];
        pump [URL="pump.cgm"]; subgraph cluster_a { label="stage one"; style=dashed; pump -> valve [label=feed] }
        tank -> pump; valve -> tank [style=dotted, color=red] })");
    check_output_of("dot -Tsvg a.dot -o made.svg", "stage one");
}

BOOST_AUTO_TEST_CASE(gnuplot, *needs("gnuplot")) {
    write_file(folder / "a.gp",
               "set terminal svg font 'Helvetica'; set output 'made.svg'; set grid; set samples 30\n"
               "set title 'Pressure x^2'; set ylabel 'bar'\n"
               "plot cos(x) with boxes fill solid 0.3, sin(x) with linespoints\n");
    check_output_of("gnuplot a.gp", "Pressure");
}

// Debian's Python modules are for its own interpreter.
BOOST_AUTO_TEST_CASE(matplotlib, *needs("/usr/bin/python3")) {
    write_file(folder / "a.py", R"(import matplotlib
matplotlib.use("svg")
from matplotlib import pyplot
figure, (left, right) = pyplot.subplots(1, 2)
left.plot([1, 2, 3], [2, 1, 3], "o--", label="flow")
left.bar([1, 2], [1, 0.5], hatch="/", color="wheat")
left.legend()
matplotlib.rcParams["svg.fonttype"] = "none"
right.imshow([[1, 2], [3, 4]])
figure.savefig("made.svg")
matplotlib.rcParams["svg.fonttype"] = "path"
figure.savefig("outlined.svg")
)");
    check_output_of("MPLCONFIGDIR=$PWD /usr/bin/python3 a.py", "flow");
    check_output_of("mv outlined.svg made.svg", "");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace metaglot::test
