#include "metaglot/ir/text/transcoder.hpp"

#include <boost/algorithm/string/replace.hpp>

#include "metaglot/ir/codes/bytes_skipped.hpp"

namespace metaglot::ir {

Transcoder::Transcoder(Input& text, const std::string& from, const std::string& to, Diagnostics& diagnostics)
    : text_(text),
      recoder_(from, to),
      newline_(is_ebcdic(from) ? from_utf8("\u0085", to).value_or("") : ""),
      diagnostics_(diagnostics) {}

bool Transcoder::next_piece(std::string& piece) {
    constexpr std::size_t piece_size = 8192;  // Detecting a format tries character sets on less than this.
    constexpr std::string_view byte_order_mark = "\xef\xbb\xbf";
    const bool is_first = text_.offset() == 0;
    const std::string_view window = text_.peek(piece_size).substr(0, piece_size);
    std::string_view rest = recoder_.convert(window, piece);
    if (window.empty()) {
        recoder_.finish(piece);
    } else if (rest.size() == window.size()) {
        rest = skip_invalid(window, piece);
    }
    text_.skip(window.size() - rest.size());
    if (is_first && piece.starts_with(byte_order_mark)) {
        piece.erase(0, byte_order_mark.size());
    }
    if (!newline_.empty()) {
        boost::algorithm::replace_all(piece, newline_, "\n");
    }
    return !window.empty() || !piece.empty();
}

std::string_view Transcoder::skip_invalid(std::string_view window, std::string& piece) {
    // A lone control character or space at the end is padding, such as Ctrl-Z.
    const bool is_padding = window.size() == 1 && static_cast<unsigned char>(window.front()) <= ' ';
    if (!is_padding) {
        diagnostics_.report(code::bytes_skipped, {"text", {text_.offset()}}, "a code stands for no character");
    }
    return recoder_.skip_invalid(window, piece);
}

}  // namespace metaglot::ir
