// Shares work among threads.
#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <mutex>
#include <type_traits>
#include <utility>

namespace metaglot::ir {

/// Calls `work(index, worker)` for each index below `count`. The first exception stops the rest, and is rethrown.
void in_parallel(std::size_t count, std::size_t jobs,
                 const std::function<void(std::size_t index, std::size_t worker)>& work);

/// Calls `make(index)` likewise, and hands each result to `take(index, result)`: one at a time, and in order. A result
/// that is early waits in memory.
template <typename Make, typename Take>
void in_parallel_in_order(std::size_t count, std::size_t jobs, Make make, Take take) {
    std::mutex mutex;
    std::map<std::size_t, std::invoke_result_t<Make, std::size_t>> waiting;
    std::size_t turn = 0;
    in_parallel(count, jobs, [&](std::size_t index, std::size_t /*worker*/) {
        auto result = make(index);
        const std::lock_guard lock(mutex);
        waiting.emplace(index, std::move(result));
        while (auto next = waiting.extract(turn)) {
            take(turn, next.mapped());
            ++turn;
        }
    });
}

}  // namespace metaglot::ir
