#include "metaglot/formats/xml/encoding.hpp"

#include <array>
#include <utility>

#include "metaglot/ir/text/unicode.hpp"

namespace metaglot::xml {
namespace {

using namespace std::string_view_literals;

std::string declared_encoding(std::string_view head) {
    const std::string_view declaration = head.starts_with("<?xml") ? head.substr(0, head.find("?>")) : "";
    const std::size_t quote = declaration.find_first_of("\"'", declaration.find("encoding"));
    if (quote == std::string_view::npos) {
        return "";
    }
    const std::string_view rest = declaration.substr(quote + 1);
    return std::string(rest.substr(0, rest.find(declaration[quote])));
}

// Browsers take these labels for the larger sets that the programs which write them really use.
std::string as_browsers_take(const std::string& label) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 8> supersets{{
        {"WINDOWS-1252", "ascii us-ascii ansi_x3.4-1968 iso-8859-1 iso8859-1 iso88591 iso_8859-1 latin1 l1 x-cp1252"},
        {"WINDOWS-1254", "iso-8859-9 iso8859-9 iso88599 iso_8859-9 latin5 l5"},
        {"WINDOWS-874", "iso-8859-11 iso8859-11 iso885911 tis-620 dos-874"},
        {"CP932", "shift_jis shift-jis sjis x-sjis ms_kanji ms932 csshiftjis windows-31j"},
        {"EUC-JP-MS", "euc-jp x-euc-jp cseucpkdfmtjapanese"},
        {"GB18030", "gb2312 gb_2312 gb_2312-80 csgb2312 gbk x-gbk chinese"},
        {"BIG5-HKSCS", "big5 cn-big5 csbig5 x-x-big5"},
        {"CP949", "euc-kr cseuckr korean ks_c_5601-1987 ks_c_5601-1989 ksc5601 ksc_5601 windows-949"},
    }};
    const std::string word = ' ' + ir::lower_case(label) + ' ';
    for (const auto& [superset, labels] : supersets) {
        if ((' ' + std::string(labels) + ' ').find(word) != std::string::npos) {
            return std::string(superset);
        }
    }
    return label;
}

}  // namespace

std::vector<std::string> charsets_of(std::string_view head, const std::string& named_by_user) {
    if (head.starts_with("\xff\xfe\0\0"sv) || head.starts_with("<\0\0\0"sv)) {
        return {"UTF-32LE", "UTF-8"};
    }
    if (head.starts_with("\0\0\xfe\xff"sv) || head.starts_with("\0\0\0<"sv)) {
        return {"UTF-32BE", "UTF-8"};
    }
    const std::string charset = named_by_user.empty() ? as_browsers_take(declared_encoding(head)) : named_by_user;
    const std::string lower = ir::lower_case(charset);
    const bool is_wide =
        lower.starts_with("utf-16") || lower.starts_with("utf-32") || lower.find("ucs") != std::string::npos;
    if (charset.empty() || lower == "utf-8" || lower == "utf8" || is_wide) {
        return {"UTF-8"};
    }
    if (ir::is_ebcdic(charset)) {
        return {"ISO-8859-1", "IBM037", charset, "UTF-8"};
    }
    return {charset, "UTF-8"};
}

std::string charset_of_document(std::string_view bytes) {
    std::string charset = charsets_of(bytes, "").front();
    if (charset != "UTF-8") {
        return charset;
    }
    if (bytes.starts_with("\xff\xfe") || bytes.starts_with("<\0"sv)) {
        return "UTF-16LE";
    }
    return bytes.starts_with("\xfe\xff") || bytes.starts_with("\0<"sv) ? "UTF-16BE" : "UTF-8";
}

}  // namespace metaglot::xml
