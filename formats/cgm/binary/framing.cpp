#include "metaglot/formats/cgm/binary/framing.hpp"

#include <algorithm>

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

}  // namespace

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
        bool complete = scan_partitions(input, distance, true);
        if (has_odd_partition_ && prefers_unpadded(input, distance, complete)) {
            complete = scan_partitions(input, distance, false) || scan_partitions(input, distance, true);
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

bool FrameScanner::scan_partitions(ir::Input& input, std::size_t distance, bool padded) {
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
        if (length % 2 != 0) {
            has_odd_partition_ = has_odd_partition_ || more;
            place += padded || !more ? take_pad(input, place) : 0;
        }
    }
    frame_.size = place - distance;
    if (is_partitioned &&
        partition_lengths(framing.partitions, joined_.size()) == partition_lengths({}, joined_.size())) {
        framing.partitions = {};
    }
    framing.long_header = !is_partitioned && length < long_form;
    framing.unpadded_partitions = !padded;
    framing.pads.erase(framing.pads.find_last_not_of('\0') + 1);
    frame_.is_usual = !is_partitioned && !framing.long_header && framing.pads.empty() && !framing.unpadded_end;
    return true;
}

// The standard pads only the end of a command, but most programs pad each partition, so that is tried first. An
// unpadded file then shows non-zero pad bytes, or no element where the next one should start.
bool FrameScanner::prefers_unpadded(ir::Input& input, std::size_t distance, bool complete) const {
    if (!complete) {
        return true;
    }
    const std::size_t end = distance + frame_.size;
    const std::string_view window = input.peek(end + header_size);
    return window.size() >= end + header_size && find_element(code_in_header(&window[end])) == nullptr &&
           ir::load_big_endian(&window[end], header_size) != 0;
}

std::size_t length_of_simple_frames(std::string_view bytes, std::size_t wanted) {
    std::size_t end = 0;
    while (end < wanted && end + 2 * header_size <= bytes.size()) {
        const std::size_t short_length = static_cast<unsigned char>(bytes[end + 1]) & long_form;
        const std::size_t long_length = ir::load_big_endian(&bytes[end + header_size], header_size);
        const std::size_t length = short_length == long_form ? header_size + long_length : short_length;
        const std::size_t next = end + header_size + ir::round_up(length, 2);
        if (length >= header_size + more_partitions || next > bytes.size()) {
            break;
        }
        end = next;
    }
    return end;
}

void write_frame(ir::Output& output, const ir::ElementCode& code, std::string_view parameters, const Framing& framing) {
    const auto header = static_cast<std::size_t>(code.element_class << 12 | code.id << 5);
    std::string_view pads = framing.pads;
    const auto write_part = [&](std::size_t length, bool padded) {
        output.write(parameters.substr(0, length));
        parameters.remove_prefix(length);
        if (length % 2 != 0 && padded) {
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
        write_part(parameters.size(), !framing.unpadded_end);
        return;
    }
    write_word(output, header | long_form);
    const std::vector<std::size_t> lengths = partition_lengths(framing.partitions, parameters.size());
    for (const std::size_t& length : lengths) {
        const bool is_last = &length == &lengths.back();
        write_word(output, length | (is_last ? 0 : more_partitions));
        write_part(length, !(is_last ? framing.unpadded_end : framing.unpadded_partitions));
    }
}

}  // namespace metaglot::cgm::binary
