#include "metaglot/passes/paint/text_decoder.hpp"

#include <algorithm>
#include <array>
#include <sstream>
#include <utility>

#include "metaglot/ir/fonts.hpp"
#include "metaglot/ir/unicode.hpp"

namespace metaglot::passes {
namespace {

using ir::CharacterSetType;

// How the codes of a set, which are 7 bits wherever it is invoked, are turned into characters.
enum class Reading : std::uint8_t { low, high, symbol_low, symbol_high, whole };

struct KnownSet {
    CharacterSetType type;
    std::string_view tail;
    Reading reading;
    const char* charset;
};

constexpr KnownSet ascii{CharacterSetType::set94, "B", Reading::low, "ASCII"};
constexpr KnownSet latin1{CharacterSetType::set96, "A", Reading::high, "ISO-8859-1"};
constexpr KnownSet utf8{CharacterSetType::complete_code, "G", Reading::whole, "UTF-8"};

constexpr std::array<KnownSet, 33> known_sets{{
    ascii,
    latin1,
    utf8,
    {CharacterSetType::set94, "@", Reading::low, "ASCII"},
    {CharacterSetType::set94, "A", Reading::low, "ISO646-GB"},
    {CharacterSetType::set94, "H", Reading::low, "ISO646-SE2"},
    {CharacterSetType::set94, "J", Reading::low, "ISO646-JP"},
    {CharacterSetType::set94, "K", Reading::low, "ISO646-DE"},
    {CharacterSetType::set94, "Y", Reading::low, "ISO646-IT"},
    {CharacterSetType::set94, "Z", Reading::low, "ISO646-ES"},
    {CharacterSetType::set94, "f", Reading::low, "ISO646-FR"},
    {CharacterSetType::set94, "I", Reading::high, "SHIFT_JIS"},
    {CharacterSetType::set94, "*:", Reading::symbol_low, ""},
    {CharacterSetType::set94, "&:", Reading::symbol_high, ""},
    {CharacterSetType::set96, "B", Reading::high, "ISO-8859-2"},
    {CharacterSetType::set96, "C", Reading::high, "ISO-8859-3"},
    {CharacterSetType::set96, "D", Reading::high, "ISO-8859-4"},
    {CharacterSetType::set96, "L", Reading::high, "ISO-8859-5"},
    {CharacterSetType::set96, "G", Reading::high, "ISO-8859-6"},
    {CharacterSetType::set96, "F", Reading::high, "ISO-8859-7"},
    {CharacterSetType::set96, "H", Reading::high, "ISO-8859-8"},
    {CharacterSetType::set96, "M", Reading::high, "ISO-8859-9"},
    {CharacterSetType::set96, "V", Reading::high, "ISO-8859-10"},
    {CharacterSetType::set96, "b", Reading::high, "ISO-8859-15"},
    {CharacterSetType::multibyte94, "@", Reading::high, "EUC-JP"},
    {CharacterSetType::multibyte94, "A", Reading::high, "EUC-CN"},
    {CharacterSetType::multibyte94, "B", Reading::high, "EUC-JP"},
    {CharacterSetType::multibyte94, "C", Reading::high, "EUC-KR"},
    {CharacterSetType::complete_code, "H", Reading::whole, "UTF-8"},
    {CharacterSetType::complete_code, "I", Reading::whole, "UTF-8"},
    {CharacterSetType::complete_code, "J", Reading::whole, "UTF-16BE"},
    {CharacterSetType::complete_code, "K", Reading::whole, "UTF-16BE"},
    {CharacterSetType::complete_code, "L", Reading::whole, "UTF-16BE"},
}};

constexpr char escape = '\x1b';
constexpr char shift_out = '\x0e';
constexpr char shift_in = '\x0f';

bool is_high(char byte) {
    return static_cast<unsigned char>(byte) >= 0x80;
}

// Tails come as bytes, as UTF-16, or spelled in the standards' notation: "4/2" for 'B'.
std::string plain_tail(const ir::CharacterSet& set) {
    std::string tail = set.tail;
    std::erase(tail, '\0');
    std::istringstream spelled(tail);
    std::string bytes;
    int column = 0;
    int row = 0;
    for (char slash = 0; spelled >> column >> slash >> row && slash == '/';) {
        bytes += static_cast<char>((column & 15) << 4 | (row & 15));
    }
    tail = bytes.empty() ? tail : bytes;
    return set.type == CharacterSetType::complete_code && tail.starts_with('/') ? tail.substr(1) : tail;
}

class Decoder {
public:
    Decoder(const TextCoding& coding, DecodedText& result) : coding_(coding), result_(result) {
        sets_[0] = identify(coding.primary, ascii);
        sets_[1] = sets_[2] = identify(coding.alternate, latin1);
        if (sets_[0]->reading == Reading::high && sets_[0]->type == CharacterSetType::set96) {
            // An upper half where ASCII belongs is meant as the whole 8-bit code.
            sets_[1] = sets_[1]->reading == Reading::low ? sets_[0] : sets_[1];
            sets_[0] = &known_sets.front();
        }
    }

