#include "metaglot/pipeline/io/gzip.hpp"

#define ZLIB_CONST
#include <fmt/core.h>
#include <zlib.h>

#include <algorithm>
#include <new>
#include <vector>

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

class Gunzip final : public ir::ByteSource {
public:
    Gunzip(ir::Input& compressed, const ir::Limits& limits, ir::Diagnostics& diagnostics)
        : compressed_(compressed), limits_(limits), diagnostics_(diagnostics) {
        if (inflateInit2(&stream_, gzip_window) != Z_OK) {
            throw std::bad_alloc();
        }
    }
    Gunzip(const Gunzip&) = delete;
    Gunzip& operator=(const Gunzip&) = delete;
    ~Gunzip() override { inflateEnd(&stream_); }

    std::size_t read(std::span<char> buffer) override {
        buffer = buffer.first(std::min(buffer.size(), largest_step));
        set_output(stream_, buffer);
        while (!finished_ && stream_.avail_out == buffer.size()) {
            step(buffer.size());
        }
        const std::size_t count = buffer.size() - stream_.avail_out;
        total_ += count;
        ir::enforce(limits_, ir::Limit::gunzipped_bytes, total_, {"gzip", {total_}});
        return count;
    }

private:
    void step(std::size_t room) {
        const std::string_view available = compressed_.peek(1).substr(0, largest_step);
        set_input(stream_, available);
        const int result = inflate(&stream_, Z_NO_FLUSH);
        compressed_.skip(available.size() - stream_.avail_in);
        const ir::Origin origin{"gzip", {total_ + (room - stream_.avail_out)}};
        if (result == Z_STREAM_END) {
            start_next_member(origin);
        } else if (result != Z_OK) {
            finished_ = true;
            diagnostics_.report(
                ir::code::corrupt_compression, origin,
                fmt::format("the gzip data is corrupt: {}", stream_.msg != nullptr ? stream_.msg : "it ends too soon"));
        }
    }

    void start_next_member(const ir::Origin& origin) {
        const std::string_view rest = compressed_.peek(3);
        finished_ = !is_gzip(rest);
        if (!finished_) {
            inflateReset(&stream_);
        } else if (rest.find_first_not_of('\0') != std::string_view::npos) {
            diagnostics_.report(ir::code::corrupt_compression, origin, "bytes after the gzip data were skipped");
        }
    }

    ir::Input& compressed_;
    const ir::Limits& limits_;
    ir::Diagnostics& diagnostics_;
    z_stream stream_{};
    std::uint64_t total_ = 0;
    bool finished_ = false;
};

}  // namespace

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
