#include "metaglot/pipeline/io/transcoding.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "metaglot/ir/bits.hpp"
#include "metaglot/ir/unicode.hpp"

namespace metaglot::io {
namespace {

constexpr std::size_t record_size = 1440;
constexpr std::size_t record_header = 4;

// A source that works a piece at a time.
class PieceSource : public ir::ByteSource {
public:
    std::size_t read(std::span<char> buffer) final {
        while (used_ == piece_.size()) {
            piece_.clear();
            used_ = 0;
            if (!next_piece(piece_)) {
                return 0;
            }
        }
        const std::size_t count = piece_.copy(buffer.data(), buffer.size(), used_);
        used_ += count;
        return count;
    }

private:
    // Returns false at the end.
    virtual bool next_piece(std::string& piece) = 0;

    std::string piece_;
    std::size_t used_ = 0;
};

class Transcoder final : public PieceSource {
public:
    Transcoder(ir::Input& text, const std::string& charset, ir::Diagnostics& diagnostics)
        : text_(text),
          is_unicode_(ir::lower_case(charset).starts_with("utf")),
          recoder_(charset, is_unicode_ ? "UTF-8" : "ISO-8859-1"),
          diagnostics_(diagnostics) {}

private:
    bool next_piece(std::string& piece) override {
        constexpr std::size_t piece_size = 65536;
        constexpr std::string_view byte_order_mark = "\xef\xbb\xbf";
        const bool is_first = text_.offset() == 0;
        const std::string_view window = text_.peek(piece_size).substr(0, piece_size);
        const std::size_t taken = window.size() - recoder_.convert(window, piece).size();
        text_.skip(taken);
        if (taken == 0 && !window.empty()) {
            // A lone last byte is padding, such as Ctrl-Z.
            if (window.size() > 1) {
                diagnostics_.report(ir::code::bytes_skipped, {"text", {text_.offset()}},
                                    "a code stands for no character");
            }
            text_.skip(std::min<std::size_t>(window.size(), is_unicode_ ? 2 : 1));
        }
        if (is_first && piece.starts_with(byte_order_mark)) {
            piece.erase(0, byte_order_mark.size());
        }
        if (!is_unicode_) {
            std::replace(piece.begin(), piece.end(), '\x85', '\n');  // EBCDIC's own new line.
        }
        return !window.empty();
    }

    ir::Input& text_;
    bool is_unicode_;
    ir::Recoder recoder_;
    ir::Diagnostics& diagnostics_;
};

class NcarRecords final : public PieceSource {
public:
    NcarRecords(ir::Input& records, ir::Diagnostics& diagnostics) : records_(records), diagnostics_(diagnostics) {}

private:
    bool next_piece(std::string& piece) override {
        const std::string_view record = records_.peek(record_size).substr(0, record_size);
        if (record.size() < record_header) {
            return false;
        }
        const std::size_t count = ir::load_big_endian(record.data(), 2);
        if (count > record_size - record_header) {
            diagnostics_.report(ir::code::malformed_element, {"NCAR record", {records_.offset()}},
                                fmt::format("a record claims {} bytes; all that it has were read", count));
        }
        piece = record.substr(record_header, count);
        records_.skip(record.size());
        return true;
    }

    ir::Input& records_;
    ir::Diagnostics& diagnostics_;
};

}  // namespace

std::string_view utf16_charset(std::string_view head) {
    const bool is_long_enough = head.size() >= 4;
    if (head.starts_with("\xff\xfe") || (is_long_enough && head[1] == 0 && head[3] == 0)) {
        return "UTF-16LE";
    }
    return head.starts_with("\xfe\xff") || (is_long_enough && head[0] == 0 && head[2] == 0) ? "UTF-16BE" : "";
}

std::unique_ptr<ir::ByteSource> transcode(ir::Input& text, const std::string& charset, ir::Diagnostics& diagnostics) {
    return std::make_unique<Transcoder>(text, charset, diagnostics);
}

// In a plain file, the third byte starts the length of the name, and is never so large.
bool is_ncar(std::string_view head) {
    constexpr unsigned begin_metafile = 1;
    return head.size() > record_header + 2 && ir::load_big_endian(head.data(), 2) <= record_size - record_header &&
           static_cast<unsigned char>(head[2]) >= 0x20 &&
           ir::load_big_endian(&head[record_header], 2) >> 5 <= begin_metafile;
}

std::unique_ptr<ir::ByteSource> unblock_ncar(ir::Input& records, ir::Diagnostics& diagnostics) {
    return std::make_unique<NcarRecords>(records, diagnostics);
}

}  // namespace metaglot::io
