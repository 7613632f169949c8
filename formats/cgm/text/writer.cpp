#include "metaglot/formats/cgm/text/writer.hpp"

#include <fmt/core.h>

#include "metaglot/formats/cgm/directories.hpp"
#include "metaglot/formats/cgm/notes.hpp"
#include "metaglot/formats/cgm/string_sets.hpp"
#include "metaglot/formats/cgm/text/declarations.hpp"
#include "metaglot/formats/cgm/text/formatter.hpp"
#include "metaglot/formats/cgm/text/reader.hpp"
#include "metaglot/formats/clear_text/raster_size.hpp"
#include "metaglot/ir/codes/internal_error.hpp"
#include "metaglot/ir/codes/respelled.hpp"
#include "metaglot/ir/dialects/brackets.hpp"
#include "metaglot/ir/dialects/losses.hpp"
#include "metaglot/ir/support/blocks.hpp"

namespace metaglot::cgm::text {
namespace {

// Other readers expect these elements first, and none has a number that could exceed a precision.
bool may_precede_declarations(const ir::Node& node) {
    if (const auto* change = node.as<ir::Set>()) {
        return change->attribute == ir::Attribute::version || change->attribute == ir::Attribute::vdc_type;
    }
    return node.is<ir::Description>() || node.is<ir::ElementList>() || node.is<ir::Comment>() || node.is<ir::Opaque>();
}

// A precision that only a faulty binary file has, and that the reader would widen.
bool has_forbidden_precision(const ir::Node& node) {
    if (const auto* change = node.as<ir::Set>()) {
        return change->attribute == ir::Attribute::vdc_integer_bits && std::get<ir::Integer>(change->value) == 8;
    }
    const auto* tile = node.as<ir::Tile>();
    return tile != nullptr && !is_cell_precision(tile->cell_bits);
}

class Writer final : public ir::StateFollower {
public:
    Writer(ir::Output& output, ir::Context& context)
        : context_(context),
          printer_(output),
          declarations_(context),
          formatter_(state_.current(), declarations_, printer_, context),
          directories_(context),
          string_sets_(context.options) {}

    void put(ir::Node& node) override {
        if (trunk_ != nullptr && trunk_->directories_.may_point_to(node)) {
            throw ir::DependentBlock();
        }
        if (declarations_due_ && !may_precede_declarations(node)) {
            declarations_due_ = false;
            for (const ir::Node& declaration : declarations_.added()) {
                write(declaration);
            }
        }
        declarations_due_ = declarations_due_ || node.is<ir::BeginMetafile>();
        declarations_.adjust(node, state_);
        if (auto* directory = node.as<ir::Directory>()) {
            if (const std::optional<ir::OffsetWidth> width = directories_.fill(*directory, node.origin)) {
                note_offset_width(node, *width);
            }
        }
        if (!context_.source_is_text || context_.is_lowered) {
            note_verbatim_strings(node);
        }
        write(node);
    }

    void finish() override {
        if (trunk_ == nullptr) {
            declarations_.finish();
            directories_.finish();
        } else if (!matches(*trunk_)) {
            throw ir::DependentBlock();
        }
    }

    [[nodiscard]] std::unique_ptr<ir::Sink> branch(ir::Output& output, ir::Context& context) const override {
        auto copy = std::make_unique<Writer>(output, context);
        copy->trunk_ = this;
        copy->state_ = state_;
        copy->declarations_.resume(declarations_);
        copy->string_sets_ = string_sets_;
        copy->depth_ = depth_;
        copy->printer_.set_depth(depth_);
        return copy;
    }

private:
    [[nodiscard]] bool matches(const Writer& other) const {
        return state_.matches(other.state_) && declarations_.matches(other.declarations_) &&
               string_sets_ == other.string_sets_ && depth_ == other.depth_;
    }

