// Limits in processor time. libFuzzer's own go by the clock, and so depend on what else the machine is doing.
#pragma once

#include <chrono>

namespace metaglot::fuzz {

/// What this process has used so far.
std::chrono::duration<double> processor_time();

/// Aborts the process if it uses more than `limit` while this object exists. libFuzzer then keeps the input.
class Watchdog {
public:
    explicit Watchdog(std::chrono::seconds limit);
    Watchdog(const Watchdog&) = delete;
    Watchdog& operator=(const Watchdog&) = delete;
    ~Watchdog();
};

}  // namespace metaglot::fuzz
