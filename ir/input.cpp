#include "metaglot/ir/input.hpp"

#include <algorithm>

#include "metaglot/ir/support/batch_size.hpp"
#include "metaglot/ir/support/bytes.hpp"

namespace metaglot::ir {
namespace {

constexpr std::size_t first_window = batch_size(std::size_t{16} << 10, 128);
constexpr std::size_t usual_window = batch_size(std::size_t{256} << 10, 128);

}  // namespace

// The buffer grows with the bytes actually read, never with a count that the input declares. Half of it is kept free,
// so that a reader which looks far ahead but advances in small steps does not cause a copy at every step.
void Input::make_room() {
    if (begin_ > 0) {
        std::copy(buffer_.data() + begin_, buffer_.data() + end_, buffer_.data());
        end_ -= begin_;
        begin_ = 0;
    }
    if (buffer_.size() < usual_window || end_ > buffer_.size() / 2) {
        buffer_.resize(std::max(first_window, 2 * buffer_.size()));
    }
}

void Input::refill(std::size_t wanted) {
    while (end_ - begin_ < wanted && !exhausted_) {
        if (end_ == buffer_.size()) {
            make_room();
        }
        const std::size_t count = source_.read(std::span(buffer_).subspan(end_));
        end_ += count;
        exhausted_ = count == 0;
    }
}

}  // namespace metaglot::ir
