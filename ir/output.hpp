// Buffered output for back ends.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>
#include <vector>

namespace metaglot::ir {

class ByteSink;

/// Buffers what a back end writes. Any operation throws `Error` if writing fails.
class Output {
public:
    explicit Output(ByteSink& sink) : sink_(sink) {}

    /// Room for `count` bytes. Write into it, then pass the end of what was written to `commit`.
    char* reserve(std::size_t count) {
        if (buffer_.size() - used_ < count) {
            make_room(count);
        }
        return buffer_.data() + used_;
    }

    void commit(const char* end) { used_ = static_cast<std::size_t>(end - buffer_.data()); }

    void write(std::string_view bytes) {
        if (buffer_.size() - used_ < bytes.size()) {
            write_past_buffer(bytes);
        } else {
            commit(std::copy(bytes.begin(), bytes.end(), buffer_.data() + used_));
        }
    }

    void write(char byte) {
        *reserve(1) = byte;
        ++used_;
    }

    /// From the start of the current file.
    [[nodiscard]] std::uint64_t offset() const { return flushed_ + used_; }

    /// Replaces bytes of the current file that were already written.
    void overwrite(std::uint64_t offset, std::string_view bytes);
    /// Starts a further file, for a format that holds one picture in each.
    void next_file();
    /// The pipeline calls this after the back end has finished.
    void flush();

private:
    void make_room(std::size_t count);
    void write_past_buffer(std::string_view bytes);

    ByteSink& sink_;
    std::vector<char> buffer_;
    std::size_t used_ = 0;
    std::uint64_t flushed_ = 0;
};

}  // namespace metaglot::ir