    // Text is longer than binary, so its offsets may need a wider type. The note restores the original type in binary.
    void note_offset_width(ir::Node& node, ir::OffsetWidth width) {
        ElementNotes notes = notes_of(node);
        if (context_.source_is_text && notes.offset_bits == 0) {
            directories_.report_widening(node.origin);
        }
        notes.offset_bits = width == ir::OffsetWidth::bits8 ? 8 : 16;
        attach(node, to_words(notes));
    }

    // Without the note, converting back to binary would declare a character set for these strings.
    void note_verbatim_strings(ir::Node& node) {
        if (string_sets_.has_undeclared_string(node)) {
            ElementNotes notes = notes_of(node);
            notes.is_verbatim = true;
            attach(node, to_words(notes));
        }
        string_sets_.observe(node);
    }

    void write(const ir::Node& node) {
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
        declarations_.observe(node);
    }

    // The element that begins a body is indented like the BEGIN and END elements around it.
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
        if (const auto* array = node.as<ir::CellArray>()) {
            const auto width_of = [&](const ir::Cell& cell) { return Formatter::width_of(cell, array->cells.form); };
            raster_budget_.spend(array->cells, width_of, node.origin);
        }
        directories_.observe(node, printer_.begin(element.keyword));
        try {
            formatter_.format(element, node);
        } catch (const Malformed& fault) {
            throw ir::Error(ir::code::internal_error, node.origin, fault.what());
        }
        for (const binary::UnrepresentableValue& misfit : formatter_.misfits()) {
            declarations_.widen_for(misfit, node.origin, state_);
        }
        const bool is_narrow = has_forbidden_precision(node);
        if (has_notes(node) || is_narrow || formatter_.wrote_misleading_record()) {
            ElementNotes notes = notes_of(node);
            notes.is_narrow = is_narrow;
            notes.opaque_record = formatter_.wrote_misleading_record();
            printer_.inner_comment(fmt::format("{} {}", encoding_note_marker, to_words(notes)));
        }
        printer_.end();
    }

    void write_other(const ir::Node& node) {
        const auto* opaque = node.as<ir::Opaque>();
        if (node.ends(ir::Bracket::defaults)) {
            printer_.begin(end_of_defaults);
            printer_.end();
        } else if (const auto* comment = node.as<ir::Comment>()) {
            write_comment(comment->text, node.origin);
        } else if (opaque != nullptr && opaque->format == family) {
            printer_.comment_line(fmt::format("{} {}", encoding_note_marker, to_words(*opaque, node.notes.text)), true);
        } else if (opaque != nullptr && opaque->format == opaque_format) {
            printer_.begin(std::string_view(opaque->data).substr(0, opaque->data.size() - 1));
            printer_.end();
        } else {
            ir::report_unwritable(node, "clear-text CGM", context_.diagnostics);
        }
    }

    void write_comment(std::string_view text, const ir::Origin& origin) {
        // Drops the NUL that terminates a PIC string.
        text = text.substr(0, text.find_last_not_of('\0') + 1);
        const std::string content = clear_text::as_comment(text);
        if (content != text) {
            context_.diagnostics.report(ir::code::respelled, origin,
                                        "a comment cannot hold % or control characters; they became # and spaces");
        }
        // The space keeps it from being read as an encoding note.
        const bool looks_like_note = !context_.source_is_text && content.starts_with(encoding_note_marker);
        printer_.comment_line(looks_like_note ? ' ' + content : content, false);
    }

    ir::Context& context_;
    clear_text::Printer printer_;
    EncodingState state_;
    Declarations declarations_;
    Formatter formatter_;
    DirectoryOffsets directories_;
    StringSets string_sets_;
    clear_text::RasterBudget raster_budget_{context_};
    bool declarations_due_ = false;
    std::size_t depth_ = 0;
    const Writer* trunk_ = nullptr;  // The writer of which this is a branch, if it is one.
};

}  // namespace

std::unique_ptr<ir::Sink> make_writer(ir::Output& output, ir::Context& context) {
    return std::make_unique<Writer>(output, context);
}

}  // namespace metaglot::cgm::text
