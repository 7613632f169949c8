#include "metaglot/formats/cgm/text/reader.hpp"

#include <optional>
#include <utility>

#include "metaglot/formats/cgm/block_cutter.hpp"
#include "metaglot/formats/cgm/directories.hpp"
#include "metaglot/formats/cgm/notes.hpp"
#include "metaglot/formats/cgm/structure_repairer.hpp"
#include "metaglot/formats/cgm/text/parser.hpp"
#include "metaglot/formats/cgm/text/raster_precisions.hpp"
#include "metaglot/formats/clear_text/characters.hpp"
#include "metaglot/formats/clear_text/statement_reader.hpp"
#include "metaglot/ir/codes/encoding_note_ignored.hpp"
#include "metaglot/ir/codes/missing_terminator.hpp"
#include "metaglot/ir/codes/truncated.hpp"
#include "metaglot/ir/codes/unknown_keyword.hpp"
#include "metaglot/ir/support/bytes.hpp"

namespace metaglot::cgm::text {
namespace {

// The words of a comment that holds encoding notes.
std::optional<std::string_view> note_words(std::string_view comment) {
    if (comment.size() > encoding_note_marker.size() && comment.starts_with(encoding_note_marker) &&
        clear_text::is_blank(comment[encoding_note_marker.size()])) {
        return comment.substr(encoding_note_marker.size() + 1);
    }
    return std::nullopt;
}

// Removes the names that the writer appended for implied elements, if they are still at the end of the list.
void remove_added_names(ir::ElementList& list, std::uint64_t count) {
    for (; count > 0 && !list.elements.empty(); --count) {
        const Element* element = find_element(list.elements.back());
        const auto* change = element == nullptr ? nullptr : element->prototype.as<ir::Set>();
        const bool may_be_implied = change != nullptr
                                        ? is_precision(change->attribute)
                                        : element != nullptr && element->prototype.begins(ir::Bracket::defaults);
        if (!may_be_implied) {
            return;
        }
        list.elements.pop_back();
    }
}

// A quick test that spares most lines a look at their keyword.
bool may_start_with_delimiter(std::string_view line) {
    const auto starts_with = [&](std::string_view small_letters) {
        return line.size() >= 3 && std::ranges::equal(line.substr(0, 3), small_letters,
                                                      [](char letter, char small) { return (letter | ' ') == small; });
    };
    return starts_with("beg") || starts_with("end");
}

// A block is whole lines. This takes the first word of each line for a keyword; reading the block checks the guess.
std::size_t length_of_block(std::string_view text, std::size_t wanted) {
    BlockCutter cutter;
    for (std::size_t start = 0, end = text.find('\n'); end != std::string_view::npos; end = text.find('\n', start)) {
        std::string_view line = text.substr(start, end - start);
        while (!line.empty() && clear_text::is_blank(line.front())) {
            line.remove_prefix(1);
        }
        const bool is_of_interest = start >= wanted || may_start_with_delimiter(line);
        if (const Element* element = is_of_interest ? look_up(clear_text::first_keyword(line)).element : nullptr) {
            if (start >= wanted && cutter.may_cut_before(element->code)) {
                return start;
            }
            cutter.pass(*element);
        }
        start = end + 1;
    }
    return 0;
}

class Reader final : public clear_text::StatementReader, private ir::BlockReader {
public:
    Reader(ir::Input& input, ir::Sink& sink, ir::Context& context)
        : StatementReader(input, context.diagnostics, "ENDMF"),
          context_(context),
          out_(sink, context),
          parser_(state_.current(), context.limits()),
          rasters_(state_.current(), ranges_, context.diagnostics) {
        if (context.is_validating) {
            parser_.check_against(ranges_);
        }
    }

    /// `blocks` may be null.
    void read_file(ir::BlockConverter* blocks) {
        read_all(blocks);
        if (out_.lacks_ending()) {
            context_.diagnostics.report(ir::code::truncated, {{}, position()}, "the file ends without ENDMF");
            out_.supply_ending(position());
        }
    }

private:
    [[nodiscard]] const ir::BlockReader* block_reader() const override {
        return out_.allows_blocks() && !state_.in_defaults() ? static_cast<const ir::BlockReader*>(this) : nullptr;
    }

