#include "metaglot/pipeline/io/transcoding.hpp"

#include <algorithm>

#include "metaglot/ir/unicode.hpp"
#include "metaglot/pipeline/io/piece_source.hpp"

namespace metaglot::io {
namespace {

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

}  // namespace metaglot::io
