#include "metaglot/formats/cgm/binary/declared_strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <memory>
#include <utility>

#include "metaglot/formats/cgm/notes.hpp"
#include "metaglot/formats/cgm/string_sets.hpp"
#include "metaglot/ir/codes/character_dropped.hpp"
#include "metaglot/ir/codes/declaration_added.hpp"
#include "metaglot/ir/forecast.hpp"
#include "metaglot/ir/options.hpp"
#include "metaglot/ir/support/blocks.hpp"
#include "metaglot/ir/support/bytes.hpp"
#include "metaglot/ir/text/unicode.hpp"

namespace metaglot::cgm::binary {
namespace {

class DeclaredStrings final : public ir::StateFollower {
public:
    DeclaredStrings(std::unique_ptr<ir::Sink> writer, ir::Context& context)
        : writer_(std::move(writer)), context_(context), sets_(context.options) {}

    void put(ir::Node& node) override {
        if (node.is<ir::BeginMetafile>()) {
            needs_ = forecast_.extend()[++metafiles_];
            descriptor_ = Descriptor{};
        }
        if (descriptor_) {
            describe(node);
        }
        const bool is_undeclared = sets_.has_undeclared_string(node) && !notes_of(node).is_verbatim;
        if (is_undeclared && !std::exchange(node.is<ir::Text>() ? needs_.for_labels : needs_.for_names, true)) {
            forecast_.revise()[metafiles_] = needs_;
        }
        if (needs_.for_names) {
            recode_names(node);
        }
        if (is_undeclared && node.is<ir::Text>()) {
            put_label(node);
        } else {
            pass_on(node);
        }
    }

    void finish() override {
        if (trunk_ != nullptr && sets_ != trunk_->sets_) {
            throw ir::DependentBlock();
        }
        writer_->finish();
    }

    [[nodiscard]] std::unique_ptr<ir::Sink> branch(ir::Output& output, ir::Context& context) const override {
        std::unique_ptr<ir::Sink> writer = writer_->branch(output, context);
        if (!writer) {
            return nullptr;
        }
        auto copy = std::make_unique<DeclaredStrings>(std::move(writer), context);
        copy->trunk_ = this;
        copy->sets_ = sets_;
        copy->metafiles_ = metafiles_;
        copy->needs_ = needs_;
        return copy;
    }

private:
    struct Needs {
        bool for_labels = false;
        bool for_names = false;
        std::size_t lists = 0;  // How many CHARACTER SET LIST elements the descriptor has.
    };

    // The elements seen so far in the metafile descriptor.
    struct Descriptor {
        std::size_t lists = 0;
        bool has_announcer = false;
    };

    void pass_on(ir::Node& node) {
        sets_.observe(node);
        writer_->put(node);
    }

    void add(ir::NodeValue value, const ir::Origin& origin) {
        ir::Node node(std::move(value), origin);
        pass_on(node);
    }

    // The designation tail is a non-graphical string, so it is encoded like the metafile's names.
    [[nodiscard]] ir::CharacterSet listed_set(ir::CharacterSetType type, std::string_view tail) const {
        ir::CharacterSet set{type, {}};
        for (const char character : tail) {
            set.tail.append(sets_.names_are_utf16() ? 1 : 0, '\0').push_back(character);
        }
        return set;
    }

    [[nodiscard]] ir::CharacterSet utf8_set() const { return listed_set(ir::CharacterSetType::complete_code, "/I"); }

    void describe(ir::Node& node) {
        auto* change = node.as<ir::Set>();
        if (node.is<ir::BeginPicture>() || node.is<ir::BeginSegment>() || node.is<ir::Text>()) {
            end_descriptor(node.origin);
        } else if (auto* list = node.as<ir::CharacterSetList>()) {
            // UTF-8 is appended to the last list, so that the existing indices do not change.
            const bool lacks_utf8 =
                !sets_.utf8_index() && std::none_of(list->sets.begin(), list->sets.end(), is_utf8_set);
            if (++descriptor_->lists == needs_.lists && needs_.for_labels && lacks_utf8) {
                list->sets.push_back(utf8_set());
            }
        } else if (change != nullptr && change->attribute == ir::Attribute::character_coding) {
            descriptor_->has_announcer = true;
            announce_eight_bits(std::get<ir::CharacterCoding>(change->value));
        } else if (auto* elements = node.as<ir::ElementList>()) {
            list_additions(*elements);
        }
    }

