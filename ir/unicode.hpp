// Conversions between character sets and UTF-8.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace metaglot::ir {

inline constexpr char32_t replacement_character = U'\uFFFD';

/// Converts with iconv, between character sets named as iconv names them.
class Recoder {
public:
    Recoder(const std::string& from, const std::string& to);
    Recoder(const Recoder&) = delete;
    Recoder& operator=(const Recoder&) = delete;
    ~Recoder();

    /// Whether both character sets are known. If not, nothing converts.
    [[nodiscard]] bool usable() const { return handle_ != nullptr; }

    /// Appends as much as converts to `out`, and returns the rest, which starts with an invalid or incomplete sequence.
    std::string_view convert(std::string_view bytes, std::string& out);

private:
    void* handle_ = nullptr;
};

/// Each byte that is not valid in the character set becomes U+FFFD.
std::string to_utf8(std::string_view bytes, const std::string& charset);

bool is_ascii(std::string_view bytes);
bool is_utf8(std::string_view bytes);

/// The bytes as they are if they are UTF-8, else read as Windows-1252. For names, where nothing declares a set.
std::string guess_utf8(std::string_view bytes);

std::u32string code_points(std::string_view text);
void append_utf8(std::string& text, char32_t character);

std::string lower_case(std::string_view ascii);

/// Decodes a metafile's non-graphical strings. They are Latin-1, unless the metafile's name opens with an ISO 2022
/// escape for UTF-8 or UTF-16, which then holds for the rest of it and for all later ones.
class NameDecoder {
public:
    /// Takes note of the escape, and returns the name without it.
    std::string metafile_name(std::string_view bytes);
    std::string operator()(std::string_view bytes) const;

private:
    std::string charset_;
};

}  // namespace metaglot::ir
