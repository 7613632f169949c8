#include "metaglot/cli/shared_options.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <sstream>
#include <thread>

#include "metaglot/cli/rendering_options.hpp"
#include "metaglot/ir/support/limits.hpp"
#include "metaglot/ir/text/unicode.hpp"
#include "metaglot/pipeline/acceptance.hpp"
#include "metaglot/pipeline/palette_file.hpp"

namespace metaglot::cli {

namespace {

std::array<double, 3> eye_named(std::string name) {
    const std::map<std::string, std::array<double, 3>> views{
        {"front", {0, 0, 1}}, {"top", {0, 1, 0}}, {"side", {1, 0, 0}}, {"iso", {1, 1, 1}}};
    if (views.contains(name)) {
        return views.at(name);
    }
    std::replace(name.begin(), name.end(), ',', ' ');
    std::istringstream numbers(name);
    std::array<double, 3> eye{};
    std::string rest;
    if (!(numbers >> eye[0] >> eye[1] >> eye[2]) || numbers >> rest || eye == std::array<double, 3>{}) {
        throw po::error("--view takes front, top, side, iso, perspective, sheet, or a direction such as 1,2,3");
    }
    return eye;
}

double eye_distance_in(const std::string& text) {
    std::istringstream number(text);
    double distance = 0;
    std::string rest;
    if (!(number >> distance) || number >> rest || distance <= 1) {
        throw po::error("--view takes a distance above 1 after '@', in radii of the model, as in iso@3");
    }
    return distance;
}

void read_view(const std::string& given, ir::Options& options) {
    if (given == "sheet") {
        options.view_sheet = true;
        return;
    }
    const std::string view = given == "perspective" ? "iso@3" : given;
    const std::size_t at = view.find('@');
    options.eye = eye_named(view.substr(0, at));
    if (at != std::string::npos) {
        options.eye_distance = eye_distance_in(view.substr(at + 1));
    }
}

}  // namespace

po::options_description input_options() {
    po::options_description options("Input and limits");
    options.add_options()("from", po::value<std::string>()->value_name("F"),
                          "the input's format, instead of recognising it by content");
    options.add_options()("input-charset", po::value<std::string>()->value_name("NAME"),
                          "the character set of the input's text, instead of a guess");
    for (const ir::LimitDescription& limit : ir::limit_descriptions) {
        options.add_options()(std::string(limit.flag).c_str(), po::value<std::string>()->value_name("N"),
                              fmt::format("the most {} ({})", limit.what, ir::Limits{}.*limit.value).c_str());
    }
    return options;
}

void declare_drawing_options(po::options_description& options) {
    auto add = options.add_options();
    add("flatten", "expand every instance and apply every transformation");
    add("picture", po::value<std::string>()->value_name("N"), "take only picture N, counting from 1");
    add("tolerance", po::value<double>()->value_name("T"),
        "how far an approximated curve may stray, in the picture's units (1/20000 of the page)");
    add("fit-page", "make the page the bounding box of what is drawn");
    declare_profile_option(options);
    declare_font_options(options);
    declare_size_options(options);
    declare_source_options(options);
}

void declare_profile_option(po::options_description& options) {
    options.add_options()("profile", po::value<std::string>()->value_name("P"),
                          "CGM: write the profile basic, webcgm, s1000d or nitf");
}

void declare_source_options(po::options_description& options) {
    auto add = options.add_options();
    add("library", po::value<std::string>()->value_name("DIR"), "PIC: look for global segments in the files under DIR");
    add("view", po::value<std::string>()->value_name("V"),
        "PHIGS: front, top, side, iso, or the eye's direction X,Y,Z; V@D for a perspective from D radii away; "
        "perspective (iso@3); or sheet, for four views on a page");
    add("root", po::value<std::vector<ir::Integer>>()->value_name("ID"), "PHIGS: draw this structure; may be repeated");
    add("palette", po::value<std::string>()->value_name("FILE"), "PHIGS: the colour table, a line 'INDEX R G B' each");
}

void declare_accept_option(po::options_description& options) {
    options.add_options()("accept", po::value<std::vector<std::string>>()->value_name("CODE[:ELEMENT]"),
                          "let this loss through, though it is still reported; may be repeated");
}

OverwriteGuard guard_for(const Arguments& arguments, const std::vector<std::string>& inputs) {
    OverwriteGuard guard(arguments.settings);
    for (const std::string& input : inputs) {
        guard.add_input(input);
    }
    guard.add_input(arguments.text("palette"));
    guard.add_input(arguments.text("files-from"));
    for (const auto& [name, file] : arguments.settings.options.fonts) {
        guard.add_input(file);
    }
    return guard;
}

std::uint64_t count_of(const Arguments& arguments, const std::string& option) {
    const std::string text = arguments.text(option);
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    const std::string_view suffix(end, text.data() + text.size());
    const std::size_t power = suffix.empty() ? 0 : std::string_view(" KMGT").find(suffix);
    if (error != std::errc() || suffix.size() > 1 || power == std::string_view::npos ||
        value > UINT64_MAX >> (10 * power)) {
        throw po::error(fmt::format("--{} takes a whole number, not '{}'", option, text));
    }
    return value << (10 * power);
}

std::size_t core_count(const Arguments& arguments, const std::string& option) {
    constexpr std::uint64_t most = 1024;
    if (!arguments.has(option)) {
        return std::clamp<std::size_t>(std::thread::hardware_concurrency(), 1, most);
    }
    const std::uint64_t count = count_of(arguments, option);
    if (count == 0 || count > most) {
        throw po::error(fmt::format("--{} takes a number from 1 to {}", option, most));
    }
    return count;
}

Settings settings_from(const Arguments& arguments) {
    Settings settings;
    settings.from = arguments.text("from");
    settings.to = arguments.text("to");
    settings.strict = arguments.has("strict");
    settings.force = arguments.has("force");
    if (arguments.has("accept")) {
        const auto& losses = arguments.options["accept"].as<std::vector<std::string>>();
        std::transform(losses.begin(), losses.end(), std::back_inserter(settings.accepted), parse_accepted_loss);
    }
    if (arguments.has("all")) {
        settings.most_differences = SIZE_MAX;
    }
    ir::Options& options = settings.options;
    options.flatten = arguments.has("flatten");
    options.input_charset = arguments.text("input-charset");
    if (!options.input_charset.empty() && !ir::Recoder(options.input_charset, "UTF-8").usable()) {
        throw po::error(fmt::format("'{}' is not a character set that iconv knows", options.input_charset));
    }
    options.profile = ir::lower_case(arguments.text("profile"));
    options.fit_page = arguments.has("fit-page");
    options.library = arguments.text("library");
    if (arguments.has("view")) {
        read_view(arguments.text("view"), options);
    }
    if (arguments.has("root")) {
        options.roots = arguments.options["root"].as<std::vector<ir::Integer>>();
    }
    if (arguments.has("palette")) {
        options.palette = read_palette(arguments.text("palette"));
    }
    read_rendering_options(arguments, options);
    if (arguments.has("picture")) {
        options.picture = count_of(arguments, "picture");
    }
    if (arguments.has("tolerance")) {
        options.tolerance = arguments.options["tolerance"].as<double>();
    }
    if (options.picture == 0U || !(options.tolerance.value_or(0) >= 0)) {
        throw po::error("--picture counts from 1, and --tolerance cannot be negative");
    }
    for (const ir::LimitDescription& limit : ir::limit_descriptions) {
        if (const std::string flag(limit.flag); arguments.has(flag)) {
            settings.options.limits.*limit.value = count_of(arguments, flag);
        }
    }
    return settings;
}

}  // namespace metaglot::cli
