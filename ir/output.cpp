#include "metaglot/ir/output.hpp"

#include "metaglot/ir/support/batch_size.hpp"
#include "metaglot/ir/support/bytes.hpp"

namespace metaglot::ir {
namespace {

constexpr std::size_t first_buffer = batch_size(std::size_t{16} << 10, 128);
constexpr std::size_t usual_buffer = batch_size(std::size_t{256} << 10, 512);

}  // namespace

void Output::overwrite(std::uint64_t offset, std::string_view bytes) {
    if (offset >= flushed_) {
        std::copy(bytes.begin(), bytes.end(), buffer_.data() + (offset - flushed_));
        return;
    }
    flush();
    sink_.overwrite(offset, bytes);
}

void Output::next_file() {
    flush();
    sink_.next_file();
    flushed_ = 0;
}

void Output::flush() {
    if (used_ > 0) {
        sink_.write({buffer_.data(), used_});
    }
    flushed_ += used_;
    used_ = 0;
}

// A large piece goes to the sink without being copied.
void Output::write_past_buffer(std::string_view bytes) {
    if (bytes.size() < first_buffer) {
        commit(std::copy(bytes.begin(), bytes.end(), reserve(bytes.size())));
        return;
    }
    flush();
    sink_.write(bytes);
    flushed_ += bytes.size();
}

void Output::make_room(std::size_t count) {
    flush();
    const std::size_t usual = std::clamp(2 * buffer_.size(), first_buffer, usual_buffer);
    buffer_.resize(std::max({buffer_.size(), usual, count}));
}

}  // namespace metaglot::ir
