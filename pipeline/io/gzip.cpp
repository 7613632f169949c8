#include "metaglot/pipeline/io/gzip.hpp"

#define ZLIB_CONST
#include <fmt/core.h>
#include <isa-l/igzip_lib.h>
#include <zlib.h>

#include <algorithm>
#include <new>
#include <vector>

#include "metaglot/ir/limits.hpp"

namespace metaglot::io {
namespace {

constexpr int gzip_window = 16 + MAX_WBITS;
constexpr std::size_t largest_step = std::size_t{1} << 30;

void set_input(z_stream& stream, std::string_view bytes) {
    stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
    stream.avail_in = static_cast<uInt>(bytes.size());
}

void set_output(z_stream& stream, std::span<char> buffer) {
    stream.next_out = reinterpret_cast<Bytef*>(buffer.data());
    stream.avail_out = static_cast<uInt>(buffer.size());
}

// With ISA-L, whose inflate is fast enough to reach the limit on size within seconds.
class Gunzip final : public ir::ByteSource {
public:
    Gunzip(ir::Input& compressed, const ir::Limits& limits, ir::Diagnostics& diagnostics)
        : compressed_(compressed), limits_(limits), diagnostics_(diagnostics) {
        isal_inflate_init(&state_);
        state_.crc_flag = ISAL_GZIP;
    }

    std::size_t read(std::span<char> buffer) override {
        buffer = buffer.first(std::min(buffer.size(), largest_step));
        state_.next_out = reinterpret_cast<std::uint8_t*>(buffer.data());
        state_.avail_out = static_cast<std::uint32_t>(buffer.size());
        while (!finished_ && state_.avail_out == buffer.size()) {
            step(buffer.size());
        }
        const std::size_t count = buffer.size() - state_.avail_out;
        total_ += count;
        ir::enforce(limits_, ir::Limit::gunzipped_bytes, total_, {"gzip", {total_}});
        return count;
    }

private:
    void step(std::size_t room) {
        const std::string_view available = compressed_.peek(1).substr(0, largest_step);
        // NOLINTNEXTLINE(cppcoreguidelines-pro-type-const-cast): the library only reads it.
        state_.next_in = reinterpret_cast<std::uint8_t*>(const_cast<char*>(available.data()));
        state_.avail_in = static_cast<std::uint32_t>(available.size());
        const int result = isal_inflate(&state_);
        compressed_.skip(available.size() - state_.avail_in);
        const ir::Origin origin{"gzip", {total_ + (room - state_.avail_out)}};
        if (result == ISAL_DECOMP_OK && state_.block_state == ISAL_BLOCK_FINISH) {
            start_next_member(origin);
        } else if (result != ISAL_DECOMP_OK || (available.empty() && state_.avail_out == room)) {
            finished_ = true;
            const std::string_view fault =
                result == ISAL_INCORRECT_CHECKSUM ? "its checksum is wrong" : "it cannot be decoded";
            diagnostics_.report(
                ir::code::corrupt_compression, origin,
                fmt::format("the gzip data is corrupt: {}", result == ISAL_DECOMP_OK ? "it ends too soon" : fault));
        }
    }

    void start_next_member(const ir::Origin& origin) {
        const std::string_view rest = compressed_.peek(3);
        finished_ = !is_gzip(rest);
        if (!finished_) {
            isal_inflate_reset(&state_);
            state_.crc_flag = ISAL_GZIP;
        } else if (rest.find_first_not_of('\0') != std::string_view::npos) {
            diagnostics_.report(ir::code::corrupt_compression, origin, "bytes after the gzip data were skipped");
        }
    }

    ir::Input& compressed_;
    const ir::Limits& limits_;
    ir::Diagnostics& diagnostics_;
    inflate_state state_{};
    std::uint64_t total_ = 0;
    bool finished_ = false;
};

}  // namespace

void enforce_gunzipped_size(ir::ByteSource& compressed, const ir::Limits& limits) {
    constexpr std::uint64_t best_ratio = 1032;  // Of deflate.
    constexpr std::uint64_t most_to_hold = std::uint64_t{1} << 22;
    ir::Input input(compressed);
    if (input.peek(most_to_hold).size() < limits.gunzipped_bytes / best_ratio && input.exhausted()) {
        return;
    }
    ir::Diagnostics repeated_when_read;
    const std::unique_ptr<ir::ByteSource> content = gunzip(input, limits, repeated_when_read);
    std::vector<char> ignored(std::size_t{1} << 18);
    while (content->read(ignored) > 0) {
    }
}

bool is_gzip(std::string_view head) {
    return head.starts_with("\x1f\x8b\x08");
}

std::unique_ptr<ir::ByteSource> gunzip(ir::Input& compressed, const ir::Limits& limits, ir::Diagnostics& diagnostics) {
    return std::make_unique<Gunzip>(compressed, limits, diagnostics);
}

void gzip(const Spool& content, const std::function<void(std::string_view)>& write) {
    constexpr int memory_level = 8;
    constexpr int unknown_system = 255;
    z_stream stream{};
    if (deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, gzip_window, memory_level, Z_DEFAULT_STRATEGY) !=
        Z_OK) {
        throw std::bad_alloc();
    }
    const std::unique_ptr<z_stream, decltype(&deflateEnd)> release(&stream, deflateEnd);
    gz_header header{};
    header.os = unknown_system;
    deflateSetHeader(&stream, &header);

    std::vector<char> buffer(std::size_t{64} << 10);
    const auto compress = [&](std::string_view bytes, int flush) {
        set_input(stream, bytes);
        for (bool full = true; full; full = stream.avail_out == 0) {
            set_output(stream, buffer);
            deflate(&stream, flush);
            write({buffer.data(), buffer.size() - stream.avail_out});
        }
    };
    content.drain([&](std::string_view bytes) { compress(bytes, Z_NO_FLUSH); });
    compress({}, Z_FINISH);
}

}  // namespace metaglot::io