    void decode(std::string_view bytes) {
        while (!bytes.empty()) {
            if (sets_[0]->reading == Reading::whole) {
                const std::size_t end = std::min(bytes.find("\x1b%@"), bytes.size());
                result_.text += ir::to_utf8(bytes.substr(0, end), sets_[0]->charset);
                bytes.remove_prefix(std::min(end + 3, bytes.size()));
                sets_[0] = &known_sets.front();
            } else if (bytes.front() == escape) {
                bytes.remove_prefix(follow_escape(bytes));
            } else if (bytes.front() == shift_out || bytes.front() == shift_in) {
                low_half_ = bytes.front() == shift_out ? 1 : 0;
                bytes.remove_prefix(1);
            } else {
                bytes.remove_prefix(decode_character(bytes));
            }
        }
    }

private:
    static const KnownSet* identify(const ir::CharacterSet* set, const KnownSet& fallback) {
        const std::string tail = set == nullptr ? std::string(fallback.tail) : plain_tail(*set);
        const CharacterSetType type = set == nullptr ? fallback.type : set->type;
        const auto* found = std::find_if(known_sets.begin(), known_sets.end(), [&](const KnownSet& known) {
            return known.type == type && known.tail == tail;
        });
        return found == known_sets.end() ? &unknown_set : found;
    }

    std::size_t follow_escape(std::string_view bytes) {
        std::size_t end = 1;
        while (end < bytes.size() && bytes[end] >= ' ' && bytes[end] <= '/') {
            ++end;
        }
        std::string_view sequence = bytes.substr(1, end);
        if (sequence == "N" || sequence == "O") {
            single_shift_ = sequence == "N" ? 2 : 3;
        } else if (sequence.starts_with('%')) {
            designate(0, CharacterSetType::complete_code, sequence.substr(1));
        } else {
            follow_designation(sequence);
        }
        return std::min(end + 1, bytes.size());
    }

    void follow_designation(std::string_view sequence) {
        const bool multibyte = sequence.starts_with('$');
        sequence.remove_prefix(multibyte ? 1 : 0);
        const std::size_t slot =
            sequence.empty() ? std::string_view::npos : std::string_view("()*+,-./").find(sequence.front());
        if (slot != std::string_view::npos || multibyte) {
            const bool is_96 = slot != std::string_view::npos && slot >= 4;
            designate(slot == std::string_view::npos ? 0 : slot % 4,
                      static_cast<CharacterSetType>((multibyte ? 2 : 0) + (is_96 ? 1 : 0)),
                      sequence.substr(slot == std::string_view::npos ? 0 : 1));
        } else {
            result_.lost_characters = true;
        }
    }

    void designate(std::size_t slot, CharacterSetType type, std::string_view tail) {
        const ir::CharacterSet set{type, std::string(tail)};
        sets_.at(slot) = identify(&set, ascii);
    }

    std::size_t decode_character(std::string_view bytes) {
        const auto code = static_cast<unsigned char>(bytes.front());
        if (code <= ' ' || (code >= 0x7f && code < 0xa0)) {
            result_.text +=
                code < 0x80 ? std::string(1, bytes.front()) : ir::to_utf8(bytes.substr(0, 1), "WINDOWS-1252");
            return 1;
        }
        const std::size_t usual_slot = code >= 0x80 ? 1 : low_half_;
        const std::size_t slot = single_shift_ != 0 ? std::exchange(single_shift_, 0) : usual_slot;
        const KnownSet& set = *sets_.at(slot);
        result_.used_unknown_set = result_.used_unknown_set || &set == &unknown_set;
        const bool is_upper = set.reading == Reading::high || set.reading == Reading::symbol_high || code >= 0x80;
        const auto placed = static_cast<unsigned char>(is_upper ? code | 0x80 : code);
        const bool is_plain = &set == &known_sets.front() || &set == &known_sets[1] || &set == &unknown_set ||
                              set.reading == Reading::whole || (set.reading == Reading::low && is_upper);
        if (set.reading == Reading::symbol_low || set.reading == Reading::symbol_high || is_plain) {
            ir::append_utf8(result_.text, is_plain && !coding_.in_symbol_font ? placed : ir::symbol_character(placed));
            return 1;
        }
        std::string codes(bytes.substr(0, set.type == CharacterSetType::multibyte94 ? 2 : 1));
        for (char& byte : codes) {
            byte = static_cast<char>(is_upper ? byte | 0x80 : byte);
        }
        result_.text += ir::to_utf8(codes, set.charset);
        return codes.size();
    }

