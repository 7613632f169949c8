#include <fmt/format.h>
#include <pthread.h>

#include <algorithm>
#include <csignal>
#include <new>

#include "metaglot/cli/command.hpp"
#include "metaglot/cli/printing.hpp"
#include "metaglot/cli/reference.hpp"
#include "metaglot/pipeline/output/temporary_name.hpp"

namespace metaglot::cli {

std::vector<Command> all_commands() {
    return {convert_command(), view_command(),   info_command(),     contents_command(), dump_command(),
            diff_command(),    verify_command(), validate_command(), migrate_command()};
}

namespace {

std::string general_help() {
    std::string text =
        "metaglot converts between graphics metafiles, and tells you whatever a conversion changes.\n\n"
        "Usage: metaglot COMMAND [OPTION...] OPERAND...\n\nCommands:\n";
    std::string examples;
    for (const Command& command : all_commands()) {
        text += fmt::format("  {:<31}{}\n", fmt::format("{} {}", command.name, command.operands), command.summary);
        examples += command.examples.substr(0, command.examples.find('\n') + 1);
    }
    text += "\nFormats:\n";
    for (const ir::Format& format : known_formats()) {
        text += fmt::format("  {:<14}{:<7}{}\n", format.name, format.extensions.front(), format.description);
    }
    return text + "\nExamples:\n" + examples +
           "\nInput is recognised by its content, and may be gzipped. '-' is standard input or output.\n"
           "Exit status: 0 done; 1 finished, but found something; 2 could not do the job.\n"
           "'metaglot COMMAND --help' lists a command's options; 'metaglot --version' gives the version.\n";
}

std::string command_help(const Command& command) {
    return fmt::format("Usage: metaglot {} [OPTION...] {}\n\nmetaglot {}: {}.\n\n{}\nExamples:\n{}", command.name,
                       command.operands, command.name, command.summary, options_help(command.name), command.examples);
}

Status run_command(const Command& command, const std::vector<std::string>& words) {
    const Arguments arguments = parse_arguments(command.name, words);
    if (arguments.has("help")) {
        print(command_help(command));
        return Status::done;
    }
    if (arguments.operands.size() < command.fewest_operands || arguments.operands.size() > command.most_operands) {
        throw UsageError(fmt::format("{} takes {}", command.name, command.operands));
    }
    if (arguments.has("quiet")) {
        be_quiet();
    }
    return command.run(arguments);
}

Status run_program(std::vector<std::string> words) {
    if (words.empty()) {
        throw UsageError("a command is missing");
    }
    if (words.size() == 2 && words.front() == "help") {
        words = {words.back(), "--help"};
    }
    const std::string& first = words.front();
    if (first == "--help" || first == "-h" || first == "help") {
        print(general_help());
        return Status::done;
    }
    if (first == "--version") {
        print(fmt::format("metaglot {}\n", version()));
        return Status::done;
    }
    // The build installs what these two print.
    if (first == "--man-page" || first == "--bash-completion") {
        print(first == "--man-page" ? man_page() : bash_completion());
        return Status::done;
    }
    for (const Command& command : all_commands()) {
        if (command.name == first) {
            return run_command(command, {words.begin() + 1, words.end()});
        }
    }
    throw UsageError(fmt::format("'{}' is not a command", first));
}

// A signal that is ignored, as under nohup, stays so.
void remove_temporary_files_on_signals() {
    for (const int signal : {SIGHUP, SIGINT, SIGTERM}) {
        struct sigaction inherited {};
        if (::sigaction(signal, nullptr, &inherited) == 0 && inherited.sa_handler != SIG_IGN) {
            static_cast<void>(std::signal(signal, io::end_by_signal));
        }
    }
}

// Where the stack is unlimited, as on many clusters, glibc gives threads only 2 MiB: too little for deep nesting.
void give_threads_full_stacks() {
#ifdef __GLIBC__
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) == 0) {
        pthread_attr_setstacksize(&attributes, std::size_t{8} << 20);
        pthread_setattr_default_np(&attributes);
        pthread_attr_destroy(&attributes);
    }
#endif
}

}  // namespace
}  // namespace metaglot::cli

int main(int count, char** words) {
    using namespace metaglot;
    cli::watch_for_closed_pipe();
    // Exceeding the file size limit then makes the write fail, which is reported like any other write error.
    static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
    cli::remove_temporary_files_on_signals();
    cli::give_threads_full_stacks();
    Status status = Status::failed;
    try {
        status = cli::run_program({words + std::min(count, 1), words + count});
    } catch (const cli::UsageError& error) {
        cli::complain(fmt::format("{}; see 'metaglot --help'", error.what()));
    } catch (const std::bad_alloc&) {
        cli::complain("there is not enough memory for the job");
    } catch (const std::exception& error) {
        cli::complain(error.what());
    }
    cli::end_if_pipe_was_closed();
    return static_cast<int>(status);
}
