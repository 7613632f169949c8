#include "metaglot/formats/cgm/text/writer.hpp"

#include <fmt/core.h>

#include "metaglot/formats/cgm/directories.hpp"
#include "metaglot/formats/cgm/notes.hpp"
#include "metaglot/formats/cgm/text/formatter.hpp"
#include "metaglot/formats/cgm/text/reader.hpp"
#include "metaglot/ir/brackets.hpp"
#include "metaglot/ir/losses.hpp"

namespace metaglot::cgm::text {
namespace {

class Writer final : public ir::Sink {
public:
    Writer(ir::Output& output, ir::Context& context)
        : context_(context),
          printer_(output),
          formatter_(state_.current(), printer_, context),
          directories_(context, false) {}

    void put(ir::Node& node) override {
        directories_.fill(node);
        const Element* element = find_element(node);
        const bool is_bracket = element == nullptr || element->code.element_class == 0 || node.is<ir::Begin>();
        if (is_bracket) {
            step_out(node);
        }
        if (element != nullptr) {
            write_element(*element, node);
        } else {
            write_other(node);
        }
        if (is_bracket) {
            step_in(node);
        }
        state_.observe(node);
    }

    void finish() override { directories_.finish(); }

private:
    // The start of a body stands level with the brackets around it.
    void step_out(const ir::Node& node) {
        if (node.is<ir::End>() || node.begins(ir::Bracket::picture_body) || node.begins(ir::Bracket::group_body)) {
            depth_ -= depth_ > 0 ? 1 : 0;
        }
        printer_.set_depth(depth_);
    }

    void step_in(const ir::Node& node) {
        if (ir::bracket_opened_by(node)) {
            printer_.set_depth(++depth_);
        }
    }

    void write_element(const Element& element, const ir::Node& node) {
        directories_.observe(node, printer_.begin(element.keyword));
        try {
            formatter_.format(element, node);
        } catch (const Malformed& fault) {
            throw ir::Error(ir::code::internal_error, node.origin, fault.what());
        }
        const auto* change = node.as<ir::Set>();
        const bool narrow_vdc = change != nullptr && change->attribute == ir::Attribute::vdc_integer_bits &&
                                std::get<ir::Integer>(change->value) == 8;
        if (has_notes(node) || narrow_vdc || formatter_.wrote_misleading_record()) {
            ElementNotes notes = notes_of(node);
            notes.narrow_vdc = narrow_vdc;
            notes.opaque_record = formatter_.wrote_misleading_record();
            printer_.inner_comment(fmt::format("{} {}", note_marker, to_words(notes)));
        }
        printer_.end();
    }

    void write_other(const ir::Node& node) {
        const auto* opaque = node.as<ir::Opaque>();
        if (node.ends(ir::Bracket::defaults)) {
            printer_.begin(end_of_defaults);
            printer_.end();
        } else if (const auto* comment = node.as<ir::Comment>()) {
            printer_.comment_line(comment->text, false);
        } else if (opaque != nullptr && opaque->format == family) {
            printer_.comment_line(fmt::format("{} {}", note_marker, to_words(*opaque, node.notes.text)), true);
        } else if (opaque != nullptr && opaque->format == opaque_format) {
            printer_.begin(std::string_view(opaque->data).substr(0, opaque->data.size() - 1));
            printer_.end();
        } else {
            ir::report_unwritable(node, "clear-text CGM", context_.diagnostics);
        }
    }

    ir::Context& context_;
    clear_text::Printer printer_;
    EncodingState state_;
    Formatter formatter_;
    DirectoryOffsets directories_;
    std::size_t depth_ = 0;
};

}  // namespace

std::unique_ptr<ir::Sink> make_writer(ir::Output& output, ir::Context& context) {
    return std::make_unique<Writer>(output, context);
}

}  // namespace metaglot::cgm::text
