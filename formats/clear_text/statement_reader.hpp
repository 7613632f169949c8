// Splits clear text into statements, and finds its feet again after a faulty one.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "metaglot/formats/clear_text/scanner.hpp"
#include "metaglot/ir/codes/unknown_element.hpp"
#include "metaglot/ir/diagnostics.hpp"
#include "metaglot/ir/input.hpp"
#include "metaglot/ir/support/blocks.hpp"

namespace metaglot::clear_text {

/// A statement is a keyword, its parameters and a terminator. A format derives from this to say what they mean.
class StatementReader {
public:
    /// `final_keyword` ends a file. Any other statement that the end of the file finds open may have been cut short.
    StatementReader(ir::Input& input, ir::Diagnostics& diagnostics, std::string_view final_keyword)
        : input_(input), diagnostics_(diagnostics), final_keyword_(final_keyword) {}
    StatementReader(const StatementReader&) = delete;
    StatementReader& operator=(const StatementReader&) = delete;
    virtual ~StatementReader() = default;

    /// `blocks` may be null.
    void read_all(ir::BlockConverter* blocks = nullptr);

protected:
    struct Statement {
        ir::Origin origin;
        std::string_view text;                   ///< From the keyword to the terminator.
        std::vector<std::string_view> comments;  ///< Those inside it, without their delimiters.
    };

    /// The name that diagnostics give the element; empty if the keyword is unknown.
    [[nodiscard]] virtual std::string_view element_name(std::string_view keyword) const = 0;

    /// Reads the parameters, or throws `SyntaxError`. Returns the element's name; empty if the keyword is unknown.
    /// It is called again if the statement was not yet wholly in memory, so it must leave effects to `accept`.
    virtual std::string_view parse(std::string_view keyword, Scanner& scanner, const ir::Position& position) = 0;

    virtual void accept(const Statement& statement) = 0;
    virtual void accept_unknown(std::string_view keyword, const Statement& statement) = 0;
    virtual void accept_comment(std::string_view text, const ir::Position& position) = 0;
    /// The keyword that an unknown one may be a misspelling of; empty if none is near. See `nearest_keyword`.
    [[nodiscard]] virtual std::string_view likely_keyword(std::string_view /*unknown*/) const { return {}; }
    /// What a statement with an unknown keyword is reported as.
    [[nodiscard]] virtual ir::Code unknown_keyword_code() const { return ir::code::unknown_element; }
    /// Text was skipped, in which statements may have been lost.
    virtual void mark_gap() {}

    /// Null if the statements that come next cannot be read in blocks.
    [[nodiscard]] virtual const ir::BlockReader* block_reader() const { return nullptr; }
    /// For `ir::BlockReader::read`, in place of `read_all`. A block must end with a line.
    std::uint64_t read_block();

    [[nodiscard]] ir::Position position() const;

private:
    void read_statements(ir::BlockConverter* blocks);
    bool try_blocks(ir::BlockConverter& blocks);
    bool move_to_statement();
    bool read_comment();
    bool try_statement(std::string_view window);
    bool skip_faulty(std::string_view window, const SyntaxError& error, bool keep_element);
    bool take_unknown(std::string_view window);
    std::string describe_unknown_keyword();
    void take(std::string_view text);

    [[nodiscard]] bool starts_with_keyword(std::string_view text) const;
    [[nodiscard]] bool starts_new_statement(std::string_view text) const;
    [[nodiscard]] std::size_t extent(std::string_view window, bool trust_strings) const;
    [[nodiscard]] bool is_whole(std::string_view window) const;

    void report(const ir::Code& code, std::string_view window, const char* where, std::string_view message);
    void advance(std::string_view text);

    ir::Input& input_;
    ir::Diagnostics& diagnostics_;
    std::string_view final_keyword_;
    Statement statement_;
    std::string keyword_;
    std::map<std::string, std::string_view> likely_keywords_;  // Spares a search for each repeat.
    char line_end_ = '\n';
    std::uint64_t line_ = 1;
    std::uint64_t line_start_ = 0;
    std::uint64_t next_comment_ = 0;  // None starts before this offset.
};

/// The first keyword of `text`, after any comments; empty if something else comes first.
std::string first_keyword(std::string_view text);

}  // namespace metaglot::clear_text
