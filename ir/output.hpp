// Bytes on their way from a back end.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace metaglot::ir {

/// Every operation throws `Error` if it fails.
class ByteSink {
public:
    ByteSink() = default;
    ByteSink(const ByteSink&) = delete;
    ByteSink& operator=(const ByteSink&) = delete;
    virtual ~ByteSink() = default;

    virtual void write(std::string_view bytes) = 0;
    /// Replaces bytes of the current file that were already written.
    virtual void overwrite(std::uint64_t offset, std::string_view bytes) = 0;
    /// Starts a further file, for a format that holds one picture in each.
    virtual void next_file() = 0;
};

class MemorySink final : public ByteSink {
public:
    void write(std::string_view bytes) override { files_.back() += bytes; }
    void overwrite(std::uint64_t offset, std::string_view bytes) override {
        files_.back().replace(offset, bytes.size(), bytes);
    }
    void next_file() override { files_.emplace_back(); }

    /// Never empty.
    std::vector<std::string>& files() { return files_; }

private:
    std::vector<std::string> files_{1};
};

/// Buffers what a back end writes.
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

    void write(std::string_view bytes) { commit(std::copy(bytes.begin(), bytes.end(), reserve(bytes.size()))); }

    void write(char byte) {
        *reserve(1) = byte;
        ++used_;
    }

    /// From the start of the current file.
    [[nodiscard]] std::uint64_t offset() const { return flushed_ + used_; }

    void overwrite(std::uint64_t offset, std::string_view bytes);
    void next_file();
    void flush();

private:
    void make_room(std::size_t count);

    ByteSink& sink_;
    std::vector<char> buffer_;
    std::size_t used_ = 0;
    std::uint64_t flushed_ = 0;
};

}  // namespace metaglot::ir
