#include "metaglot/cli/progress.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include "metaglot/cli/printing.hpp"

namespace metaglot::cli {
namespace {

constexpr std::string_view erase_line = "\r\x1b[K";

}  // namespace

Progress::Progress() : is_terminal_(::isatty(STDERR_FILENO) != 0) {}

Progress::~Progress() {
    print_error(is_terminal_ ? erase_line : "");
}

void Progress::show(const migrating::Record& record, std::size_t done, std::size_t total) {
    using namespace std::chrono_literals;
    constexpr std::size_t bar_width = 30;
    const std::string start(is_terminal_ ? erase_line : "");
    if (is_trouble(record.fate)) {
        print_error(start + record_line(name_of(record.fate), record));
    }
    const Clock::time_point now = Clock::now();
    if (now - last_shown_ < (is_terminal_ ? 100ms : 5s) && !(is_terminal_ && done == 1)) {
        return;
    }
    last_shown_ = now;
    const double rate = static_cast<double>(done) / std::max(std::chrono::duration<double>(now - start_).count(), 1e-3);
    const auto seconds_left = static_cast<std::uint64_t>(static_cast<double>(total - done) / rate);
    const std::string figures = fmt::format("{} of {} files, {:.0f} a second, {}:{:02} left", done, total, rate,
                                            seconds_left / 60, seconds_left % 60);
    print_error(is_terminal_ ? fmt::format("{}[{:<{}}] {}", start, std::string(bar_width * done / total, '#'),
                                           bar_width, figures)
                             : figures + '\n');
}

std::string record_line(std::string_view status, const migrating::Record& record) {
    std::string reason;
    for (const Json& diagnostic : Json::parse(record.diagnostics)) {
        const std::string kind = diagnostic.value("kind", "");
        if (kind == "error" || kind == "damaged" || (reason.empty() && kind != "repaired")) {
            reason = ": " + diagnostic.value("message", "");
        }
    }
    return fmt::format("{}: {}{}\n", status, printable(record.source.path), printable(reason));
}

}  // namespace metaglot::cli
