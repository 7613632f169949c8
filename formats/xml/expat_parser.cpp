#include "metaglot/formats/xml/expat_parser.hpp"

#define XML_DTD  // Expat's header declares its limits on entities only with this.
#include <expat.h>
#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <new>
#include <utility>

#include "metaglot/ir/codes/limit_exceeded.hpp"
#include "metaglot/ir/diagnostics.hpp"
#include "metaglot/ir/support/limits.hpp"

namespace metaglot::xml {
namespace {

constexpr char namespace_separator = '\n';
// Expanded entities are held in memory as elements, which take far more room than their bytes.
constexpr std::uint64_t nodes_per_entity_byte = 10;
constexpr std::uint8_t most_growth = 4;

bool refers_to_entity(std::string_view value, bool is_parameter) {
    return value.find_first_of(is_parameter ? "&%" : "&") != std::string_view::npos;
}

// Expat ignores the declarations that follow a part of the DTD which was not read, such as S1000D's %ISOEntities;.
int read_as_empty(XML_Parser expat) {
    XML_Parser part = XML_ExternalEntityParserCreate(expat, nullptr, nullptr);
    const XML_Status status = part != nullptr ? XML_Parse(part, "", 0, 1) : XML_STATUS_ERROR;
    XML_ParserFree(part);
    return status;
}

}  // namespace

XmlName split_name(std::string_view expanded) {
    const std::size_t separator = expanded.rfind(namespace_separator);
    return {separator == std::string_view::npos ? "" : expanded.substr(0, separator), expanded.substr(separator + 1)};
}

ExpatParser::ExpatParser(const ir::Limits& limits)
    : limits_(limits), expat_(XML_ParserCreateNS("UTF-8", namespace_separator)) {
    if (expat_ == nullptr) {
        throw std::bad_alloc();
    }
    XML_SetBillionLaughsAttackProtectionActivationThreshold(expat_, limits.nodes / nodes_per_entity_byte);
    XML_SetBillionLaughsAttackProtectionMaximumAmplification(expat_, most_growth);
    XML_SetParamEntityParsing(expat_, XML_PARAM_ENTITY_PARSING_UNLESS_STANDALONE);
    XML_SetUserData(expat_, this);
    set_handlers();
}

ExpatParser::~ExpatParser() {
    XML_ParserFree(expat_);
}

// An exception must not pass through Expat, which is C. It may call a few more handlers after it has been stopped.
template <typename Handler>
void ExpatParser::handle(void* parser, Handler handler) {
    auto& self = *static_cast<ExpatParser*>(parser);
    try {
        if (!self.exception_) {
            handler(self);
        }
    } catch (...) {
        self.exception_ = std::current_exception();
        self.stop();
    }
}

void ExpatParser::set_handlers() {
    XML_SetElementHandler(
        expat_,
        [](void* parser, const char* name, const char** attributes) {
            handle(parser, [&](ExpatParser& self) {
                self.count_defaults(attributes + XML_GetSpecifiedAttributeCount(self.expat_));
                self.report_entities_in_tag();
                self.start_element(split_name(name), attributes);
            });
        },
        [](void* parser, const char* /*name*/) { handle(parser, [](ExpatParser& self) { self.end_element(); }); });
    XML_SetEndDoctypeDeclHandler(expat_, [](void* parser) { static_cast<ExpatParser*>(parser)->has_doctype_ = true; });
    XML_SetCharacterDataHandler(expat_, [](void* parser, const char* text, int size) {
        handle(parser, [&](ExpatParser& self) { self.add_characters({text, static_cast<std::size_t>(size)}); });
    });
    XML_SetProcessingInstructionHandler(expat_, [](void* parser, const char* target, const char* data) {
        if (std::string_view(target) == "xml-stylesheet") {
            handle(parser, [&](ExpatParser& self) { self.skip_external(data); });
        }
    });
    XML_SetSkippedEntityHandler(expat_, [](void* parser, const char* name, int /*is_parameter*/) {
        handle(parser, [&](ExpatParser& self) { self.skip_external(name); });
    });
    XML_SetExternalEntityRefHandler(expat_, [](XML_Parser expat, const char* context, const char* /*base*/,
                                               const char* address, const char* /*id*/) {
        if (context == nullptr) {
            return read_as_empty(expat);
        }
        handle(XML_GetUserData(expat), [&](ExpatParser& self) { self.skip_file(address); });
        return int{XML_STATUS_OK};
    });
    XML_SetEntityDeclHandler(
        expat_, [](void* parser, const char* name, int is_parameter, const char* value, int size, const char* /*base*/,
                   const char* address, const char* /*id*/, const char* notation) {
            if (value != nullptr) {
                handle(parser, [&](ExpatParser& self) {
                    self.declare_entity(name, {value, static_cast<std::size_t>(size)}, is_parameter != 0);
                });
            } else if (address != nullptr && notation != nullptr) {
                handle(parser, [&](ExpatParser& self) { self.declare_file(name, address); });
            }
        });
}

// Expat expands entities recursively. They cannot nest more deeply than there are entities that refer to others.
void ExpatParser::declare_entity(std::string_view name, std::string_view value, bool is_parameter) {
    if (!is_parameter) {
        entities_.emplace(name, value);
    }
    if (refers_to_entity(value, is_parameter)) {
        ir::enforce_recursion(limits_, ir::RecursionBound::containers, ++nesting_entities_, {"entity", position()});
    }
}

// Expat's own limit does not count the attributes that a DOCTYPE gives to every element of a type.
void ExpatParser::count_defaults(const char** defaults) {
    for (; *defaults != nullptr; ++defaults) {
        default_bytes_ += std::strlen(*defaults);
    }
    const std::uint64_t most = limits_.nodes / nodes_per_entity_byte;
    if (default_bytes_ > most && default_bytes_ > most_growth * position().offset) {
        throw ir::Error(ir::code::limit_exceeded, {"XML", position()},
                        fmt::format("the DOCTYPE's default attributes expand to more than the limit of {} bytes, which "
                                    "is a tenth of the limit on nodes; --max-nodes changes the limit",
                                    most));
    }
}

// Where an unread DTD might declare it, Expat takes an unknown entity out of an attribute and calls no handler.
void ExpatParser::report_entities_in_tag() {
    if (!has_doctype_) {
        return;
    }
    XML_SetDefaultHandlerExpand(expat_, [](void* parser, const char* text, int size) {
        handle(parser, [&](ExpatParser& self) { self.report_entities_in({text, static_cast<std::size_t>(size)}); });
    });
    XML_DefaultCurrent(expat_);
    XML_SetDefaultHandlerExpand(expat_, nullptr);
}

void ExpatParser::report_entities_in(std::string_view text) {
    for (std::size_t sign = text.find('&'); sign != std::string_view::npos; sign = text.find('&', sign + 1)) {
        const std::string_view name = text.substr(sign + 1, text.find(';', sign) - sign - 1);
        if (const auto entity = entities_.find(name); entity != entities_.end()) {
            report_entities_in(std::exchange(entity->second, {}));
        } else if (!name.starts_with('#')) {
            skip_external(name);
        }
    }
}

bool ExpatParser::parse(std::string_view bytes, bool is_last) {
    const XML_Status status = XML_Parse(expat_, bytes.data(), static_cast<int>(bytes.size()), is_last ? 1 : 0);
    if (exception_) {
        std::rethrow_exception(exception_);
    }
    if (XML_GetErrorCode(expat_) == XML_ERROR_NO_MEMORY) {
        throw std::bad_alloc();
    }
    if (XML_GetErrorCode(expat_) == XML_ERROR_AMPLIFICATION_LIMIT_BREACH) {
        throw ir::Error(ir::code::limit_exceeded, {"entity", position()},
                        fmt::format("the entities expand to more than the limit of {} bytes, which is a tenth of the "
                                    "limit on nodes; --max-nodes changes the limit",
                                    limits_.nodes / nodes_per_entity_byte));
    }
    return status == XML_STATUS_OK;
}

ir::Position ExpatParser::position() const {
    return {static_cast<std::uint64_t>(std::max<XML_Index>(XML_GetCurrentByteIndex(expat_), 0)),
            XML_GetCurrentLineNumber(expat_), XML_GetCurrentColumnNumber(expat_) + 1};
}

std::string_view ExpatParser::fault() const {
    return XML_ErrorString(XML_GetErrorCode(expat_));
}

void ExpatParser::stop() {
    XML_StopParser(expat_, XML_FALSE);
}

}  // namespace metaglot::xml
