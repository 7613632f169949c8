#include "metaglot/formats/cgm/binary/writer.hpp"

#include <fmt/core.h>

#include <set>

#include "metaglot/formats/cgm/binary/decoder.hpp"
#include "metaglot/formats/cgm/binary/element_stream.hpp"
#include "metaglot/formats/cgm/binary/encoder.hpp"
#include "metaglot/formats/cgm/binary/known_mistakes.hpp"
#include "metaglot/formats/cgm/binary/patches.hpp"
#include "metaglot/formats/cgm/binary/precision_widener.hpp"
#include "metaglot/formats/cgm/directories.hpp"
#include "metaglot/ir/codes/element_dropped.hpp"
#include "metaglot/ir/codes/encoding_note_ignored.hpp"
#include "metaglot/ir/dialects/losses.hpp"
#include "metaglot/ir/support/blocks.hpp"
#include "metaglot/ir/support/text_form.hpp"

namespace metaglot::cgm::binary {
namespace {

class Writer final : public ir::StateFollower {
public:
    Writer(ir::Output& output, ir::Context& context)
        : context_(context), stream_(output), encoder_(state_.current()), widening_(context), directories_(context) {
        if (context.profile != nullptr) {
            encoder_.round_to_floats();
        }
    }

    void put(ir::Node& node) override {
        if (trunk_ != nullptr && trunk_->directories_.may_point_to(node)) {
            throw ir::DependentBlock();
        }
        const bool is_version = node.is<ir::Set>() && node.as<ir::Set>()->attribute == ir::Attribute::version;
        if (declarations_due_ && !is_version && !node.is<ir::Comment>() && !node.is<ir::Opaque>()) {
            add_declarations();
        }
        declarations_due_ = declarations_due_ || node.is<ir::BeginMetafile>();
        widening_.adjust(node, state_);
        if (auto* directory = node.as<ir::Directory>();
            directory != nullptr && directories_.fill(*directory, node.origin)) {
            directories_.report_widening(node.origin);
        }
        write(node);
    }

    void finish() override {
        if (trunk_ == nullptr) {
            finish_file();
        } else if (!matches(*trunk_)) {
            throw ir::DependentBlock();
        }
    }

    [[nodiscard]] std::unique_ptr<ir::Sink> branch(ir::Output& output, ir::Context& context) const override {
        if (!stream_.is_settled()) {
            return nullptr;
        }
        auto copy = std::make_unique<Writer>(output, context);
        copy->trunk_ = this;
        copy->state_ = state_;
        copy->widening_.resume(widening_);
        copy->unstated_modes_ = unstated_modes_;
        return copy;
    }

private:
    [[nodiscard]] bool matches(const Writer& other) const {
        return stream_.is_settled() && !stream_.has_dropped_filler() && state_.matches(other.state_) &&
               widening_.matches(other.widening_) && unstated_modes_ == other.unstated_modes_;
    }

    void finish_file() {
        stream_.finish();
        if (stream_.has_dropped_filler()) {
            context_.diagnostics.report(ir::code::encoding_note_ignored, {"padding", {}},
                                        "bytes that are no element were left out, since elements now follow them");
        }
        widening_.finish();
        directories_.finish();
    }

    void add_declarations() {
        declarations_due_ = false;
        for (const ir::Node& declaration : widening_.added_declarations()) {
            write(declaration);
        }
    }

    void write(const ir::Node& node) {
        if (const Element* element = find_element(node)) {
            write_element(*element, node);
        } else if (node.ends(ir::Bracket::defaults)) {
            stream_.end_defaults();
        } else if (!write_opaque(node)) {
            ir::report_unwritable(node, "binary CGM", context_.diagnostics);
        }
        state_.observe(node);
    }

    bool write_opaque(const ir::Node& node) {
        const auto* opaque = node.as<ir::Opaque>();
        if (opaque == nullptr || opaque->format != family) {
            return false;
        }
        if (opaque->kind == ir::OpaqueKind::filler) {
            stream_.filler(opaque->data);
        } else if (opaque->kind == ir::OpaqueKind::malformed) {
            stream_.element({0, 0}, opaque->data, {});  // As a no-op, so that the file is valid.
        } else {
            stream_.element(parse_opaque_name(opaque->name).value_or(ir::ElementCode{0, 0}), opaque->data,
                            notes_of(node).framing);
        }
        return true;
    }

