#include "metaglot/formats/cgm/text/reader.hpp"

#include "metaglot/formats/cgm/mender.hpp"
#include "metaglot/formats/cgm/notes.hpp"
#include "metaglot/formats/cgm/text/parser.hpp"
#include "metaglot/formats/clear_text/characters.hpp"
#include "metaglot/formats/clear_text/statement_reader.hpp"

namespace metaglot::cgm::text {
namespace {

// The words of a comment that holds encoding notes.
std::optional<std::string_view> note_words(std::string_view comment) {
    if (comment.size() > note_marker.size() && comment.starts_with(note_marker) &&
        clear_text::is_blank(comment[note_marker.size()])) {
        return comment.substr(note_marker.size() + 1);
    }
    return std::nullopt;
}

class Reader final : public clear_text::StatementReader {
public:
    Reader(ir::Input& input, ir::Sink& sink, ir::Context& context)
        : StatementReader(input, context.diagnostics, "ENDMF"),
          context_(context),
          out_(sink, context),
          parser_(state_.current(), context.options.limits) {}

    void read_file() {
        read_all();
        if (out_.lacks_ending()) {
            context_.diagnostics.report(ir::code::truncated, {{}, position()}, "the file ends without ENDMF");
            out_.supply_ending(position());
        }
    }

private:
    [[nodiscard]] std::string_view element_name(std::string_view keyword) const override {
        const Element* element = look_up(keyword).element;
        return element == nullptr ? std::string_view() : element->name;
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
        put(*node_);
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
        auto* change = node_->as<ir::Set>();
        if (std::exchange(notes->narrow_vdc, false) && change != nullptr &&
            change->attribute == ir::Attribute::vdc_integer_bits && declares_eight_bits()) {
            change->value = ir::Integer{8};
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
        ir::Point range;
        return clear_text::Scanner(parameters_).point(range) && range == ir::Point{INT8_MIN, INT8_MAX};
    }

    void accept_unknown(std::string_view keyword, const Statement& statement) override {
        ir::Node node(ir::Opaque{ir::OpaqueKind::element, std::string(opaque_format), std::string(keyword),
                                 ir::Bytes(statement.text)},
                      {"unknown element", statement.origin.position});
        put(node);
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

    void note_gap() override { out_.note_gap(); }

    void report_bad_note(const ir::Origin& origin) {
        context_.diagnostics.report(ir::code::encoding_note_ignored, origin,
                                    "an encoding note is not well-formed, and was ignored");
    }

    void put_comment(std::string_view text, const ir::Position& position) {
        ir::Node node(ir::Comment{ir::Bytes(text)}, {"comment", position});
        put(node);
    }

    void put(ir::Node& node) {
        state_.observe(node);
        out_.put(node);
    }

    ir::Context& context_;
    Mender out_;
    EncodingState state_;
    Parser parser_;
    ScratchNodes scratch_;
    Spelling spelling_;
    std::string_view parameters_;
    ir::Node* node_ = nullptr;
};

}  // namespace

bool recognises(std::string_view head) {
    return clear_text::first_keyword(head) == "BEGMF";
}

void read(ir::Input& input, ir::Sink& sink, ir::Context& context) {
    Reader(input, sink, context).read_file();
}

}  // namespace metaglot::cgm::text
