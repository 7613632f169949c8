#include "metaglot/tests/fuzz/framing.hpp"

#include <algorithm>

#include "metaglot/formats/cgm/binary/framing.hpp"
#include "metaglot/formats/cgm/binary/reader.hpp"
#include "metaglot/formats/cgm/character/opcodes.hpp"
#include "metaglot/formats/pic/data.hpp"
#include "metaglot/ir/support/bytes.hpp"

namespace metaglot::fuzz {
namespace {

Pieces split_elements(std::string_view file) {
    if (!cgm::binary::recognises(file)) {
        return {};
    }
    Pieces pieces;
    ir::MemorySource source(file);
    ir::Input input(source);
    cgm::binary::FrameScanner scanner;
    while (const cgm::binary::Frame* frame = scanner.scan(input)) {
        pieces.push_back(
            {std::string(file.substr(input.offset(), cgm::binary::header_size)), std::string(frame->parameters)});
        input.skip(frame->size);
    }
    return pieces;
}

std::string join_elements(const Pieces& pieces) {
    ir::MemorySink sink;
    ir::Output output(sink);
    for (const Piece& piece : pieces) {
        cgm::binary::write_frame(output, cgm::binary::code_in_header(piece.id.data()), piece.data, {});
    }
    output.flush();
    return sink.files().front();
}

bool holds_blocks(std::string_view id) {
    return id == "PICT" || id == "HEAD" || id == "BODY";
}

// The size of what comes before the first block within a block.
std::size_t size_of_own_data(std::string_view id, std::string_view data) {
    if (id == "PICT") {
        const std::size_t name_size = std::min(data.find('\0'), data.size()) + 1;
        return std::min<std::size_t>(ir::round_up(name_size, pic::longword), data.size());
    }
    return holds_blocks(id) ? 0 : data.size();
}

void add_blocks(std::string_view blocks, Pieces& pieces) {
    while (blocks.size() >= pic::block_header) {
        const std::string_view id = blocks.substr(0, pic::longword);
        const std::string_view data =
            blocks.substr(pic::block_header, ir::load_big_endian(&blocks[pic::longword], pic::longword));
        const std::size_t own_size = size_of_own_data(id, data);
        pieces.push_back({std::string(id), std::string(data.substr(0, own_size))});
        if (holds_blocks(id)) {
            add_blocks(data.substr(own_size), pieces);
            pieces.emplace_back();
        }
        blocks.remove_prefix(
            std::min<std::size_t>(pic::block_header + ir::round_up(data.size(), pic::longword), blocks.size()));
    }
}

Pieces split_blocks(std::string_view file) {
    Pieces pieces;
    add_blocks(file, pieces);
    return pieces;
}

std::string join_blocks(const Pieces& pieces) {
    std::string file;
    std::vector<std::size_t> open_starts;
    const auto pad = [&] { file.resize(ir::round_up(file.size(), pic::longword)); };
    const auto close_innermost = [&] {
        const std::size_t start = open_starts.back();
        open_starts.pop_back();
        ir::store_big_endian(&file[start + pic::longword], file.size() - start - pic::block_header, pic::longword);
    };
    for (const Piece& piece : pieces) {
        if (!piece.id.empty()) {
            open_starts.push_back(file.size());
            file.append(piece.id).append(pic::longword, '\0').append(piece.data);
        }
        if (!holds_blocks(piece.id) && !open_starts.empty()) {
            close_innermost();
        }
        pad();
    }
    while (!open_starts.empty()) {
        close_innermost();
    }
    return file;
}

Pieces split_lines(std::string_view file) {
    Pieces pieces;
    while (!file.empty()) {
        const std::string_view line = file.substr(0, std::min(file.find('\n'), file.size()) + 1);
        pieces.push_back({"", std::string(line)});
        file.remove_prefix(line.size());
    }
    return pieces;
}

Pieces split_at_opcodes(std::string_view file) {
    constexpr std::string_view string_start = "\x1bX";
    constexpr std::string_view string_end = "\x1b\\";
    Pieces pieces(1);
    while (!file.empty()) {
        const auto octet = static_cast<std::uint8_t>(file.front());
        std::string_view taken = file.substr(0, cgm::character::starts_long_opcode(octet) ? 2 : 1);
        if (file.starts_with(string_start)) {
            taken = file.substr(0, file.find(string_end));
        }
        if (cgm::character::is_opcode_octet(octet)) {
            pieces.push_back({std::string(taken), ""});
        } else {
            pieces.back().data += taken;
        }
        file.remove_prefix(taken.size());
    }
    return pieces;
}

std::string concatenate(const Pieces& pieces) {
    std::string file;
    for (const Piece& piece : pieces) {
        file.append(piece.id).append(piece.data);
    }
    return file;
}

}  // namespace

Framing framing_of(std::string_view format) {
    if (format == "cgm") {
        return {split_elements, join_elements};
    }
    if (format == "pic") {
        return {split_blocks, join_blocks};
    }
    return {format == "cgm-char" ? split_at_opcodes : split_lines, concatenate};
}

}  // namespace metaglot::fuzz
