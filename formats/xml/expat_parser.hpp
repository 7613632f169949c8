// Expat behind virtual functions that may throw.
#pragma once

#include <exception>
#include <functional>
#include <map>
#include <string>
#include <string_view>

#include "metaglot/ir/limits.hpp"
#include "metaglot/ir/origin.hpp"

struct XML_ParserStruct;

namespace metaglot::xml {

struct XmlName {
    std::string_view space;  ///< The address of its namespace; empty if it has none.
    std::string_view local;
};

XmlName split_name(std::string_view expanded);

/// Takes UTF-8, whatever the document declares.
class ExpatParser {
public:
    explicit ExpatParser(const ir::Limits& limits);
    ExpatParser(const ExpatParser&) = delete;
    ExpatParser& operator=(const ExpatParser&) = delete;
    virtual ~ExpatParser();

    /// Returns false if the XML is malformed. Throws `ir::Error` if its entities exceed a limit.
    bool parse(std::string_view bytes, bool is_last);

    [[nodiscard]] ir::Position position() const;
    /// After `parse` has returned false.
    [[nodiscard]] std::string_view fault() const;

protected:
    /// `attributes` has expanded names and values in turn, and then a null pointer.
    virtual void start_element(XmlName name, const char** attributes) = 0;
    virtual void end_element() {}
    virtual void add_characters(std::string_view /*characters*/) {}
    /// For an external entity or style sheet.
    virtual void skip_external(std::string_view /*address*/) {}
    /// For content that an entity takes from another file.
    virtual void skip_file(std::string_view address) { skip_external(address); }
    /// For an entity that stands for a file which is not XML, such as an illustration.
    virtual void declare_file(std::string_view /*entity*/, std::string_view /*address*/) {}

    /// Makes `parse` return false.
    void stop();

private:
    template <typename Handler>
    static void handle(void* parser, Handler handler);
    void set_handlers();
    void declare_entity(std::string_view name, std::string_view value, bool is_parameter);
    void count_defaults(const char** defaults);
    void report_entities_in_tag();
    void report_entities_in(std::string_view text);

    const ir::Limits& limits_;
    XML_ParserStruct* expat_;
    std::exception_ptr exception_;
    std::uint64_t nesting_entities_ = 0;
    std::uint64_t default_bytes_ = 0;
    bool has_doctype_ = false;
    // Each with its value, until that has been searched for unknown entities.
    std::map<std::string, std::string, std::less<>> entities_{
        {"amp", ""}, {"apos", ""}, {"gt", ""}, {"lt", ""}, {"quot", ""}};
};

}  // namespace metaglot::xml
