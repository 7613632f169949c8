#include "metaglot/ir/unicode.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <boost/locale/utf.hpp>
#include <cerrno>
#include <cstdint>
#include <iterator>

namespace metaglot::ir {
namespace {

using Utf8 = boost::locale::utf::utf_traits<char>;

bool is_decoding_failure(boost::locale::utf::code_point character) {
    return character == boost::locale::utf::illegal || character == boost::locale::utf::incomplete;
}

}  // namespace

Recoder::Recoder(const std::string& from, const std::string& to) {
    iconv_t handle = iconv_open(to.c_str(), from.c_str());
    if (reinterpret_cast<std::intptr_t>(handle) != -1) {
        handle_ = handle;
    }
}

Recoder::~Recoder() {
    if (usable()) {
        iconv_close(static_cast<iconv_t>(handle_));
    }
}

std::string_view Recoder::convert(std::string_view bytes, std::string& out) {
    // iconv takes its input as char**, but does not write to it.
    char* next = const_cast<char*>(bytes.data());  // NOLINT(cppcoreguidelines-pro-type-const-cast)
    std::size_t left = bytes.size();
    std::array<char, 1024> chunk{};
    for (bool more = usable(); more && left > 0;) {
        char* end = chunk.data();
        std::size_t room = chunk.size();
        const std::size_t result = iconv(static_cast<iconv_t>(handle_), &next, &left, &end, &room);
        more = result == static_cast<std::size_t>(-1) && errno == E2BIG;
        out.append(chunk.data(), end);
    }
    return bytes.substr(bytes.size() - left);
}

std::string to_utf8(std::string_view bytes, const std::string& charset) {
    Recoder recoder(charset, "UTF-8");
    std::string text;
    while (!(bytes = recoder.convert(bytes, text)).empty()) {
        append_utf8(text, replacement_character);
        bytes.remove_prefix(1);
    }
    return text;
}

bool is_ascii(std::string_view bytes) {
    return std::all_of(bytes.begin(), bytes.end(), [](char byte) { return static_cast<unsigned char>(byte) < 0x80; });
}

bool is_utf8(std::string_view bytes) {
    for (const auto* next = bytes.begin(); next != bytes.end();) {
        if (is_decoding_failure(Utf8::decode(next, bytes.end()))) {
            return false;
        }
    }
    return true;
}

std::string guess_utf8(std::string_view bytes) {
    return is_utf8(bytes) ? std::string(bytes) : to_utf8(bytes, "WINDOWS-1252");
}

std::u32string code_points(std::string_view text) {
    std::u32string characters;
    for (const auto* next = text.begin(); next != text.end();) {
        const auto character = Utf8::decode(next, text.end());
        characters += is_decoding_failure(character) ? replacement_character : static_cast<char32_t>(character);
    }
    return characters;
}

void append_utf8(std::string& text, char32_t character) {
    Utf8::encode(character, std::back_inserter(text));
}

std::string lower_case(std::string_view ascii) {
    std::string text(ascii);
    for (char& letter : text) {
        if (letter >= 'A' && letter <= 'Z') {
            letter = static_cast<char>(letter - 'A' + 'a');
        }
    }
    return text;
}

std::string NameDecoder::metafile_name(std::string_view bytes) {
    constexpr std::string_view escape = "\x1b%/";
    charset_.clear();
    if (bytes.size() > escape.size() && bytes.starts_with(escape)) {
        const char final_byte = bytes[escape.size()];
        if (final_byte >= 'G' && final_byte <= 'L') {
            charset_ = final_byte <= 'I' ? "UTF-8" : "UTF-16BE";
            bytes.remove_prefix(escape.size() + 1);
        }
    }
    return (*this)(bytes);
}

std::string NameDecoder::operator()(std::string_view bytes) const {
    return charset_.empty() ? guess_utf8(bytes) : to_utf8(bytes, charset_);
}

}  // namespace metaglot::ir
