#include "metaglot/formats/pdf/poppler.hpp"

#include <fmt/core.h>

#include <cmath>
#include <sstream>
#include <utility>

#include "metaglot/formats/pdf/pages.hpp"
#include "metaglot/ir/codes/not_verified.hpp"
#include "metaglot/ir/diagnostics.hpp"
#include "metaglot/ir/io/program.hpp"

namespace metaglot::pdf {
namespace {

// Given "-", poppler would copy the whole file into memory for each page.
constexpr const char* file_on_standard_input = "/dev/stdin";

std::string printed_by(std::vector<std::string> words, const ir::JudgedFile& file) {
    const io::ProgramCall call{
        .words = std::move(words), .input = file.descriptor, .while_waiting = file.while_waiting};
    io::ProgramOutput output = io::output_of(call);
    if (!output.fault.empty()) {
        throw ir::Error(ir::code::not_verified, fmt::format("{} {}", call.words.front(), output.fault));
    }
    return std::move(output.printed);
}

std::vector<std::string> words_to_draw(const std::string& program, const ir::PageRequest& request) {
    // poppler ignores UserUnit, so it takes a page's own units for points.
    const PageSize page = page_size_for(request.sheet);
    const double pixels_per_unit = request.pixels_per_millimetre * page.points_per_unit / points_per_millimetre;
    const ir::Point margin = (page.size * pixels_per_unit - request.picture * request.pixels_per_millimetre) / 2;
    std::vector<std::string> words{program, "-png", "-singlefile"};
    for (const auto& [flag, value] : {std::pair{"-f", static_cast<double>(request.number)},
                                      {"-l", static_cast<double>(request.number)},
                                      {"-x", std::abs(std::round(margin.x))},
                                      {"-y", std::abs(std::round(margin.y))},
                                      {"-W", request.width},
                                      {"-H", request.height}}) {
        words.insert(words.end(), {flag, fmt::format("{:.0f}", value)});
    }
    words.insert(words.end(), {"-r", fmt::format("{:.9f}", pixels_per_unit * 72), file_on_standard_input});
    return words;
}

// It draws nothing for a gradient or a pattern of extreme proportions.
std::string draw_with_cairo(const ir::JudgedFile& file, const ir::PageRequest& request) {
    std::vector<std::string> words = words_to_draw("pdftocairo", request);
    words.emplace_back("-");
    return printed_by(std::move(words), file);
}

// It snaps thin lines and hatches to the pixels, which changes their tone.
std::string draw_with_splash(const ir::JudgedFile& file, const ir::PageRequest& request) {
    return printed_by(words_to_draw("pdftoppm", request), file);
}

std::vector<std::string> extract_with_poppler(const ir::JudgedFile& file) {
    // Without -raw, a label that overlaps its twin would be left out, and hyphens at the ends of lines too. At
    // the usual resolution, so would all but the first 50,000 small characters of a page.
    std::istringstream text(
        printed_by({"pdftotext", "-raw", "-r", "7200", "-enc", "UTF-8", file_on_standard_input, "-"}, file));
    std::vector<std::string> pages;
    for (std::string page; std::getline(text, page, '\f');) {
        pages.push_back(page);
    }
    return pages;
}

bool is_poppler_installed() {
    return io::is_program_installed("pdftocairo") && io::is_program_installed("pdftoppm") &&
           io::is_program_installed("pdftotext");
}

}  // namespace

const ir::Judge& poppler() {
    static const ir::Judge judge{
        "poppler", "poppler-utils", is_poppler_installed, {draw_with_cairo, draw_with_splash}, extract_with_poppler};
    return judge;
}

}  // namespace metaglot::pdf