    static constexpr KnownSet unknown_set{CharacterSetType::set94, "", Reading::low, ""};

    const TextCoding& coding_;
    DecodedText& result_;
    std::array<const KnownSet*, 4> sets_{&known_sets.front(), &known_sets[1], &known_sets[1], &known_sets[1]};
    std::size_t low_half_ = 0;
    std::size_t single_shift_ = 0;
};

void remove_controls(DecodedText& decoded) {
    std::string kept;
    for (const char32_t character : ir::code_points(decoded.text)) {
        const bool is_control =
            character < U' ' || (character >= 0x7f && character < 0xa0) || character == 0xfffe || character == 0xffff;
        const bool means_nothing = character == 0 || character == 0xfeff;
        decoded.lost_characters |= (is_control && !means_nothing) || character == ir::replacement_character;
        if (character == U'\t' || character == U'\n') {
            kept += ' ';
        } else if (!is_control && !means_nothing) {
            ir::append_utf8(kept, character);
        }
    }
    decoded.text = std::move(kept);
}

// Whether two bytes that make one character of UTF-8 are more likely Latin-1: a diameter or times sign before a
// fraction, or the last letter of a word before a no-break space or a guillemet.
bool is_latin_pair(std::string_view bytes, std::size_t place) {
    const auto is_among = [&](std::size_t index, std::string_view set) {
        return set.find(bytes[index]) != std::string_view::npos;
    };
    if (is_among(place, "\xd7\xd8") && is_among(place + 1, "\xbc\xbd\xbe")) {
        return true;
    }
    const auto lead = static_cast<unsigned char>(bytes[place]);
    const bool follows_letter = place > 0 && (bytes[place - 1] | 0x20) >= 'a' && (bytes[place - 1] | 0x20) <= 'z';
    return follows_letter && lead >= 0xc6 && lead <= 0xdf && is_among(place + 1, "\xa0\xab\xbb");
}

// The bytes must be valid UTF-8.
bool has_only_latin_pairs(std::string_view bytes) {
    for (std::size_t place = 0; place < bytes.size(); place += is_high(bytes[place]) ? 2U : 1U) {
        if (is_high(bytes[place]) && !is_latin_pair(bytes, place)) {
            return false;
        }
    }
    return true;
}

bool seems_utf8(std::string_view bytes, const TextCoding& coding) {
    const bool is_latin =
        !coding.in_symbol_font && (coding.alternate == nullptr || plain_tail(*coding.alternate) == latin1.tail ||
                                   plain_tail(*coding.alternate) == ascii.tail);
    return (is_latin || coding.is_from_text) && bytes.find(escape) == std::string_view::npos && ir::is_utf8(bytes) &&
           !has_only_latin_pairs(bytes);
}

}  // namespace

DecodedText decode_text(std::string_view bytes, const TextCoding& coding) {
    const auto is_printable_ascii = [](char byte) { return byte >= ' ' && byte <= '~'; };
    const bool starts_in_ascii =
        coding.primary == nullptr || (coding.primary->type == ascii.type && coding.primary->tail == ascii.tail);
    if (starts_in_ascii && !coding.in_symbol_font && std::all_of(bytes.begin(), bytes.end(), is_printable_ascii)) {
        return {std::string(bytes)};
    }
    DecodedText decoded;
    const bool has_high_bytes = std::any_of(bytes.begin(), bytes.end(), is_high);
    const bool is_declared_whole = coding.primary != nullptr && coding.primary->type == CharacterSetType::complete_code;
    if (has_high_bytes && !is_declared_whole && !coding.forced_charset.empty()) {
        decoded.text = ir::to_utf8(bytes, std::string(coding.forced_charset));
    } else if (has_high_bytes && !is_declared_whole && seems_utf8(bytes, coding)) {
        decoded.text = bytes;
        decoded.guessed_utf8 = true;
    } else {
        Decoder(coding, decoded).decode(bytes);
    }
    remove_controls(decoded);
    return decoded;
}

}  // namespace metaglot::passes
