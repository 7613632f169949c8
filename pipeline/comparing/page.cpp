#include "metaglot/pipeline/comparing/page.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "metaglot/embedded/diff_style.hpp"
#include "metaglot/formats/registry.hpp"
#include "metaglot/ir/text/markup.hpp"
#include "metaglot/ir/text/unicode.hpp"
#include "metaglot/pipeline/comparing/visible_changes.hpp"
#include "metaglot/pipeline/convert.hpp"
#include "metaglot/pipeline/info.hpp"

namespace metaglot::comparing {
namespace {

constexpr std::string_view overlay_caption =
    R"(<span class="lost">Only in the first</span> <span class="added">Only in the second</span> )"
    R"(<span class="recoloured">Another colour</span>)";

struct ShownFile {
    ShownFile(const std::string& file, Settings settings) : name(ir::escape_markup(ir::guess_utf8(file))) {
        settings.to = formats::Registry().for_previews().name;
        settings.options.tolerance.reset();
        drawings = convert_to_memory(Source::file(file), settings).outputs;
        pictures = inspect(Source::file(file), settings).info.pictures;
    }

    std::string name;                   // In HTML.
    std::vector<std::string> drawings;  // Of each picture, as SVG.
    std::vector<PictureInfo> pictures;
};

// SVG in an `img` element cannot run scripts or follow links, whatever the drawing contains.
std::string image_element(std::string_view type, const std::string& bytes) {
    return fmt::format(R"(<img alt="" src="data:image/{};base64,{}">)", type, ir::base64(bytes));
}

std::string figure(std::string_view caption, const std::string& content) {
    return fmt::format("<figure><figcaption>{}</figcaption><div class=\"sheet\">{}</div></figure>\n", caption, content);
}

std::string markers_for(const ChangedPicture& picture) {
    std::string links;
    for (std::size_t index = 0; index < picture.close_ups.size(); ++index) {
        const ir::Box& place = picture.close_ups[index].place;
        links += fmt::format(R"(<a class="marker" href="#change-{0}-{1}" )"
                             R"(style="left:{2:.2f}%;top:{3:.2f}%;width:{4:.2f}%;height:{5:.2f}%"><b>{1}</b></a>)",
                             picture.number, index + 1, 100 * place.low.x, 100 * place.low.y, 100 * place.size().x,
                             100 * place.size().y);
    }
    return links;
}

class ComparisonPage {
public:
    ComparisonPage(const std::string& first, const std::string& second, const Settings& settings,
                   const Comparison& comparison)
        : first_(first, settings),
          second_(second, settings),
          chosen_(settings.options.picture),
          comparison_(comparison) {
        constexpr std::size_t most_close_ups = 12;
        if (comparison.verdict > Verdict::equivalent) {
            const Subject one{{Source::file(first)}, settings};
            const Subject other{{Source::file(second)}, settings};
            changes_ = find_visible_changes(one, other, comparison.areas, {.most_close_ups = most_close_ups});
        }
        std::stable_partition(changes_.pictures.begin(), changes_.pictures.end(),
                              [](const ChangedPicture& picture) { return picture.visible_places > 0; });
    }

    [[nodiscard]] std::string html() const {
        std::string sections;
        for (const ChangedPicture& picture : changes_.pictures) {
            sections += changed_section(picture);
        }
        const std::size_t shared = std::min(first_.drawings.size(), second_.drawings.size());
        for (std::size_t number = shared + 1; number <= count(); ++number) {
            sections += fmt::format(
                "<section><h2>{} <small>only in {}</small></h2>\n<div class=\"row\">\n{}</div></section>\n",
                heading(number), (number <= first_.drawings.size() ? first_ : second_).name, whole_pictures(number));
        }
        sections += list_of_differences();
        for (std::size_t number = 1; number <= shared; ++number) {
            sections += unchanged_section(number);
        }
        return fmt::format(R"(<!DOCTYPE html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>{0} and {1}: {2}</title>
<style>{3}</style>
<header><div><p>{0} and {1}</p><h1>{2}</h1></div><p>{4}</p></header>
<main>
{5}</main></html>
)",
                           first_.name, second_.name, name_of(comparison_.verdict), embedded::diff_style, summary(),
                           sections);
    }

private:
    [[nodiscard]] std::size_t count() const { return std::max(first_.drawings.size(), second_.drawings.size()); }

    [[nodiscard]] bool was_drawn() const {
        return comparison_.verdict <= Verdict::equivalent || (changes_.first_count > 0 && changes_.second_count > 0);
    }

