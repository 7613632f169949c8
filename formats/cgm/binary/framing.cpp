#include "metaglot/formats/cgm/binary/framing.hpp"

#include <algorithm>

#include "metaglot/formats/cgm/block_cutter.hpp"
#include "metaglot/formats/cgm/element_table.hpp"

namespace metaglot::cgm::binary {
namespace {

constexpr std::size_t long_form = 31;
constexpr std::size_t longest_partition = 0x7fff;
constexpr std::size_t usual_partition = 0x7ffe;
constexpr std::size_t more_partitions = 0x8000;

bool adds_up(const NumberList& partitions, std::size_t size) {
    std::uint64_t total = 0;
    for (const NumberList::Repeat& repeat : partitions.repeats()) {
        if (repeat.value > longest_partition) {
            return false;
        }
        total += repeat.value * repeat.count;
    }
    return !partitions.empty() && total == size;
}

std::vector<std::size_t> partition_lengths(const NumberList& noted, std::size_t size) {
    std::vector<std::size_t> lengths;
    if (adds_up(noted, size)) {
        for (const NumberList::Repeat& repeat : noted.repeats()) {
            lengths.insert(lengths.end(), repeat.count, repeat.value);
        }
        return lengths;
    }
    for (; size > longest_partition; size -= usual_partition) {
        lengths.push_back(usual_partition);
    }
    lengths.push_back(size);
    return lengths;
}

void write_word(ir::Output& output, std::size_t word) {
    output.commit(ir::store_big_endian(output.reserve(header_size), word, header_size));
}

// `total` is the length of this partition and those before it.
bool has_pad(Padding padding, std::size_t length, std::size_t total, bool is_last) {
    if (padding != Padding::each_partition && !is_last) {
        return false;
    }
    return (padding == Padding::whole_element ? total : length) % 2 != 0;
}

// The result may lie beyond the bytes. It is their end if a partition but the last is odd, since programs differ in
// whether a pad follows that.
std::size_t end_of_frame(std::string_view bytes, std::size_t start) {
    const std::size_t short_length = static_cast<unsigned char>(bytes[start + 1]) & long_form;
    std::size_t end = start + header_size;
    if (short_length != long_form) {
        return end + ir::round_up(short_length, 2);
    }
    for (bool has_more = true; has_more && end + header_size <= bytes.size();) {
        const std::size_t word = ir::load_big_endian(&bytes[end], header_size);
        has_more = word >= more_partitions;
        if (has_more && word % 2 != 0) {
            return bytes.size();
        }
        end += header_size + ir::round_up(word % more_partitions, 2);
    }
    return end;
}

}  // namespace

bool is_likely_header(const char* header) {
    const Element* element = find_element(code_in_header(header));
    if (element == nullptr) {
        return false;
    }
    const ir::Node& node = element->prototype;
    const bool is_bare_bracket = node.is<ir::End>() || (node.is<ir::Begin>() && !node.begins(ir::Bracket::defaults));
    return !is_bare_bracket || (ir::load_big_endian(header, header_size) & long_form) == 0;
}

const Frame* FrameScanner::scan(ir::Input& input, std::size_t distance) {
    std::string_view window = input.peek(distance + header_size + long_form);
    if (window.size() < distance + header_size) {
        return nullptr;
    }
    if (!frame_.is_usual) {
        frame_.framing = {};
        frame_.is_usual = true;
    }
    window.remove_prefix(distance);
    frame_.code = code_in_header(window.data());
    const std::size_t length = static_cast<unsigned char>(window[1]) & long_form;
    if (length == long_form) {
        bool complete = scan_partitions(input, distance, Padding::each_partition);
        if (has_odd_partition_) {
            complete = scan_odd_partitions(input, distance);
        }
        return complete ? &frame_ : nullptr;
    }
    if (window.size() < header_size + length) {
        return nullptr;
    }
    frame_.parameters = window.substr(header_size, length);
    frame_.size = header_size + length;
    if (length % 2 != 0) {
        frame_.size += take_pad(input, distance + frame_.size);
        frame_.is_usual = frame_.framing.pads == std::string_view("\0", 1);
        frame_.framing.pads.resize(frame_.is_usual || frame_.framing.unpadded_end ? 0 : 1);
    }
    return &frame_;
}

std::size_t FrameScanner::take_pad(ir::Input& input, std::size_t place) {
    const std::string_view window = input.peek(place + 1);
    if (window.size() <= place) {
        frame_.framing.unpadded_end = true;
        return 0;
    }
    frame_.framing.pads += window[place];
    return 1;
}

bool FrameScanner::scan_partitions(ir::Input& input, std::size_t distance, Padding padding) {
    Framing& framing = frame_.framing;
    if (!frame_.is_usual) {
        framing = {};
    }
    frame_.is_usual = false;
    has_odd_partition_ = false;
    joined_.clear();
    std::size_t place = distance + header_size;
    std::size_t length = 0;
    bool is_partitioned = false;
    for (bool more = true; more;) {
        std::string_view window = input.peek(place + header_size);
        if (window.size() < place + header_size) {
            return false;
        }
        const std::size_t word = ir::load_big_endian(&window[place], header_size);
        length = word & longest_partition;
        more = (word & more_partitions) != 0;
        place += header_size;
        window = input.peek(place + length + 1);
        if (window.size() < place + length) {
            return false;
        }
        frame_.parameters = window.substr(place, length);
        is_partitioned = is_partitioned || more;
        if (is_partitioned) {
            framing.partitions.push_back(length);
            frame_.parameters = joined_.append(frame_.parameters);
        }
        place += length;
        has_odd_partition_ = has_odd_partition_ || (more && length % 2 != 0);
        if (has_pad(padding, length, frame_.parameters.size(), !more)) {
            place += take_pad(input, place);
        }
    }
    frame_.size = place - distance;
    if (is_partitioned &&
        partition_lengths(framing.partitions, joined_.size()) == partition_lengths({}, joined_.size())) {
        framing.partitions = {};
    }
    framing.long_header = !is_partitioned && length < long_form;
    framing.padding = padding;
    framing.pads.erase(framing.pads.find_last_not_of('\0') + 1);
    frame_.is_usual = !is_partitioned && !framing.long_header && framing.pads.empty() && !framing.unpadded_end;
    return true;
}

// Programs differ in where they pad. The wrong guess shows as pads that are not zero, or as no element where the next
// one should start.
bool FrameScanner::scan_odd_partitions(ir::Input& input, std::size_t distance) {
    const auto fits = [&](Padding padding) {
        return scan_partitions(input, distance, padding) && is_followed_by_element(input, distance);
    };
    if (fits(Padding::each_partition) && frame_.framing.pads.empty()) {
        return true;
    }
    return fits(Padding::whole_element) || fits(Padding::each_partition) || fits(Padding::last_partition) ||
           scan_partitions(input, distance, Padding::whole_element) ||
           scan_partitions(input, distance, Padding::each_partition);
}

// A no-op of no length counts, and so does the end of the input.
bool FrameScanner::is_followed_by_element(ir::Input& input, std::size_t distance) const {
    const std::size_t end = distance + frame_.size;
    const std::string_view window = input.peek(end + header_size);
    return window.size() < end + header_size || is_likely_header(&window[end]) ||
           ir::load_big_endian(&window[end], header_size) == 0;
}

std::size_t length_of_block(std::string_view bytes, std::size_t wanted) {
    BlockCutter cutter;
    for (std::size_t end = 0; end + header_size <= bytes.size(); end = end_of_frame(bytes, end)) {
        const ir::ElementCode code = code_in_header(&bytes[end]);
        if (end >= wanted && cutter.may_cut_before(code)) {
            return end;
        }
        if (const Element* delimiter = code.element_class == 0 ? find_element(code) : nullptr) {
            cutter.pass(*delimiter);
        }
    }
    return 0;
}

void write_frame(ir::Output& output, const ir::ElementCode& code, std::string_view parameters, const Framing& framing) {
    const auto header = static_cast<std::size_t>(code.element_class << 12 | code.id << 5);
    std::string_view pads = framing.pads;
    std::size_t total = 0;
    const auto write_part = [&](std::size_t length, bool is_last) {
        output.write(parameters.substr(total, length));
        total += length;
        if (has_pad(framing.padding, length, total, is_last) && !(is_last && framing.unpadded_end)) {
            output.write(pads.empty() ? '\0' : pads.front());
            pads.remove_prefix(pads.empty() ? 0 : 1);
        }
    };

    if (parameters.size() <= longest_partition && framing.partitions.empty()) {
        const bool is_long = framing.long_header || parameters.size() >= long_form;
        write_word(output, header | (is_long ? long_form : parameters.size()));
        if (is_long) {
            write_word(output, parameters.size());
        }
        write_part(parameters.size(), true);
        return;
    }
    write_word(output, header | long_form);
    const std::vector<std::size_t> lengths = partition_lengths(framing.partitions, parameters.size());
    for (const std::size_t& length : lengths) {
        const bool is_last = &length == &lengths.back();
        write_word(output, length | (is_last ? 0 : more_partitions));
        write_part(length, is_last);
    }
}

}  // namespace metaglot::cgm::binary
