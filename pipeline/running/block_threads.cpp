#include "metaglot/pipeline/running/block_threads.hpp"

#include <algorithm>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <optional>
#include <utility>

#include "metaglot/ir/support/batch_size.hpp"
#include "metaglot/ir/support/bytes.hpp"
#include "metaglot/ir/support/parallel.hpp"

namespace metaglot {
namespace {

// A block and its output stay in the cache of one core. The window bounds the memory, and the threads that can be used.
constexpr std::size_t block_size = ir::batch_size(std::size_t{64} << 10, 48);
constexpr std::size_t window_size = ir::batch_size(std::size_t{4} << 20, 512);
constexpr std::size_t most_threads = 8;

using Job = BlockThreads::Job;

// Gives up the block at a node that the branch of a back end cannot take.
class BranchGuard final : public ir::Sink {
public:
    explicit BranchGuard(ir::Sink& branch)
        : branch_(branch),
          takes_(dynamic_cast<ir::StateFollower*>(&branch) != nullptr ? ir::is_local : ir::is_independent) {}

    void put(ir::Node& node) override {
        if (!takes_(node)) {
            throw ir::DependentBlock();
        }
        branch_.put(node);
    }

private:
    ir::Sink& branch_;
    bool (*takes_)(const ir::Node&);
};

// Holds the output of a block until it is written. As much as fits stays in the buffer of `output`.
class Slot final : private ir::ByteSink {
public:
    void write_to(ir::Output& file) {
        file.write(overflow_);
        overflow_.clear();
        file_ = &file;
        output.flush();
        file_ = nullptr;
    }

    ir::Output output{*this};
    std::optional<std::uint64_t> lines;  // Absent if the block was given up.
    std::size_t input_size = 0;          // 0 until the block is finished.

private:
    void write(std::string_view bytes) override {
        if (file_ != nullptr) {
            file_->write(bytes);
        } else {
            overflow_ += bytes;
        }
    }
    void overwrite(std::uint64_t /*offset*/, std::string_view /*bytes*/) override { throw ir::DependentBlock(); }
    void next_file() override { throw ir::DependentBlock(); }

    std::string overflow_;
    ir::Output* file_ = nullptr;
};

// The part of the input that is in memory. Each thread cuts the next block from it and converts that. The one that
// finds the block whose turn it is finished writes it, so that threads seldom wait: waking one takes about as long as
// converting a block. The first block that is given up ends the work.
class Window {
public:
    Window(const Job& job, const ir::BlockReader& reader, std::deque<Slot>& slots, std::string_view bytes)
        : job_(job), reader_(reader), slots_(slots), uncut_(bytes) {}

    void work() {
        try {
            while (const std::optional<Block> block = next_block()) {
                Slot& slot = slot_of(block->number);
                slot.lines = convert(block->bytes, slot);
                finish(slot, block->bytes.size());
            }
        } catch (...) {
            const std::lock_guard lock(progress_);
            stop();
            throw;
        }
    }

    std::size_t bytes_done = 0;
    std::uint64_t lines_done = 0;
    bool has_stopped = false;

private:
    struct Block {
        std::size_t number;
        std::string_view bytes;
    };

    Slot& slot_of(std::size_t number) { return slots_[number % slots_.size()]; }

    void stop() {
        has_stopped = true;
        slot_freed_.notify_all();
    }

    std::optional<Block> next_block() {
        const std::lock_guard cutting(cutting_);
        {
            std::unique_lock lock(progress_);
            slot_freed_.wait(lock, [&] { return has_stopped || blocks_cut_ < turn_ + slots_.size(); });
            if (has_stopped || uncut_.size() < block_size) {
                return std::nullopt;
            }
        }
        const std::string_view bytes = uncut_.substr(0, reader_.cut(uncut_, block_size));
        uncut_.remove_prefix(bytes.empty() ? uncut_.size() : bytes.size());
        return bytes.empty() ? std::nullopt : std::optional(Block{blocks_cut_++, bytes});
    }

    // Writes the blocks that are due, unless another thread is doing so.
    void finish(Slot& finished, std::size_t input_size) {
        std::unique_lock lock(progress_);
        finished.input_size = input_size;
        if (std::exchange(is_writing_, true)) {
            return;
        }
        while (!has_stopped && slot_of(turn_).input_size > 0) {
            Slot& slot = slot_of(turn_);
            if (!slot.lines) {
                stop();
                break;
            }
            lock.unlock();
            slot.write_to(job_.output);
            lock.lock();
            bytes_done += std::exchange(slot.input_size, 0);
            lines_done += *slot.lines;
            ++turn_;
            slot_freed_.notify_all();
        }
        is_writing_ = false;
    }

    // Returns the number of lines, or nothing if the block is given up. Whatever went wrong goes wrong again, and is
    // reported, when the block is read in the usual way.
    std::optional<std::uint64_t> convert(std::string_view block, Slot& slot) const {
        const ir::Context& whole = job_.context;
        ir::Diagnostics diagnostics;
        LookAhead look_ahead = job_.look_ahead;
        look_ahead.start_run();
        ir::Context context{.options = whole.options,
                            .diagnostics = diagnostics,
                            .forecasts = look_ahead,
                            .source = whole.source,
                            .target = whole.target,
                            .source_is_text = whole.source_is_text};
        try {
            const std::unique_ptr<ir::Sink> writer = job_.writer.branch(slot.output, context);
            if (!writer) {
                return std::nullopt;
            }
            BranchGuard guard(*writer);
            const std::uint64_t lines = reader_.read(block, guard, context);
            writer->finish();
            return diagnostics.entries().empty() && !look_ahead.is_outdated() ? std::optional(lines) : std::nullopt;
        } catch (const std::exception&) {
            return std::nullopt;
        }
    }

    const Job& job_;
    const ir::BlockReader& reader_;
    std::deque<Slot>& slots_;
    std::mutex cutting_;  // Guards the next two.
    std::string_view uncut_;
    std::size_t blocks_cut_ = 0;
    std::mutex progress_;  // Guards the rest, the results, and `Slot::input_size`.
    std::condition_variable slot_freed_;
    std::size_t turn_ = 0;  // The number of the block that is written next.
    bool is_writing_ = false;
};

}  // namespace

BlockThreads::BlockThreads(const Job& job)
    : job_(job), threads_(std::clamp<std::size_t>(job.settings.threads, 1, most_threads)), pause_(block_size) {
    due_offset = 2 * block_size;  // A small file is not worth it.
}

std::uint64_t BlockThreads::convert(ir::Input& input, const ir::BlockReader& reader) {
    const std::uint64_t start = input.offset();
    if (start < window_size) {
        job_.look_ahead.abandon_false_start();
    }
    std::uint64_t lines = 0;
    std::deque<Slot> slots(threads_ == 1 ? 1 : 2 * threads_);
    for (bool goes_on = true; goes_on;) {
        Window window(job_, reader, slots, input.peek(window_size).substr(0, window_size));
        ir::in_parallel(threads_, threads_, [&](std::size_t /*index*/, std::size_t /*worker*/) { window.work(); });
        input.skip(window.bytes_done);
        lines += window.lines_done;
        job_.settings.report_progress(input.offset());
        goes_on = window.bytes_done > 0 && !window.has_stopped;
    }
    // In an input that has few blocks, the attempts become rare.
    pause_ = input.offset() - start >= pause_ ? block_size : std::min<std::uint64_t>(2 * pause_, window_size);
    due_offset = input.offset() + pause_;
    return lines;
}

}  // namespace metaglot
