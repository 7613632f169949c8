#include "metaglot/formats/cgm/notes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <boost/algorithm/hex.hpp>
#include <charconv>

#include "metaglot/formats/cgm/element_table.hpp"

namespace metaglot::cgm {
namespace {

// Long values are split over several words, so that a comment can be wrapped.
constexpr std::size_t bytes_per_word = 32;
constexpr std::size_t numbers_per_word = 8;
// Keeps a short note from asking for unbounded output.
constexpr std::uint64_t longest_repeat = 65536;

// Removes and returns the text before the first of `separators`.
std::string_view take_until(std::string_view& text, std::string_view separators) {
    const std::size_t length = std::min(text.find_first_of(separators), text.size());
    const std::string_view head = text.substr(0, length);
    text.remove_prefix(std::min(length + 1, text.size()));
    return head;
}

std::string_view take_word(std::string_view& words) {
    constexpr std::string_view blanks = " \t\r\n";
    words.remove_prefix(std::min(words.find_first_not_of(blanks), words.size()));
    return take_until(words, blanks);
}

bool read_count(std::string_view text, std::uint64_t& value) {
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    return error == std::errc() && end == text.data() + text.size() && value <= UINT32_MAX;
}

// Parses "item" or "item*count".
bool take_repeat(std::string_view text, std::string_view& item, std::uint64_t& count) {
    item = take_until(text, "*");
    count = 1;
    return text.empty() || (read_count(text, count) && count <= longest_repeat);
}

bool read_bytes(std::string_view text, ir::Bytes& bytes) {
    std::string_view digits;
    std::uint64_t count = 0;
    ir::Bytes item;
    try {
        if (!take_repeat(text, digits, count) || (count > 1 && digits.size() != 2)) {
            return false;
        }
        boost::algorithm::unhex(digits.begin(), digits.end(), std::back_inserter(item));
    } catch (const boost::algorithm::hex_decode_error&) {
        return false;
    }
    if (count == 1) {
        bytes += item;
    } else if (count > 1) {
        bytes.append(count, item.front());
    }
    return true;
}

bool read_numbers(std::string_view text, NumberList& list) {
    while (!text.empty()) {
        std::string_view digits;
        std::uint64_t count = 0;
        std::uint64_t value = 0;
        if (!take_repeat(take_until(text, ","), digits, count) || !read_count(digits, value)) {
            return false;
        }
        list.push_back(value, count);
    }
    return true;
}

bool read_patch(std::string_view text, std::vector<Patch>& patches) {
    Patch& patch = patches.emplace_back();
    return read_count(take_until(text, ","), patch.offset) && read_count(text, patch.removed);
}

bool read_flag(std::string_view word, ElementNotes& notes) {
    if (word == "endpad" || word == "tight") {
        notes.framing.padding = word == "endpad" ? Padding::whole_element : Padding::last_partition;
        return true;
    }
    const std::array<std::pair<std::string_view, bool*>, 8> flags{{{"long", &notes.framing.long_header},
                                                                   {"nopad", &notes.framing.unpadded_end},
                                                                   {"runs", &notes.layout.run_length},
                                                                   {"opaque", &notes.opaque_record},
                                                                   {"narrow", &notes.is_narrow},
                                                                   {"implied", &notes.is_implied},
                                                                   {"supplied", &notes.is_supplied},
                                                                   {"verbatim", &notes.is_verbatim}}};
    const auto* flag = std::find_if(flags.begin(), flags.end(), [&](const auto& entry) { return entry.first == word; });
    if (flag != flags.end()) {
        *flag->second = true;
    }
    return flag != flags.end();
}

bool read_word(std::string_view word, ElementNotes& notes) {
    const std::string_view key = take_until(word, "=");
    Layout& layout = notes.layout;
    if (key == "parts") {
        return read_numbers(word, notes.framing.partitions);
    }
    if (key == "pad") {
        return read_bytes(word, notes.framing.pads);
    }
    if (key == "longstr") {
        layout.long_strings = all_strings;
        return word.empty() || read_count(word, layout.long_strings);
    }
    if (key == "cap") {
        return read_count(word, layout.longest_run);
    }
    if (key == "cuts") {
        return read_numbers(word, layout.run_splits);
    }
    if (key == "align") {
        return read_count(word, layout.row_alignment) &&
               (layout.row_alignment == 1 || layout.row_alignment == 8 || layout.row_alignment == 16);
    }
    if (key == "added") {
        return read_count(word, notes.added_names);
    }
    if (key == "offsets") {
        return read_count(word, notes.offset_bits) && (notes.offset_bits == 8 || notes.offset_bits == 16);
    }
    if (key == "patch") {
        return read_patch(word, layout.patches);
    }
    if (key == "with") {
        return !layout.patches.empty() && read_bytes(word, layout.patches.back().inserted);
    }
    return word.empty() && read_flag(key, notes);
}

class WordList {
public:
    void add(std::string_view word) {
        text_ += text_.empty() || word.empty() ? "" : " ";
        text_ += word;
    }

    void flag(std::string_view word, bool present) { add(present ? word : ""); }

    void count(std::string_view key, std::uint64_t value) {
        if (value != 0) {
            add(fmt::format("{}={}", key, value));
        }
    }

