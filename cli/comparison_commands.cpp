// diff and verify.
#include <fmt/core.h>

#include "metaglot/cli/command.hpp"
#include "metaglot/cli/printing.hpp"
#include "metaglot/cli/shared_options.hpp"
#include "metaglot/pipeline/comparing/page.hpp"
#include "metaglot/pipeline/convert.hpp"
#include "metaglot/pipeline/io/staged_file.hpp"
#include "metaglot/pipeline/json.hpp"

namespace metaglot::cli {
namespace {

void declare_comparison(po::options_description& options) {
    options.add_options()("json", "print JSON");
    options.add_options()("tolerance", po::value<double>()->value_name("T"),
                          "how far things may lie apart in the same picture, in its units");
    declare_source_options(options);
}

std::string verdict_line(const Comparison& comparison) {
    return fmt::format(
        "{}{}\n", name_of(comparison.verdict),
        comparison.deviation > 0 ? fmt::format(" (largest deviation {:.6g})", comparison.deviation) : "");
}

std::string difference_lines(const Comparison& comparison, std::size_t most) {
    std::string text;
    std::uint64_t listed = 0;
    for (const Difference& difference : comparison.differences) {
        if (listed < most || difference.is_unannounced) {
            text += "  " + printable(comparing::describe(difference)) + '\n';
            ++listed;
        }
    }
    return text + (listed < comparison.difference_count
                       ? fmt::format("  and {} more\n", comparison.difference_count - listed)
                       : "");
}

Status run_diff(const Arguments& arguments) {
    const std::string& first = arguments.operands[0];
    const std::string& second = arguments.operands[1];
    if ((first == "-" && second == "-") || (arguments.has("html") && (first == "-" || second == "-"))) {
        throw po::error("standard input can be read only once");
    }
    const Comparison comparison = compare(Source::file(first), Source::file(second), arguments.settings);
    print_diagnostics(first + " / " + second, comparison);
    if (arguments.has("html") && comparison.status != Status::failed) {
        Settings drawing = arguments.settings;
        drawing.to = "svg";
        drawing.options.tolerance.reset();
        const auto shown = [&](const std::string& file) {
            return comparing::Shown{file, convert_to_memory(Source::file(file), drawing).outputs};
        };
        io::write_file(arguments.text("html"), comparing::comparison_page(shown(first), shown(second), comparison));
    }
    if (arguments.has("json")) {
        Json json{{"first", first}, {"second", second}};
        json.update(to_json(comparison));
        print(to_text(json));
    } else if (comparison.status != Status::failed) {
        print(verdict_line(comparison) +
              difference_lines(comparison, comparison.verdict == Verdict::different ? SIZE_MAX : 20));
    }
    return comparison.status;
}

Status run_verify(const Arguments& arguments) {
    Settings settings = arguments.settings;
    settings.to = arguments.text("via");
    Status worst = Status::done;
    Json all = Json::array();
    for (const std::string& file : arguments.operands) {
        const Comparison comparison = verify(Source::file(file), settings);
        worst = std::max(worst, comparison.status);
        print_diagnostics(file, comparison);
        if (arguments.has("json")) {
            all.push_back({{"file", file}});
            all.back().update(to_json(comparison));
        } else if (comparison.status != Status::failed) {
            print(printable(file) + ": " + verdict_line(comparison) + difference_lines(comparison, 5));
        }
    }
    if (arguments.has("json")) {
        print(to_text(all));
    }
    return worst;
}

}  // namespace

Command diff_command() {
    return {"diff",
            "A B",
            2,
            2,
            "compare two files, in any formats",
            "  metaglot diff original.cgm edited.cgmt\n"
            "  metaglot diff drawing.cgm drawing.pic --tolerance 0.5 --html differences.html\n",
            [](po::options_description& options) {
                options.add_options()("html", po::value<std::string>()->value_name("OUT"),
                                      "show the pictures side by side and overlaid");
                declare_comparison(options);
            },
            run_diff};
}

Command verify_command() {
    return {"verify",
            "FILE...",
            1,
            any_number,
            "convert there and back, and say what was lost",
            "  metaglot verify *.cgm\n"
            "  metaglot verify drawing.cgm --via phigs --json\n",
            [](po::options_description& options) {
                options.add_options()("via", po::value<std::string>()->value_name("F"), "the format to go through");
                declare_comparison(options);
            },
            run_verify};
}

}  // namespace metaglot::cli
