#include "metaglot/cli/command.hpp"
#include "metaglot/cli/printing.hpp"
#include "metaglot/cli/shared_options.hpp"
#include "metaglot/pipeline/dump.hpp"

namespace metaglot::cli {
namespace {

void declare_dump(po::options_description& options) {
    auto add = options.add_options();
    add("after", po::value<std::string>()->value_name("PASS"), "print the IR as it is after this pass");
    add("to", po::value<std::string>()->value_name("F"), "the format that the passes prepare for");
    declare_drawing_options(options);
}

Status run_dump(const Arguments& arguments) {
    const Outcome outcome = dump(Source::file(arguments.operands[0]), "-", arguments.settings, arguments.text("after"));
    print_diagnostics(arguments.operands[0], outcome);
    return outcome.status;
}

}  // namespace

Command dump_command() {
    return {"dump",
            "FILE",
            1,
            1,
            "print the IR, a node to a line, with source positions",
            "  metaglot dump drawing.cgm\n"
            "  metaglot dump drawing.cgm --after bind-styles\n",
            declare_dump,
            run_dump};
}

}  // namespace metaglot::cli
