#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>
#include <utility>

#include "metaglot/formats/companions/xcf.hpp"
#include "metaglot/formats/companions/xcf_values.hpp"
#include "metaglot/formats/xml/document_reader.hpp"
#include "metaglot/ir/codes/companion_ignored.hpp"
#include "metaglot/ir/codes/limit_exceeded.hpp"
#include "metaglot/ir/codes/malformed_element.hpp"
#include "metaglot/ir/codes/unknown_format.hpp"
#include "metaglot/ir/text/unicode.hpp"

namespace metaglot::companions {
namespace {

class XcfReader final : public xml::DocumentReader {
public:
    XcfReader(ir::Companion& companion, const ir::Limits& limits) : DocumentReader(limits), companion_(companion) {}

private:
    void open(const xml::Tag& tag) override {
        constexpr std::array<std::string_view, 4> types{"layer", "grobject", "para", "subpara"};
        const std::string_view name = tag.name.local;
        if (skipped_depth_ != 0) {
            return;
        }
        const bool is_own = tag.name.space == own_namespace_;
        if (depth() == 1) {
            read_root(tag);
        } else if (is_own && depth() == 2 && std::ranges::count(types, name) > 0) {
            read_entry(tag, ir::FindBy::id, name);
        } else if (is_own && depth() == 2 && (name == "bindById" || name == "bindByName")) {
            read_entry(tag, name == "bindById" ? ir::FindBy::id : ir::FindBy::name, "");
        } else if (is_own && depth() == 3 && name == "linkuri") {
            read_link(tag);
        } else {
            leave_out(fmt::format("the element '{}' {}", name, is_own ? "has no meaning here" : "is not WebCGM's"));
            skipped_depth_ = depth();
        }
    }

    void close() override {
        if (skipped_depth_ == depth()) {
            skipped_depth_ = 0;
        }
    }

    void add_characters(std::string_view characters) override {
        if (skipped_depth_ == 0 && !trimmed(characters).empty()) {
            leave_out("text between tags has no meaning here");
        }
    }

    void skip_external(std::string_view address) override {
        leave_out(fmt::format("'{}' lies outside the file", address));
    }

    void read_root(const xml::Tag& tag) {
        if (tag.name.local != "webcgm") {
            throw ir::Error(ir::code::unknown_format, {"XML", position()},
                            fmt::format("the root element is '{}', not a companion file's 'webcgm'", tag.name.local));
        }
        own_namespace_ = tag.name.space;
        for (const xml::Attribute& attribute : tag.attributes) {
            const std::string_view name = attribute.name.local;
            if (name == "id" || name == "version" || name == "filename" || name == "schemaLocation" ||
                is_foreign(attribute) || read_style(attribute, companion_.styles)) {
                continue;
            }
            if (name == "pictureVisibility") {
                companion_.hides_picture = read_switch(attribute) == "off";
            } else {
                leave_out(fmt::format("the attribute '{}' has no meaning here", name));
            }
        }
    }

    void read_entry(const xml::Tag& tag, ir::FindBy by, std::string_view type) {
        const std::string_view selector = by == ir::FindBy::id ? "apsid" : "apstargetname";
        const std::optional<std::string_view> target = require(tag, selector);
        if (!target) {
            skipped_depth_ = depth();
            return;
        }
        ir::CompanionEntry& entry = companion_.entries.emplace_back();
        entry.by = by;
        entry.target = *target;
        entry.type = type;
        entry.line = position().line;
        for (const xml::Attribute& attribute : tag.attributes) {
            const std::string_view name = attribute.name.local;
            const bool is_taken = is_foreign(attribute) || name == selector || read_attribute(attribute, entry) ||
                                  (name != "background-color" && read_style(attribute, entry.styles));
            if (!is_taken) {
                leave_out(fmt::format("the attribute '{}' has no meaning here", name));
            }
        }
    }

    void read_link(const xml::Tag& tag) {
        const std::optional<std::string_view> address = require(tag, "uri");
        if (!address) {
            return;
        }
        std::optional<std::vector<ir::Link>>& links = companion_.entries.back().links;
        ir::Link& link = (links ? *links : links.emplace()).emplace_back();
        link.address = *address;
        link.title = tag.find("desc").value_or("");
        link.behaviour = tag.find("behavior").value_or("");
        for (const xml::Attribute& attribute : tag.attributes) {
            const std::string_view name = attribute.name.local;
            if (!is_foreign(attribute) && name != "uri" && name != "desc" && name != "behavior") {
                leave_out(fmt::format("the attribute '{}' has no meaning here", name));
            }
        }
    }

