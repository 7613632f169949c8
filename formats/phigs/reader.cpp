#include "metaglot/formats/clear_text/statement_reader.hpp"
#include "metaglot/formats/phigs/bulk.hpp"
#include "metaglot/formats/phigs/lifting.hpp"
#include "metaglot/formats/phigs/matcher.hpp"
#include "metaglot/formats/phigs/phigs.hpp"
#include "metaglot/ir/geometry.hpp"
#include "metaglot/ir/limits.hpp"
#include "metaglot/ir/terms.hpp"

namespace metaglot::phigs {
namespace {

std::uint64_t cells_claimed_by(const ir::Node& node) {
    if (const auto* array = node.as<ir::CellArray>()) {
        return ir::saturating_product(array->cells.columns, array->cells.rows);
    }
    const auto* statement = node.as<ir::Statement>();
    const std::optional<std::size_t> place = statement != nullptr ? ir::place_of_grid(*statement) : std::nullopt;
    if (!place) {
        return 0;
    }
    const auto count_at = [&](std::size_t index) {
        return ir::clamped_integer(statement->terms[index].number, 0, INT64_MAX / 2);
    };
    return ir::saturating_product(count_at(*place), count_at(*place + 1));
}

class ArchiveReader final : public clear_text::StatementReader {
public:
    ArchiveReader(ir::Input& input, ir::Sink& sink, ir::Context& context)
        : StatementReader(input, context.diagnostics), sink_(sink), context_(context) {}

    void read_file() {
        read_all();
        if (in_archive_) {
            context_.diagnostics.report(ir::code::truncated, {{}, position()}, "the file ends without ARF_ENDARF");
            close(in_structure_, ir::Bracket::segment, {"end of file", position()});
            close(in_archive_, ir::Bracket::metafile, {"end of file", position()});
        }
    }

private:
    [[nodiscard]] std::string_view element_name(std::string_view keyword) const override {
        const Element* element = find_element(keyword);
        return element == nullptr ? std::string_view() : element->keyword;
    }

    std::string_view parse(std::string_view keyword, clear_text::Scanner& scanner,
                           const ir::Position& position) override {
        element_ = find_element(keyword);
        if (element_ == nullptr) {
            return {};
        }
        node_.origin = {element_->keyword, position};
        node_.notes.text.clear();
        node_.style.reset();
        if (!read_bulk(element_->name(), scanner, node_.value)) {
            lift({std::string(element_->name()), matcher_.read(*element_, scanner)}, node_);
        }
        return element_->keyword;
    }

    void accept(const Statement& statement) override {
        for (const std::string_view comment : statement.comments) {
            accept_comment(comment, statement.origin.position);
        }
        ir::enforce(context_.options.limits, ir::Limit::cells, cells_claimed_by(node_), node_.origin);
        const std::string_view name = element_->name();
        if (!(name.starts_with("BEG") || name.starts_with("END")) || take_bracket(name)) {
            sink_.put(node_);
        }
    }

    // Returns whether the bracket opens or closes anything.
    bool take_bracket(std::string_view name) {
        const bool begins = name.starts_with("BEG");
        const bool is_archive = name.ends_with("ARF");
        if (name != "ENDSTRUCT" && close(in_structure_, ir::Bracket::segment, node_.origin)) {
            context_.diagnostics.report(ir::code::missing_terminator, node_.origin, "ARF_ENDSTRUCT is missing");
        }
        if (name == "BEGARF" && close(in_archive_, ir::Bracket::metafile, node_.origin)) {
            context_.diagnostics.report(ir::code::missing_terminator, node_.origin, "ARF_ENDARF is missing");
        }
        if (name == "BEGSTRUCT" && !std::exchange(in_archive_, true)) {
            context_.diagnostics.report(ir::code::misplaced_element, node_.origin, "ARF_BEGARF is missing");
            ir::Node begin(ir::BeginMetafile{}, node_.origin);
            sink_.put(begin);
        }
        if (std::exchange(is_archive ? in_archive_ : in_structure_, begins) || begins) {
            return true;
        }
        context_.diagnostics.report(ir::code::misplaced_element, node_.origin, "this closes nothing, and was left out");
        return false;
    }

    // Returns whether it was open.
    bool close(bool& is_open, ir::Bracket bracket, const ir::Origin& origin) {
        if (is_open) {
            ir::Node end(ir::End{bracket}, origin);
            sink_.put(end);
        }
        return std::exchange(is_open, false);
    }

    void accept_unknown(std::string_view keyword, const Statement& statement) override {
        ir::Node node(
            ir::Opaque{ir::OpaqueKind::element, std::string(family), std::string(keyword), ir::Bytes(statement.text)},
            {"unknown element", statement.origin.position});
        sink_.put(node);
    }

    void accept_comment(std::string_view text, const ir::Position& position) override {
        ir::Node node(ir::Comment{ir::Bytes(text)}, {"comment", position});
        sink_.put(node);
    }

    ir::Sink& sink_;
    ir::Context& context_;
    Matcher matcher_;
    const Element* element_ = nullptr;
    ir::Node node_;
    bool in_archive_ = false;
    bool in_structure_ = false;
};

}  // namespace

bool recognises(std::string_view head) {
    return clear_text::first_keyword(head) == "ARFBEGARF";
}

void read(ir::Input& input, ir::Sink& sink, ir::Context& context) {
    ArchiveReader(input, sink, context).read_file();
}

}  // namespace metaglot::phigs
