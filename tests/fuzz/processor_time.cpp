#include "metaglot/tests/fuzz/processor_time.hpp"

#include <sys/time.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <ctime>
#include <string_view>

namespace metaglot::fuzz {
namespace {

void abort_as_too_slow(int /*signal*/) {
    constexpr std::string_view message = "ERROR: the input takes too long\n";
    [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, message.data(), message.size());
    std::abort();
}

// Zero stops the timer.
void set_timer(std::chrono::seconds time) {
    const itimerval timer{.it_value = {.tv_sec = time.count()}};
    setitimer(ITIMER_PROF, &timer, nullptr);
}

}  // namespace

std::chrono::duration<double> processor_time() {
    return std::chrono::duration<double>(static_cast<double>(std::clock()) / CLOCKS_PER_SEC);
}

Watchdog::Watchdog(std::chrono::seconds limit) {
    static_cast<void>(std::signal(SIGPROF, abort_as_too_slow));
    set_timer(limit);
}

Watchdog::~Watchdog() {
    set_timer(std::chrono::seconds::zero());
}

}  // namespace metaglot::fuzz