    [[nodiscard]] std::size_t cut(std::string_view bytes, std::size_t wanted) const override {
        return length_of_block(bytes, wanted);
    }

    std::uint64_t read(std::string_view block, ir::Sink& sink, ir::Context& context) const override {
        ir::MemorySource source(block);
        ir::Input input(source);
        Reader branch(input, sink, context);
        branch.out_.resume(out_);
        branch.rasters_.resume(rasters_);
        branch.state_ = state_;
        branch.ranges_ = ranges_;
        const std::uint64_t lines = branch.read_block();
        if (!branch.out_.matches(out_) || !branch.state_.matches(state_) || branch.ranges_ != ranges_) {
            throw ir::DependentBlock();
        }
        return lines;
    }

    [[nodiscard]] std::string_view element_name(std::string_view keyword) const override {
        const Element* element = look_up(keyword).element;
        return element == nullptr ? std::string_view() : element->name;
    }

    [[nodiscard]] std::string_view likely_keyword(std::string_view unknown) const override {
        return keyword_near(unknown);
    }

    // A copied statement is not lost, but its meaning is unknown, so `--strict` still refuses it.
    [[nodiscard]] ir::Code unknown_keyword_code() const override {
        return {ir::code::unknown_keyword.name,
                context_.copies_unknown_statements() ? ir::Kind::approximated : ir::Kind::damaged};
    }

    std::string_view parse(std::string_view keyword, clear_text::Scanner& scanner,
                           const ir::Position& position) override {
        spelling_ = look_up(keyword);
        if (spelling_.element == nullptr) {
            return {};
        }
        parameters_ = scanner.rest();
        node_ = &scratch_.fresh(*spelling_.element, position);
        parser_.parse(spelling_, scanner, *node_);
        if (spelling_.ends_defaults) {
            node_->value = ir::End{ir::Bracket::defaults};
        }
        return spelling_.element->name;
    }

    void accept(const Statement& statement) override {
        if (state_.in_defaults() && spelling_.element->code.element_class == 0) {
            context_.diagnostics.report(ir::code::missing_terminator, statement.origin, "ENDMFDEFAULTS is missing");
            ir::Node end(ir::End{ir::Bracket::defaults}, statement.origin);
            put(end);
        }
        is_implied_ = is_narrow_ = false;
        for (const std::string_view comment : statement.comments) {
            if (const auto words = note_words(comment)) {
                apply_notes(*words);
            } else {
                put_comment(comment, statement.origin.position);
            }
        }
        for (const Repair& repair : parser_.repairs()) {
            context_.diagnostics.report(repair.code, statement.origin, repair.message);
        }
        if (!is_narrow_ || !node_->is<ir::Tile>()) {
            rasters_.adapt(*node_, parser_.cell_maximum());
        }
        put_unless_implied(*node_);
    }

    // Drops a declaration marked `implied` (written only because clear text has narrower defaults than binary), unless
    // an edit has changed its value. An implied defaults replacement is delayed until an element inside it must be
    // passed on.
    void put_unless_implied(ir::Node& node) {
        const auto* change = node.as<ir::Set>();
        if (is_implied_ && node.begins(ir::Bracket::defaults) && !state_.in_defaults()) {
            observe(node);
            held_defaults_ = node;
        } else if (held_defaults_ && node.ends(ir::Bracket::defaults)) {
            observe(node);
            held_defaults_.reset();
        } else if (is_implied_ && change != nullptr && is_precision(change->attribute) &&
                   change->value == ir::value_of(state_.current(), change->attribute)) {
            observe(node);
        } else {
            put(node);
        }
    }