    void write_element(const Element& element, const ir::Node& node) {
        if (has_notes(node)) {
            write_element(element, node, notes_of(node));
        } else {
            write_element(element, node, no_notes_);
        }
    }

    void write_element(const Element& element, const ir::Node& node, const ElementNotes& notes) {
        if (const auto* begin = node.as<ir::Begin>(); begin != nullptr && begin->bracket == ir::Bracket::defaults) {
            stream_.begin_defaults(notes.framing);
            return;
        }
        if (notes.is_supplied && is_implied_by_next_size(node)) {
            return;
        }
        try {
            std::string_view parameters = encode(element, node, notes.layout);
            if (!notes.layout.patches.empty() || notes.layout.row_alignment != 0) {
                restored_ = restore(element, node, parameters, notes.layout);
                parameters = restored_;
            }
            directories_.observe(node, stream_.element(element.code, parameters, notes.framing));
        } catch (const Malformed& fault) {
            context_.diagnostics.report(ir::code::element_dropped, node.origin,
                                        fmt::format("binary CGM cannot hold this: {}", fault.what()));
        }
    }

    // Whether this specification mode can be omitted, because the reader infers it from the length of the next size.
    bool is_implied_by_next_size(const ir::Node& node) {
        const auto* change = node.as<ir::Set>();
        const auto* mode = change == nullptr ? nullptr : std::get_if<ir::SizeMode>(&change->value);
        if (mode == nullptr || !size_shows_mode(state_.current())) {
            return false;
        }
        const auto current = std::get<ir::SizeMode>(ir::value_of(state_.current(), change->attribute));
        if (*mode == ir::SizeMode::absolute && current == ir::SizeMode::scaled) {
            unstated_modes_.insert(change->attribute);
            return true;
        }
        return *mode == ir::SizeMode::scaled && unstated_modes_.contains(change->attribute);
    }

    std::string_view encode(const Element& element, const ir::Node& node, const Layout& layout) {
        std::string_view parameters = encoder_.encode(element, node, layout);
        while (const std::optional<UnrepresentableValue> misfit = encoder_.misfit()) {
            if (!widening_.widen_for(*misfit, node.origin, state_)) {
                throw Malformed(fmt::format("no precision has room for {}", ir::decimal(misfit->value)));
            }
            parameters = encoder_.encode(element, node, layout);
        }
        return parameters;
    }

    // Returns the source's original bytes if they still decode to the node's values, so that an edit always takes
    // priority.
    ir::Bytes restore(const Element& element, const ir::Node& node, std::string_view usual, Layout layout) {
        const std::optional<ir::Bytes> patched = apply_patches(usual, layout.patches);
        layout.row_alignment = 0;
        ir::Bytes plain(encoder_.encode(element, node, layout));
        if (!patched) {
            return plain;
        }
        const auto gives_plain = [&](auto decode) {
            try {
                ir::Node decoded = element.prototype;
                Decoder decoder(state_.current(), context_.limits());
                (decoder.*decode)(element, *patched, decoded);
                return encoder_.encode(element, decoded, layout) == plain && !encoder_.misfit();
            } catch (const Malformed&) {
                return false;
            }
        };
        // Text from an older version may hold the literal value of a parameter that the decoder now corrects.
        return gives_plain(&Decoder::decode) || gives_plain(&Decoder::decode_literally) ? *patched : plain;
    }

    ir::Context& context_;
    ElementStream stream_;
    EncodingState state_;
    Encoder encoder_;
    PrecisionWidener widening_;
    DirectoryOffsets directories_;
    const ElementNotes no_notes_;
    ir::Bytes restored_;
    std::set<ir::Attribute> unstated_modes_;
    bool declarations_due_ = false;
    const Writer* trunk_ = nullptr;  // The writer of which this is a branch, if it is one.
};

}  // namespace

std::unique_ptr<ir::Sink> make_writer(ir::Output& output, ir::Context& context) {
    return std::make_unique<Writer>(output, context);
}

}  // namespace metaglot::cgm::binary