    [[nodiscard]] std::string summary() const {
        const std::uint64_t differences = comparison_.difference_count;
        const std::string listed = differences == 0 ? ""
                                                    : fmt::format(R"( <a href="#differences">{} difference{}</a>)",
                                                                  differences, differences == 1 ? "" : "s");
        if (!was_drawn()) {
            return "The pictures could not be overlaid." + listed;
        }
        std::size_t changed = count() - std::min(first_.drawings.size(), second_.drawings.size());
        for (const ChangedPicture& picture : changes_.pictures) {
            changed += picture.visible_places > 0 ? 1 : 0;
        }
        if (changed == 0) {
            return "Nothing visible changed." + listed;
        }
        return (count() == 1 ? "The picture changed." : fmt::format("{} of {} pictures changed.", changed, count())) +
               listed;
    }

    [[nodiscard]] std::string heading(std::size_t number) const {
        const std::uint64_t in_file = chosen_.value_or(number);
        const std::vector<PictureInfo>& pictures = (number <= first_.drawings.size() ? first_ : second_).pictures;
        const std::string name = in_file <= pictures.size() ? pictures[in_file - 1].name : "";
        return fmt::format("Picture {}{}{}", in_file, name.empty() ? "" : ": ", ir::escape_markup(name));
    }

    [[nodiscard]] std::string whole_pictures(std::size_t number) const {
        std::string figures;
        for (const ShownFile* file : {&first_, &second_}) {
            if (number <= file->drawings.size()) {
                figures += figure(file->name, image_element("svg+xml", file->drawings[number - 1]));
            }
        }
        return figures;
    }

    [[nodiscard]] std::string changed_section(const ChangedPicture& picture) const {
        std::string html = fmt::format("<section><h2>{}</h2>\n", heading(picture.number));
        std::string overview =
            fmt::format("<h3>The whole picture{}</h3>\n<div class=\"row\">\n{}{}</div>\n",
                        picture.visible_places > picture.close_ups.size()
                            ? fmt::format(" <small>changed in {} places</small>", picture.visible_places)
                            : "",
                        whole_pictures(picture.number),
                        figure(overlay_caption, image_element("png", picture.whole.overlay) + markers_for(picture)));
        for (std::size_t index = 0; index < picture.close_ups.size(); ++index) {
            const CloseUp& close_up = picture.close_ups[index];
            html +=
                fmt::format("<h3 id=\"change-{0}-{1}\">Change {1}{2}</h3>\n<div class=\"row\">\n{3}{4}{5}</div>\n",
                            picture.number, index + 1, close_up.shows_change ? "" : " <small>too fine to see</small>",
                            figure(first_.name, image_element("png", close_up.images.first)),
                            figure(second_.name, image_element("png", close_up.images.second)),
                            figure(overlay_caption, image_element("png", close_up.images.overlay)));
            html += std::exchange(overview, {});  // It follows the first change.
        }
        return html + overview + "</section>\n";
    }

    [[nodiscard]] std::string unchanged_section(std::size_t number) const {
        const auto is_it = [&](const ChangedPicture& picture) { return picture.number == number; };
        if (std::any_of(changes_.pictures.begin(), changes_.pictures.end(), is_it)) {
            return {};
        }
        return fmt::format(
            "<details{}><summary>{} <small>{}</small></summary>\n<div class=\"row\">\n{}</div></details>\n",
            changes_.pictures.empty() && number == 1 ? " open" : "", heading(number),
            was_drawn() ? "nothing visible changed" : "", whole_pictures(number));
    }

    [[nodiscard]] std::string list_of_differences() const {
        if (comparison_.difference_count == 0) {
            return {};
        }
        std::string html =
            fmt::format("<section id=\"differences\"><h2>Differences: {}</h2>\n<ol>\n", comparison_.difference_count);
        for (const Difference& difference : comparison_.differences) {
            html += fmt::format("<li>{}</li>\n", ir::escape_markup(describe(difference)));
        }
        return html + "</ol></section>\n";
    }

    ShownFile first_;
    ShownFile second_;
    std::optional<std::uint64_t> chosen_;  // The only picture that was compared.
    const Comparison& comparison_;
    VisibleChanges changes_;
};

}  // namespace

std::string describe(const Difference& difference) {
    const auto where = [](const std::optional<Place>& place) { return place ? ir::to_string(place->position) : "-"; };
    return fmt::format("{} / {}: {}: {}{}{}", where(difference.first), where(difference.second),
                       difference.first.value_or(difference.second.value_or(Place())).element, difference.description,
                       difference.deviation ? fmt::format(" (by {:.6g})", *difference.deviation) : "",
                       difference.is_unannounced ? " [UNANNOUNCED: a fault in metaglot]" : "");
}

std::string comparison_page(const std::string& first, const std::string& second, const Settings& settings,
                            const Comparison& comparison) {
    return ComparisonPage(first, second, settings, comparison).html();
}

}  // namespace metaglot::comparing
