#include "metaglot/cli/command.hpp"
#include "metaglot/cli/printing.hpp"
#include "metaglot/cli/shared_options.hpp"
#include "metaglot/pipeline/convert.hpp"
#include "metaglot/pipeline/io/staged_file.hpp"
#include "metaglot/pipeline/json.hpp"

namespace metaglot::cli {
namespace {

void declare_convert(po::options_description& options) {
    auto add = options.add_options();
    add("to", po::value<std::string>()->value_name("F"), "the output's format, instead of going by its extension");
    add("strict", "write nothing, and exit with 1, if anything would be lost");
    add("report", po::value<std::string>()->value_name("FILE"), "write the diagnostics to FILE as JSON");
    declare_drawing_options(options);
}

Status run_convert(const Arguments& arguments) {
    const std::string& input = arguments.operands[0];
    if (arguments.text("report") == "-" && arguments.operands[1] == "-") {
        throw po::error("the output and the report cannot both go to standard output");
    }
    // Opened first: if the report cannot be written, nothing else is.
    std::optional<io::StagedFile> report_file;
    if (arguments.has("report") && !io::is_stream(arguments.text("report"))) {
        report_file.emplace(arguments.text("report"));
    }

    const Conversion conversion = convert(Source::file(input), arguments.operands[1], arguments.settings);
    print_diagnostics(input, conversion);
    if (conversion.status == Status::found && conversion.files.empty()) {
        complain("nothing was written, because --strict allows no loss");
    }

    if (arguments.has("report")) {
        Json report{{"input", input}, {"outputs", conversion.files}};
        add_diagnostics(report, conversion.diagnostics);
        if (report_file) {
            report_file->file().write(to_text(report));
            report_file->publish();
        } else {
            io::write_file(arguments.text("report"), to_text(report));
        }
    }
    return conversion.status;
}

}  // namespace

Command convert_command() {
    return {"convert",
            "IN OUT",
            2,
            2,
            "convert a file to another format",
            "  metaglot convert drawing.cgm drawing.cgmt\n"
            "  metaglot convert drawing.cgm drawing.svg\n"
            "  metaglot convert drawing.cgmt drawing.cgz --strict --report losses.json\n"
            "  metaglot convert - - --to cgm-text < drawing.cgm\n",
            declare_convert,
            run_convert};
}

}  // namespace metaglot::cli