    void bytes(std::string_view key, std::string_view data) {
        while (!data.empty()) {
            const std::size_t same =
                std::min({data.substr(0, longest_repeat).find_first_not_of(data.front()), data.size(), longest_repeat});
            const bool repeats = same > bytes_per_word || (same == data.size() && same > 2);
            const std::string_view part = data.substr(0, repeats ? 1 : bytes_per_word);
            add(fmt::format("{}={}{}", key, boost::algorithm::hex(std::string(part)), repeat(repeats ? same : 1)));
            data.remove_prefix(repeats ? same : part.size());
        }
    }

    void numbers(std::string_view key, const NumberList& list) {
        std::size_t written = 0;
        for (const NumberList::Repeat& item : list.repeats()) {
            if (written++ % numbers_per_word == 0) {
                add(std::string(key) + '=');
            } else {
                text_ += ',';
            }
            text_ += std::to_string(item.value) + repeat(item.count);
        }
    }

    std::string take() { return std::move(text_); }

private:
    static std::string repeat(std::uint64_t count) { return count == 1 ? "" : fmt::format("*{}", count); }

    std::string text_;
};

}  // namespace

void NumberList::push_back(std::uint64_t value, std::uint64_t count) {
    if (!repeats_.empty() && repeats_.back().value == value && repeats_.back().count + count <= longest_repeat) {
        repeats_.back().count += count;
    } else if (count > 0) {
        repeats_.push_back({value, count});
    }
}

std::string to_words(const ElementNotes& notes) {
    WordList words;
    words.flag("long", notes.framing.long_header);
    words.numbers("parts", notes.framing.partitions);
    words.bytes("pad", notes.framing.pads);
    words.flag("endpad", notes.framing.padding == Padding::whole_element);
    words.flag("tight", notes.framing.padding == Padding::last_partition);
    words.flag("nopad", notes.framing.unpadded_end);
    if (notes.layout.long_strings == all_strings) {
        words.add("longstr");
    } else {
        words.count("longstr", notes.layout.long_strings);
    }
    words.flag("runs", notes.layout.run_length);
    words.count("cap", notes.layout.longest_run);
    words.numbers("cuts", notes.layout.run_splits);
    words.count("align", notes.layout.row_alignment);
    for (const Patch& patch : notes.layout.patches) {
        words.add(fmt::format("patch={},{}", patch.offset, patch.removed));
        words.bytes("with", patch.inserted);
    }
    words.flag("opaque", notes.opaque_record);
    words.flag("narrow", notes.is_narrow);
    words.flag("implied", notes.is_implied);
    words.flag("supplied", notes.is_supplied);
    words.flag("verbatim", notes.is_verbatim);
    words.count("added", notes.added_names);
    words.count("offsets", notes.offset_bits);
    return words.take();
}

std::optional<ElementNotes> parse_notes(std::string_view words) {
    ElementNotes notes;
    for (std::string_view word = take_word(words); !word.empty(); word = take_word(words)) {
        if (!read_word(word, notes)) {
            return std::nullopt;
        }
    }
    return notes;
}

ElementNotes notes_of(const ir::Node& node) {
    return has_notes(node) ? parse_notes(node.notes.text).value_or(ElementNotes{}) : ElementNotes{};
}

void attach(ir::Node& node, std::string words) {
    node.notes = {family, std::move(words)};
}

std::string to_words(const ir::Opaque& opaque, std::string_view notes) {
    WordList words;
    words.flag("noop", opaque.kind == ir::OpaqueKind::no_op);
    words.flag("filler", opaque.kind == ir::OpaqueKind::filler);
    words.flag("element=" + opaque.name, opaque.is_element());
    words.bytes("data", opaque.data);
    words.add(notes);
    return words.take();
}

std::optional<ir::Node> parse_opaque(std::string_view words) {
    ir::Opaque opaque{.format = std::string(family)};
    std::string_view first = take_word(words);
    if (first == "noop" || first == "filler") {
        opaque.kind = first == "noop" ? ir::OpaqueKind::no_op : ir::OpaqueKind::filler;
    } else if (take_until(first, "=") == "element" && parse_opaque_name(first)) {
        opaque.name = first;
    } else {
        return std::nullopt;
    }
    ElementNotes notes;
    for (std::string_view word = take_word(words); !word.empty(); word = take_word(words)) {
        constexpr std::string_view data = "data=";
        if (!(word.starts_with(data) ? read_bytes(word.substr(data.size()), opaque.data) : read_word(word, notes))) {
            return std::nullopt;
        }
    }
    ir::Node node(std::move(opaque));
    attach(node, to_words(notes));
    return node;
}

std::string opaque_name(const ir::ElementCode& code) {
    return fmt::format("{},{}", code.element_class, code.id);
}

std::optional<ir::ElementCode> parse_opaque_name(std::string_view name) {
    std::uint64_t element_class = 0;
    std::uint64_t id = 0;
    if (!read_count(take_until(name, ","), element_class) || !read_count(name, id) || element_class > 15 || id > 127) {
        return std::nullopt;
    }
    return ir::ElementCode{static_cast<ir::Integer>(element_class), static_cast<ir::Integer>(id)};
}

}  // namespace metaglot::cgm
