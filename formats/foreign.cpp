#include "metaglot/formats/foreign.hpp"

#include <algorithm>
#include <array>

#include "metaglot/ir/unicode.hpp"

namespace metaglot::formats {
namespace {

using namespace std::string_view_literals;

struct Signature {
    std::size_t offset;
    std::string_view bytes;
    std::string_view what;
};

constexpr std::string_view mac_picture = "a Macintosh PICT picture, not a PIC metafile";
constexpr std::string_view character_cgm = "CGM in the withdrawn character encoding";

constexpr std::array signatures{
    Signature{0, "0 \x1b"sv, character_cgm},
    Signature{0, "0 \x98"sv, character_cgm},
    Signature{0, "0 ~>"sv, character_cgm},
    Signature{0, "\x1b%F"sv, character_cgm},
    Signature{0, "\x10\x10"sv, "a binary PHIGS archive"},
    Signature{0, "\x01\0\0\0\x01\0\x08\0"sv, "a Lotus PIC chart, not a PIC metafile"},
    Signature{0, "S\x80\xf6\x34"sv, "a Softimage PIC image, not a PIC metafile"},
    Signature{0, "\x34\x12"sv, "a PC Paint PIC image, not a PIC metafile"},
    Signature{0, "#?RADIANCE"sv, "a Radiance PIC image, not a PIC metafile"},
    Signature{0, "\x89PNG"sv, "a PNG image"},
    Signature{0, "\xff\xd8\xff"sv, "a JPEG image"},
    Signature{0, "GIF8"sv, "a GIF image"},
    Signature{0, "II*\0"sv, "a TIFF image"},
    Signature{0, "MM\0*"sv, "a TIFF image"},
    Signature{8, "WEBP"sv, "a WebP image"},
    Signature{0, "srcdocid:"sv, "a CALS raster image"},
    Signature{0, "\xd7\xcd\xc6\x9a"sv, "a Windows metafile (WMF)"},
    Signature{40, " EMF"sv, "a Windows metafile (EMF)"},
    Signature{0, "%PDF"sv, "a PDF document"},
    Signature{0, "%!"sv, "a PostScript document"},
    Signature{0, R"({\rtf)"sv, "an RTF document"},
    Signature{0, "\xd0\xcf\x11\xe0"sv, "a Microsoft Office document"},
    Signature{0, "PK\x03\x04"sv, "a ZIP archive, or an office document"},
    Signature{0, "AC10"sv, "an AutoCAD drawing"},
    Signature{0, "\x1f\x8b"sv, "gzip data inside gzip data"},
    Signature{0, "\x1f\x9d"sv, "data packed by compress(1)"},
    Signature{0, "BZh"sv, "bzip2 data"},
    Signature{1, "7zXZ"sv, "xz data"},
    Signature{257, "ustar"sv, "a tar archive"},
    Signature{1, "ELF"sv, "a program"},
    Signature{0, "BM"sv, "a BMP image"},
    Signature{522, "\0\x11\x02\xff"sv, mac_picture},
    Signature{522, "\x11\x01"sv, mac_picture},
    Signature{10, "\0\x11\x02\xff"sv, mac_picture},
};

std::size_t occurrences(std::string_view text, std::string_view part) {
    std::size_t count = 0;
    for (std::size_t place = text.find(part); place != std::string_view::npos; place = text.find(part, place + 1)) {
        ++count;
    }
    return count;
}

}  // namespace

std::string_view describe_foreign(std::string_view head) {
    if (head.empty()) {
        return "an empty file";
    }
    for (const auto& [offset, bytes, what] : signatures) {
        if (head.size() > offset && head.substr(offset).starts_with(bytes)) {
            return what;
        }
    }
    if (head.find('\0') != std::string_view::npos) {
        return "binary data of an unknown kind";
    }
    if (head.starts_with(".PS") || occurrences(head, "\n.PS") > 0) {
        return "a troff pic drawing, not a PIC metafile";
    }
    if (occurrences(head, "<html") + occurrences(head, "<HTML") > 0) {
        return "an HTML page";
    }
    if (occurrences(head, "<svg") > 0) {
        return "an SVG drawing";
    }
    return head.starts_with("<?xml") ? "an XML document" : "text of an unknown kind";
}

std::string_view describe_mangling(std::string_view head) {
    const std::size_t line_feeds = occurrences(head, "\n");
    if (line_feeds > 0 && occurrences(head, "\r\n") == line_feeds) {
        return "every line feed has a carriage return before it";
    }
    constexpr std::size_t enough_to_tell = 1000;
    if (head.size() > enough_to_tell && ir::is_ascii(head)) {
        return "no byte has its eighth bit";
    }
    return !ir::is_ascii(head) && ir::is_utf8(head) ? "the bytes have been recoded as UTF-8" : "";
}

}  // namespace metaglot::formats
