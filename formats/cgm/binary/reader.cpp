#include "metaglot/formats/cgm/binary/reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "metaglot/formats/cgm/binary/decoder.hpp"
#include "metaglot/formats/cgm/binary/encoder.hpp"
#include "metaglot/formats/cgm/binary/framing.hpp"
#include "metaglot/formats/cgm/binary/known_mistakes.hpp"
#include "metaglot/formats/cgm/binary/patches.hpp"
#include "metaglot/formats/cgm/binary/resynchronising.hpp"
#include "metaglot/formats/cgm/structure_repairer.hpp"
#include "metaglot/ir/codes/bytes_skipped.hpp"
#include "metaglot/ir/codes/malformed_element.hpp"
#include "metaglot/ir/codes/stray_bytes.hpp"
#include "metaglot/ir/codes/truncated.hpp"
#include "metaglot/ir/codes/unknown_element.hpp"
#include "metaglot/ir/codes/wrong_parameter_size.hpp"
#include "metaglot/ir/support/blocks.hpp"
#include "metaglot/ir/support/bytes.hpp"

namespace metaglot::cgm::binary {
namespace {

constexpr ir::ElementCode no_op{0, 0};
constexpr ir::ElementCode begin_metafile{0, 1};
constexpr ir::ElementCode defaults_replacement{1, 12};
constexpr std::size_t filler_chunk = 65536;
constexpr int most_gaps_named = 20;

std::size_t leading_zeros(std::string_view bytes) {
    return std::min(bytes.find_first_not_of('\0'), bytes.size());
}

// Whether the input is at a BEGIN METAFILE.
Recognition recognise_metafile(ir::Input& input) {
    const std::string_view header = input.peek(header_size);
    if (header.size() < header_size || code_in_header(header.data()) != begin_metafile) {
        return Recognition::none;
    }
    FrameScanner scanner;
    const Frame* first = scanner.scan(input);
    if (first == nullptr) {
        return Recognition::none;
    }
    const std::string_view name = first->parameters;
    if (!name.empty() && static_cast<unsigned char>(name.front()) == name.size() - 1) {
        return Recognition::certain;
    }
    const std::size_t size = first->size;
    const std::string_view window = input.peek(size + header_size);
    const bool is_followed =
        window.size() >= size + header_size && find_element(code_in_header(&window[size])) != nullptr;
    return is_followed ? Recognition::doubtful : Recognition::none;
}

// Whether the input is at an element with several partitions. Following partitions from every byte of a trailer would
// be slow.
bool is_partitioned(ir::Input& input) {
    const std::string_view start = input.peek(2 * header_size);
    return start.size() >= 2 * header_size && (start[1] & 0x1f) == 0x1f && (start[header_size] & 0x80) != 0;
}

bool has_unknown_header(ir::Input& input, std::size_t distance) {
    const std::string_view window = input.peek(distance + header_size);
    if (window.size() < distance + header_size) {
        return false;
    }
    const ir::ElementCode code = code_in_header(&window[distance]);
    return find_element(code) == nullptr && code != no_op;
}

class Reader final : private ir::BlockReader {
public:
    Reader(ir::Sink& sink, ir::Context& context)
        : context_(context),
          out_(sink, context),
          decoder_(state_.current(), context.limits()),
          encoder_(state_.current()) {}

    /// `blocks` may be null.
    void read_file(ir::Input& input, ir::BlockConverter* blocks) {
        while (!input.peek(1).empty()) {
            if (blocks != nullptr && blocks->is_due(input) && !after_fault_ && out_.allows_blocks()) {
                blocks->convert(input, *this);
                continue;
            }
            if (is_suspect(input) && skip_damage(input)) {
                continue;
            }
            // An element that runs past the end of the file has a corrupt length if the file ends with END METAFILE.
            // Otherwise the file is truncated.
            if (!read_element(input, 0) && !(has_final_element(input.peek(header_size)) && skip_damage(input))) {
                report_truncation(input);
                return;
            }
            if (at_metafile_end_) {
                read_trailer(input);
            }
        }
        if (out_.lacks_ending()) {
            report_truncation(input);
        }
    }

private:
    [[nodiscard]] std::size_t cut(std::string_view bytes, std::size_t wanted) const override {
        return length_of_block(bytes, wanted);
    }

