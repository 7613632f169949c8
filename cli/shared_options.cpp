#include "metaglot/cli/shared_options.hpp"

#include <fmt/core.h>

#include <charconv>

namespace metaglot::cli {

po::options_description input_options() {
    po::options_description options("Input and limits");
    options.add_options()("from", po::value<std::string>()->value_name("F"),
                          "the input's format, instead of recognising it by content");
    for (const ir::LimitDescription& limit : ir::limit_descriptions) {
        options.add_options()(std::string(limit.flag).c_str(), po::value<std::string>()->value_name("N"),
                              fmt::format("the most {} ({})", limit.what, ir::Limits{}.*limit.value).c_str());
    }
    return options;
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

Settings settings_from(const Arguments& arguments) {
    Settings settings;
    settings.from = arguments.text("from");
    settings.to = arguments.text("to");
    settings.strict = arguments.has("strict");
    for (const ir::LimitDescription& limit : ir::limit_descriptions) {
        if (const std::string flag(limit.flag); arguments.has(flag)) {
            settings.options.limits.*limit.value = count_of(arguments, flag);
        }
    }
    return settings;
}

}  // namespace metaglot::cli
