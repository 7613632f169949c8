// Shows how a migration is getting on: a bar on a terminal, and plain lines anywhere else.
#pragma once

#include <chrono>

#include "metaglot/pipeline/migrating/record.hpp"

namespace metaglot::cli {

class Progress {
public:
    Progress();
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;
    ~Progress();

    void show(const migrating::Record& record, std::size_t done, std::size_t total);

private:
    using Clock = std::chrono::steady_clock;

    bool is_terminal_;
    Clock::time_point start_ = Clock::now();
    Clock::time_point last_shown_ = start_;
};

/// "failed: a/b.cgm: the reason", with a newline.
std::string record_line(std::string_view status, const migrating::Record& record);

}  // namespace metaglot::cli