    std::uint64_t read(std::string_view block, ir::Sink& sink, ir::Context& context) const override {
        Reader branch(sink, context);
        branch.out_.resume(out_);
        branch.state_ = state_;
        branch.supplied_modes_ = supplied_modes_;
        ir::MemorySource source(block);
        ir::Input input(source);
        while (!input.peek(1).empty()) {
            if (!branch.read_element(input, 0)) {
                throw ir::DependentBlock();
            }
        }
        if (!branch.out_.matches(out_) || !branch.state_.matches(state_) || branch.supplied_modes_ != supplied_modes_) {
            throw ir::DependentBlock();
        }
        return 0;
    }

    // Whether the element that comes next is unknown, or follows one that could not be read.
    bool is_suspect(ir::Input& input) { return std::exchange(after_fault_, false) || has_unknown_header(input, 0); }

    // Resynchronises. Returns true if the element lengths were corrupt and valid elements were found further on.
    bool skip_damage(ir::Input& input) {
        if (input.offset() < examined_until_) {
            return false;
        }
        const Resumption found = find_resumption(input, 0);
        examined_until_ = input.offset() + found.offset;
        if (!found.is_in_step) {
            context_.diagnostics.report(ir::code::bytes_skipped, {"element", {input.offset()}},
                                        fmt::format("{} bytes are not elements, and were skipped", found.offset),
                                        {.subject = std::to_string(std::min(++gaps_, most_gaps_named))});
            input.skip(found.offset);
            out_.mark_gap();
            gap_end_ = input.offset();
        }
        return !found.is_in_step;
    }

    // `base` is the offset of `input` in the file. Returns false if the input ends inside the element.
    bool read_element(ir::Input& input, std::uint64_t base) {
        const ir::Position position{base + input.offset()};
        const Frame* frame = scanner_.scan(input);
        if (frame == nullptr) {
            return false;
        }
        const std::size_t size = frame->size;
        const Element* element = find_element(frame->code);
        if (frame->code == no_op) {
            read_no_op(input, *frame, position);
            return true;
        }
        if (element == nullptr) {
            const ir::Origin origin{"unknown element", position};
            context_.diagnostics.report(
                ir::code::unknown_element, origin,
                fmt::format("class {}, id {} is not a standard element", frame->code.element_class, frame->code.id),
                {.subject = opaque_name(frame->code)});
            put_undecoded(ir::OpaqueKind::element, *frame, origin);
        } else if (frame->code == defaults_replacement && !state_.in_defaults()) {
            read_defaults(*element, *frame, position);
        } else {
            read_known(*element, *frame, input, position);
        }
        input.skip(size);
        return true;
    }

    void read_known(const Element& element, const Frame& frame, ir::Input& input, const ir::Position& position) {
        if (element.prototype.is<ir::Set>() && position.offset != gap_end_) {
            if (const std::optional<ir::Attribute> mode = size_mode_of(element)) {
                supply_size_mode(*mode, frame.parameters.size(), {element.name, position});
            }
        }
        ir::Node& node = scratch_.fresh(element, position);
        try {
            if (state_.in_defaults() && (frame.code.element_class == 0 || frame.code == defaults_replacement)) {
                throw Malformed("it cannot stand among the defaults");
            }
            decoder_.decode(element, frame.parameters, node);
            if (decoder_.is_irregular() || !frame.is_usual) {
                add_encoding_notes(element, frame, node);
            }
        } catch (const Malformed& fault) {
            set_aside(frame, node.origin, fault.what());
            if (frame.code.element_class == 0) {
                out_.mark_gap();
            }
            return;
        }
        if (!decoder_.repairs().empty() && is_part_of_damage(node, input, frame.size)) {
            // Looking ahead has invalidated the frame, so it is scanned again.
            set_aside(*scanner_.scan(input), node.origin, decoder_.repairs().front().message);
            out_.mark_gap();
            return;
        }
        for (const Repair& repair : decoder_.repairs()) {
            context_.diagnostics.report(repair.code, node.origin, repair.message);
        }
        put(node);
    }