    // This and the next return whether they know the attribute.
    bool read_attribute(const xml::Attribute& attribute, ir::CompanionEntry& entry) {
        const std::string name(attribute.name.local);
        if (name == "screentip" || name == "layerdesc") {
            entry.texts[name] = attribute.value;
        } else if (name == "visibility" || name == "interactivity") {
            if (const std::string_view word = read_switch(attribute); !word.empty()) {
                entry.texts[name] = word;
            }
        } else if (name == "region") {
            entry.regions = parse_regions(attribute.value);
            check(entry.regions.has_value(), attribute, "a kind from 1 to 4, and the points of that kind");
        } else if (name == "viewcontext") {
            entry.view = parse_view(attribute.value);
            check(entry.view.has_value(), attribute, "four numbers");
        } else {
            return false;
        }
        return true;
    }

    bool read_style(const xml::Attribute& attribute, ir::StyleProperties& styles) {
        const std::span<const StyleAttribute> known = style_attributes();
        const auto style = std::ranges::find(known, attribute.name.local, &StyleAttribute::name);
        if (style == known.end()) {
            return false;
        }
        const std::string_view text = trimmed(attribute.value);
        const std::optional<ir::StyleValue> value = text == "inherit" ? ir::Inherit{} : style->parse(text);
        check(value.has_value(), attribute, style->takes);
        for (auto property = static_cast<int>(style->first); value && property <= static_cast<int>(style->last);
             ++property) {
            styles[static_cast<ir::StyleProperty>(property)] = *value;
        }
        return true;
    }

    // Empty if the value is wrong.
    std::string_view read_switch(const xml::Attribute& attribute) {
        const std::string_view word = trimmed(attribute.value);
        const bool is_right = word == "on" || word == "off" || word == "inherit";
        check(is_right, attribute, "on, off or inherit");
        return is_right ? word : "";
    }

    // Reports it, if so.
    bool is_foreign(const xml::Attribute& attribute) {
        if (!attribute.name.space.empty()) {
            leave_out(fmt::format("the attribute '{}' is not WebCGM's", attribute.name.local));
        }
        return !attribute.name.space.empty();
    }

    std::optional<std::string_view> require(const xml::Tag& tag, std::string_view attribute) {
        const std::optional<std::string_view> value = tag.find(attribute);
        if (!value) {
            report(ir::code::malformed_element, fmt::format("'{}' lacks its {}", tag.name.local, attribute));
        }
        return value;
    }

    void check(bool is_right, const xml::Attribute& attribute, std::string_view takes) {
        constexpr std::size_t longest_quotation = 60;
        if (!is_right) {
            report(ir::code::malformed_element, fmt::format("{} takes {}, not '{}'", attribute.name.local, takes,
                                                            ir::utf8_prefix(attribute.value, longest_quotation)));
        }
    }

    // A file may have the same foreign data on every object, so each cause is reported once.
    void leave_out(const std::string& cause) {
        if (causes_.insert(cause).second) {
            report(ir::code::companion_ignored, cause);
        }
    }

    void report(const ir::Code& code, std::string_view cause) {
        companion_.diagnostics.push_back(ir::make_diagnostic(
            code, fmt::format("{}:{}: {}; it was left out", companion_.name, position().line, cause)));
    }

    ir::Companion& companion_;
    std::string own_namespace_;
    std::uint64_t skipped_depth_ = 0;  // That of the outermost element that is left out, or 0.
    std::set<std::string> causes_;
};

}  // namespace

ir::Companion read_xcf(std::string_view bytes, const std::string& name, const ir::Limits& limits) {
    ir::Companion companion;
    companion.name = name;
    try {
        XcfReader(companion, limits).read(bytes);
    } catch (const ir::Error& error) {
        const ir::Position place = error.diagnostic().position.value_or(ir::Position());
        throw ir::Error(
            error.diagnostic().is(ir::code::unknown_format) ? ir::code::unknown_format : ir::code::limit_exceeded,
            fmt::format("{}:{}:{}: {}", name, place.line, place.column, error.what()));
    }
    return companion;
}

}  // namespace metaglot::companions
