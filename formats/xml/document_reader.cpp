#include "metaglot/formats/xml/document_reader.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "metaglot/formats/xml/encoding.hpp"
#include "metaglot/ir/codes/unknown_format.hpp"
#include "metaglot/ir/diagnostics.hpp"
#include "metaglot/ir/support/limits.hpp"
#include "metaglot/ir/text/unicode.hpp"

namespace metaglot::xml {
namespace {

std::string document_as_utf8(std::string_view bytes) {
    const std::string charset = charset_of_document(bytes);
    ir::Recoder recoder(charset, "UTF-8");
    if (!recoder.usable()) {
        throw ir::Error(ir::code::unknown_format, {"XML", {0, 1, 1}},
                        fmt::format("the encoding '{}' is not known", charset));
    }
    if (charset == "UTF-8") {
        return std::string(bytes);
    }
    if (!charset.starts_with("UTF-") && ir::seems_utf8(bytes)) {
        throw ir::Error(ir::code::unknown_format, {"XML", {0, 1, 1}},
                        "the file is UTF-8, but declares another encoding; correct its first line");
    }
    std::string text;
    if (const std::string_view rest = recoder.convert(bytes, text); !rest.empty()) {
        const auto line = static_cast<std::uint64_t>(std::ranges::count(text, '\n')) + 1;
        throw ir::Error(ir::code::unknown_format, {"XML", {bytes.size() - rest.size(), line, 1}},
                        fmt::format("this line is not in the file's encoding, {}", charset));
    }
    recoder.finish(text);
    return text;
}

}  // namespace

std::optional<std::string_view> Tag::find(std::string_view local) const {
    const auto found = std::find_if(attributes.begin(), attributes.end(), [&](const Attribute& attribute) {
        return attribute.name.space.empty() && attribute.name.local == local;
    });
    return found != attributes.end() ? std::optional(found->value) : std::nullopt;
}

void DocumentReader::read(std::string_view bytes) {
    constexpr std::size_t largest_piece = std::size_t{1} << 28;
    const std::string text = document_as_utf8(bytes);
    std::string_view rest = text;
    do {
        const std::string_view piece = rest.substr(0, largest_piece);
        rest.remove_prefix(piece.size());
        if (!parse(piece, rest.empty())) {
            const bool may_be_misread = !ir::is_utf8(text);
            throw ir::Error(
                ir::code::unknown_format, {"XML", position()},
                fmt::format("the XML is malformed: {}{}", fault(),
                            may_be_misread ? "; the file is not UTF-8, and declares no other encoding" : ""));
        }
    } while (!rest.empty());
}

void DocumentReader::start_element(XmlName name, const char** attributes) {
    const ir::Origin origin{"XML", position()};
    ir::enforce(limits_, ir::Limit::nesting, ++depth_, origin);
    ir::enforce(limits_, ir::Limit::nodes, ++elements_, origin);
    Tag tag{.name = name};
    for (; *attributes != nullptr; attributes += 2) {
        tag.attributes.push_back({split_name(attributes[0]), attributes[1]});
    }
    open(tag);
}

void DocumentReader::end_element() {
    close();
    --depth_;
}

}  // namespace metaglot::xml