    // Some programs write absolute sizes but leave the mode as scaled. A size that has the length of a coordinate and
    // is shorter than a real can only be absolute. The mode returns to scaled at the next size that is a real.
    void supply_size_mode(ir::Attribute mode, std::size_t length, const ir::Origin& origin) {
        const ir::State& state = state_.current();
        const std::size_t real_length = format_of(ir::DataType::real, state).bytes;
        const auto current = std::get<ir::SizeMode>(ir::value_of(state, mode));
        const bool turns_absolute = current == ir::SizeMode::scaled && length < real_length &&
                                    length == format_of(ir::DataType::coordinate, state).bytes;
        const bool turns_back = current == ir::SizeMode::absolute && length == real_length && size_shows_mode(state) &&
                                supplied_modes_.contains(mode);
        if (!turns_absolute && !turns_back) {
            return;
        }
        if (turns_absolute) {
            context_.diagnostics.report(
                ir::code::wrong_parameter_size, origin,
                fmt::format("the value has {} bytes, so it is an absolute size, though the mode is scaled", length));
        }
        ir::Node node(ir::Set{mode, turns_absolute ? ir::SizeMode::absolute : ir::SizeMode::scaled}, origin);
        attach(node, to_words({.is_supplied = true}));
        put(node);
        supplied_modes_.insert(mode);
    }

    // Whether an element that needs repair is more likely to be corrupt data than a mistake of its producer.
    bool is_part_of_damage(const ir::Node& node, ir::Input& input, std::size_t size) {
        const std::uint64_t offset = node.origin.position.offset;
        const bool starts_anew = node.is<ir::BeginMetafile>() || node.is<ir::BeginPicture>();
        if (offset == gap_end_ || (starts_anew && out_.is_in_picture())) {
            return true;
        }
        return !state_.in_defaults() && offset >= examined_until_ && has_unknown_header(input, size) &&
               !find_resumption(input, size).is_in_step;
    }

    void set_aside(const Frame& frame, const ir::Origin& origin, std::string_view fault) {
        context_.diagnostics.report(ir::code::malformed_element, origin,
                                    fmt::format("{}; CGM output keeps its bytes in a no-op or a comment", fault));
        put_undecoded(ir::OpaqueKind::malformed, frame, origin);
        after_fault_ = true;
    }

    void add_encoding_notes(const Element& element, const Frame& frame, ir::Node& node) {
        ElementNotes notes{.framing = frame.framing, .layout = decoder_.layout()};
        if (decoder_.is_irregular()) {
            const std::string_view usual = encoder_.encode(element, node, notes.layout);
            if (encoder_.misfit()) {
                throw Malformed("a value is beyond its precision");
            }
            notes.layout.patches = find_patches(usual, frame.parameters);
        }
        attach(node, to_words(notes));
    }

    void read_defaults(const Element& element, const Frame& frame, const ir::Position& position) {
        const ir::Bytes content(frame.parameters);
        const std::uint64_t base = position.offset + ((frame.size - content.size()) & ~std::size_t{1});
        ir::Node& begin = scratch_.fresh(element, position);
        attach(begin, to_words({.framing = frame.framing}));
        put(begin);

        ir::MemorySource source(content);
        ir::Input inner(source);
        while (!inner.peek(1).empty()) {
            if (!read_element(inner, base)) {
                const ir::Origin origin{element.name, {base + inner.offset()}};
                const std::string_view rest = std::string_view(content).substr(inner.offset());
                context_.diagnostics.report(
                    rest.size() < header_size ? ir::code::stray_bytes : ir::code::malformed_element, origin,
                    fmt::format("its last {} bytes are not an element", rest.size()));
                put_opaque({rest.size() < header_size ? ir::OpaqueKind::filler : ir::OpaqueKind::no_op,
                            {},
                            {},
                            ir::Bytes(rest)},
                           origin);
                break;
            }
        }
        ir::Node end(ir::End{ir::Bracket::defaults}, {element.name, position});
        put(end);
    }

