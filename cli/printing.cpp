#include "metaglot/cli/printing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdio>

#include "metaglot/ir/unicode.hpp"
#include "metaglot/pipeline/io/staged_file.hpp"

namespace metaglot::cli {
namespace {

std::string place_of(const std::optional<ir::Position>& position) {
    if (!position) {
        return "";
    }
    return position->line == 0 ? fmt::format(": byte {}", position->offset)
                               : fmt::format(":{}:{}", position->line, position->column);
}

}  // namespace

void print(std::string_view text) {
    io::write_file("-", text);
}

void print_error(std::string_view text) {
    // If standard error itself fails, there is nowhere left to say so.
    static_cast<void>(std::fwrite(text.data(), 1, text.size(), stderr));
}

void complain(std::string_view text) {
    print_error(fmt::format("metaglot: {}\n", printable(text)));
}

void print_diagnostics(std::string_view file, const Outcome& outcome) {
    for (const ir::Diagnostic& diagnostic : outcome.diagnostics) {
        print_error(describe(file, diagnostic));
    }
}

std::string describe(std::string_view file, const ir::Diagnostic& diagnostic) {
    std::string text =
        fmt::format("{}{}: {}: ", printable(file), place_of(diagnostic.position), name_of(diagnostic.kind));
    if (!diagnostic.element.empty()) {
        text += diagnostic.element + ": ";
    }
    text += printable(diagnostic.message);
    if (diagnostic.deviation) {
        text += fmt::format(" (largest deviation {:.3g})", *diagnostic.deviation);
    }
    if (!diagnostic.clause.empty()) {
        text += fmt::format(" ({})", diagnostic.clause);
    }
    if (diagnostic.count > 1) {
        text += fmt::format(" ({} times)", diagnostic.count);
    }
    text += fmt::format(" [{}]\n", diagnostic.code);
    if (const std::size_t line_end = diagnostic.excerpt.find('\n'); line_end != std::string::npos) {
        text += fmt::format("    {}\n    {}\n", diagnostic.excerpt.substr(0, line_end),
                            diagnostic.excerpt.substr(line_end + 1));
    }
    return text;
}

std::string printable(std::string_view text) {
    std::string shown;
    for (const char32_t character : ir::code_points(ir::guess_utf8(text))) {
        const bool is_control = character < U' ' || (character >= 0x7f && character < 0xa0);
        ir::append_utf8(shown, is_control ? U' ' : character);
    }
    return shown;
}

}  // namespace metaglot::cli