    void announce_eight_bits(ir::CharacterCoding& coding) const {
        using enum ir::CharacterCoding;
        if ((needs_.for_labels || needs_.for_names) && (coding == basic7 || coding == extended7)) {
            coding = coding == basic7 ? basic8 : extended8;
        }
    }

    void list_additions(ir::ElementList& elements) const {
        if (needs_.for_labels) {
            complete_list(elements, {ir::Node(ir::CharacterSetList{}), ir::Node(ir::set::character_set(1))});
        }
        if (needs_.for_labels || needs_.for_names) {
            complete_list(elements, {ir::Node(ir::set::character_coding(ir::CharacterCoding::basic8))});
        }
    }

    void end_descriptor(const ir::Origin& origin) {
        if (needs_.for_labels && !sets_.utf8_index()) {
            ir::CharacterSetList list;
            if (!sets_.has_list()) {
                list.sets = {listed_set(ir::CharacterSetType::set94, "B"),
                             listed_set(ir::CharacterSetType::set96, "A")};
            }
            list.sets.push_back(utf8_set());
            add(std::move(list), origin);
        }
        if ((needs_.for_labels || needs_.for_names) && !descriptor_->has_announcer) {
            add(ir::set::character_coding(ir::CharacterCoding::basic8), origin);
        }
        forecast_.extend()[metafiles_].lists = needs_.lists = descriptor_->lists;
        descriptor_.reset();
    }

    void recode(ir::Bytes& text, const ir::Origin& origin, std::string_view what) {
        const std::string& charset = context_.options.input_charset;
        const std::string utf8 = charset.empty() ? ir::guess_utf8(text) : ir::to_utf8(text, charset);
        if (utf8 != text && ir::code_points(utf8).find(ir::replacement_character) != std::u32string::npos) {
            context_.diagnostics.report(ir::code::character_dropped, origin,
                                        "codes that the character set does not have were replaced");
        }
        context_.diagnostics.report(
            ir::code::declaration_added, origin,
            fmt::format("{} was {}declared as UTF-8", what, utf8 == text ? "" : "recoded, and "));
        text = utf8;
    }

    void recode_names(ir::Node& node) {
        for_each_name(node, [&](ir::Bytes& name) {
            if (!ir::is_ascii(name)) {
                recode(name, node.origin, "a name");
            }
        });
        if (auto* metafile = node.as<ir::BeginMetafile>()) {
            metafile->name.insert(0, "\x1b%/I");
        }
    }

    // The previous set is selected again straight after the text, so that segments, groups and saved contexts see the
    // source's selection.
    void put_label(ir::Node& node) {
        const ir::Origin origin = node.origin;
        const ir::Integer earlier = sets_.selected_index();
        recode(node.as<ir::Text>()->text, origin, "the text");
        add(ir::set::character_set(sets_.utf8_index().value_or(earlier)), origin);
        pass_on(node);
        add(ir::set::character_set(earlier), origin);
    }

    std::unique_ptr<ir::Sink> writer_;
    ir::Context& context_;
    StringSets sets_;
    std::size_t metafiles_ = 0;
    ir::Forecast<std::map<std::size_t, Needs>> forecast_{context_};  // By the number of the metafile.
    Needs needs_ = forecast_.extend()[0];
    std::optional<Descriptor> descriptor_;
    const DeclaredStrings* trunk_ = nullptr;  // The filter of which this is a branch, if it is one.
};

}  // namespace

WriterFactory with_declared_strings(WriterFactory make_writer) {
    return
        [make_writer = std::move(make_writer)](ir::Output& output, ir::Context& context) -> std::unique_ptr<ir::Sink> {
            std::unique_ptr<ir::Sink> writer = make_writer(output, context);
            // The passes that lower a stream declare the sets of its strings themselves.
            if (!context.source_is_text || context.is_lowered) {
                return writer;
            }
            return std::make_unique<DeclaredStrings>(std::move(writer), context);
        };
}

}  // namespace metaglot::cgm::binary