    // A sequence of empty no-ops, such as the padding of a disk block, becomes one node.
    void read_no_op(ir::Input& input, const Frame& frame, const ir::Position& position) {
        const ir::Origin origin{"no-op", position};
        if (frame.size == header_size) {
            const std::size_t zeros = leading_zeros(input.peek(filler_chunk).substr(0, filler_chunk)) & ~std::size_t{1};
            const bool is_stretch = zeros > header_size;
            put_opaque({is_stretch ? ir::OpaqueKind::filler : ir::OpaqueKind::no_op,
                        {},
                        {},
                        ir::Bytes(is_stretch ? zeros : 0, '\0')},
                       origin);
            input.skip(zeros);
            return;
        }
        put_opaque({ir::OpaqueKind::no_op, {}, {}, ir::Bytes(frame.parameters)}, origin, frame.framing);
        input.skip(frame.size);
    }

    // What follows END METAFILE, up to the end of the file or to another metafile.
    void read_trailer(ir::Input& input) {
        at_metafile_end_ = false;
        while (!input.peek(1).empty() && (is_partitioned(input) || recognise_metafile(input) == Recognition::none)) {
            const std::string_view window = input.peek(filler_chunk).substr(0, filler_chunk);
            std::size_t length = 1;
            while (length < window.size() &&
                   (length + 1 < window.size() ? code_in_header(&window[length]) != begin_metafile
                                               : window.size() < filler_chunk)) {
                ++length;
            }
            const ir::Origin origin{"padding", {input.offset()}};
            if (leading_zeros(window) < length) {
                context_.diagnostics.report(ir::code::stray_bytes, origin,
                                            "bytes that are not zero follow END METAFILE");
            }
            put_opaque({ir::OpaqueKind::filler, {}, {}, ir::Bytes(window.substr(0, length))}, origin);
            input.skip(length);
        }
    }

    void report_truncation(ir::Input& input) {
        const std::string_view rest = input.peek(header_size);
        const Element* element = rest.size() < header_size ? nullptr : find_element(code_in_header(rest.data()));
        const ir::Origin origin{element == nullptr ? "" : element->name, {input.offset()}};
        context_.diagnostics.report(
            ir::code::truncated, origin,
            rest.empty() ? "the file ends without END METAFILE"
                         : fmt::format("the file ends inside an element; its last {} bytes were skipped", rest.size()));
        if (out_.lacks_ending()) {
            out_.supply_ending(origin.position);
        }
    }

    void put_undecoded(ir::OpaqueKind kind, const Frame& frame, const ir::Origin& origin) {
        put_opaque({kind, {}, opaque_name(frame.code), ir::Bytes(frame.parameters)}, origin, frame.framing);
    }

    void put_opaque(ir::Opaque opaque, const ir::Origin& origin, const Framing& framing = {}) {
        opaque.format = family;
        ir::Node node(std::move(opaque), origin);
        attach(node, to_words({.framing = framing}));
        put(node);
    }

    void put(ir::Node& node) {
        state_.observe(node);
        at_metafile_end_ = node.ends(ir::Bracket::metafile);
        out_.put(node);
    }

    ir::Context& context_;
    StructureRepairer out_;
    EncodingState state_;
    FrameScanner scanner_;
    Decoder decoder_;
    Encoder encoder_;
    ScratchNodes scratch_;
    bool at_metafile_end_ = false;
    bool after_fault_ = false;
    std::uint64_t examined_until_ = 0;
    std::optional<std::uint64_t> gap_end_;
    int gaps_ = 0;
    std::set<ir::Attribute> supplied_modes_;
};

}  // namespace

Recognition recognition_of(std::string_view head) {
    ir::MemorySource source(head);
    ir::Input input(source);
    FrameScanner scanner;
    for (const Frame* frame = scanner.scan(input); frame != nullptr && frame->code == no_op;
         frame = scanner.scan(input)) {
        input.skip(frame->size);
    }
    const Recognition found = recognise_metafile(input);
    return input.offset() > 0 ? std::min(found, Recognition::doubtful) : found;
}

bool recognises(std::string_view head) {
    return recognition_of(head) != Recognition::none;
}

void read(ir::Input& input, ir::Sink& sink, ir::Context& context) {
    Reader(sink, context).read_file(input, ir::block_converter_for(sink, context));
}

}  // namespace metaglot::cgm::binary
