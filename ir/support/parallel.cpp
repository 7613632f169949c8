#include "metaglot/ir/support/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <future>
#include <vector>

namespace metaglot::ir {

void in_parallel(std::size_t count, std::size_t jobs, const std::function<void(std::size_t, std::size_t)>& work) {
    std::atomic<std::size_t> next = 0;
    const auto run = [&](std::size_t worker) {
        try {
            for (std::size_t index = next++; index < count; index = next++) {
                work(index, worker);
            }
        } catch (...) {
            next = count;
            throw;
        }
    };
    std::vector<std::future<void>> others;
    for (std::size_t worker = 1; worker < std::min(jobs, count); ++worker) {
        // If no further thread can be started, those that run do all the work.
        others.push_back(std::async(std::launch::async | std::launch::deferred, run, worker));
    }
    run(0);
    std::for_each(others.begin(), others.end(), [](std::future<void>& other) { other.get(); });
}

}  // namespace metaglot::ir