    void apply_notes(std::string_view words) {
        std::optional<ElementNotes> notes = parse_notes(words);
        if (!notes) {
            report_bad_note(node_->origin);
            return;
        }
        if (std::exchange(notes->opaque_record, false)) {
            reread_with_opaque_record();
        }
        is_implied_ = std::exchange(notes->is_implied, false);
        is_narrow_ = std::exchange(notes->is_narrow, false);
        auto* change = node_->as<ir::Set>();
        if (is_narrow_ && change != nullptr && change->attribute == ir::Attribute::vdc_integer_bits &&
            declares_eight_bits()) {
            change->value = ir::Integer{8};
        }
        if (auto* list = node_->as<ir::ElementList>()) {
            remove_added_names(*list, std::exchange(notes->added_names, 0));
        }
        // If the type is wider than the offsets need, an edit chose it, and it is kept.
        if (auto* directory = node_->as<ir::Directory>();
            directory != nullptr && notes->offset_bits != 0 && directory->width == width_needed(*directory)) {
            directory->width = notes->offset_bits == 8 ? ir::OffsetWidth::bits8 : ir::OffsetWidth::bits16;
        }
        attach(*node_, to_words(*notes));
    }

    void reread_with_opaque_record() {
        ir::Node node(spelling_.element->prototype.value, node_->origin);
        clear_text::Scanner scanner(parameters_);
        parser_.parse(spelling_, scanner, node, true);
        if (scanner.terminator() && !spelling_.ends_defaults) {
            *node_ = std::move(node);
        }
    }

    [[nodiscard]] bool declares_eight_bits() const {
        return parser_.declared_range().low == INT8_MIN && parser_.declared_range().high == INT8_MAX;
    }

    void accept_unknown(std::string_view keyword, const Statement& statement) override {
        ir::Node node(ir::Opaque{ir::OpaqueKind::element, std::string(opaque_format), std::string(keyword),
                                 ir::Bytes(statement.text)},
                      {"unknown element", statement.origin.position});
        put(node);
        if (!context_.copies_unknown_statements()) {
            out_.mark_gap();  // The lost element may have been a delimiter.
        }
    }

    void accept_comment(std::string_view text, const ir::Position& position) override {
        const auto words = note_words(text);
        if (!words) {
            put_comment(text, position);
        } else if (std::optional<ir::Node> node = parse_opaque(*words)) {
            constexpr std::array names{"no-op", "padding", "unknown element"};
            node->origin = {names.at(static_cast<std::size_t>(node->as<ir::Opaque>()->kind)), position};
            put(*node);
        } else {
            report_bad_note({"comment", position});
        }
    }

    void mark_gap() override { out_.mark_gap(); }

    void report_bad_note(const ir::Origin& origin) {
        context_.diagnostics.report(ir::code::encoding_note_ignored, origin,
                                    "an encoding note is not well-formed, and was ignored");
    }

    void put_comment(std::string_view text, const ir::Position& position) {
        ir::Node node(ir::Comment{ir::Bytes(text)}, {"comment", position});
        put(node);
    }

    void observe(const ir::Node& node) {
        state_.observe(node);
        ranges_.observe(node, parser_.declared_range());
    }

    void put(ir::Node& node) {
        if (held_defaults_ && !node.is<ir::Comment>()) {
            out_.put(*held_defaults_);
            held_defaults_.reset();
        }
        observe(node);
        if (node.ends(ir::Bracket::metafile)) {
            observe(ir::Node(ir::BeginMetafile{}));  // What follows is in a new metafile, even if it lacks BEGMF.
        }
        out_.put(node);
    }

    ir::Context& context_;
    StructureRepairer out_;
    EncodingState state_;
    DeclaredRanges ranges_;
    Parser parser_;
    RasterPrecisions rasters_;
    ScratchNodes scratch_;
    Spelling spelling_;
    std::string_view parameters_;
    ir::Node* node_ = nullptr;
    bool is_implied_ = false;  // These two are from the notes of `node_`.
    bool is_narrow_ = false;
    std::optional<ir::Node> held_defaults_;
};

}  // namespace

bool recognises(std::string_view head) {
    return clear_text::first_keyword(head) == "BEGMF";
}

void read(ir::Input& input, ir::Sink& sink, ir::Context& context) {
    Reader(input, sink, context).read_file(ir::block_converter_for(sink, context));
}

}  // namespace metaglot::cgm::text
