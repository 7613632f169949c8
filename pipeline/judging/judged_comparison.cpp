#include "metaglot/pipeline/judging/judged_comparison.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "metaglot/ir/codes/not_verified.hpp"
#include "metaglot/ir/images/bitmap.hpp"
#include "metaglot/ir/text/unicode.hpp"
#include "metaglot/pipeline/judging/blemishes.hpp"
#include "metaglot/pipeline/judging/expected_pages.hpp"
#include "metaglot/pipeline/judging/missing_labels.hpp"
#include "metaglot/pipeline/running/run.hpp"
#include "metaglot/pipeline/running/translate.hpp"

namespace metaglot::judging {
namespace {

std::string counted(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

ir::Bitmap pixels_of_page(const std::string& png) {
    std::optional<ir::Bitmap> bitmap = ir::bitmap_of(png);
    if (!bitmap) {
        throw ir::Error(ir::code::not_verified, "the drawing of a page is no sound image");
    }
    return *std::move(bitmap);
}

class PageComparer {
public:
    PageComparer(const ir::Judge& judge, const Settings& settings) : judge_(judge), settings_(settings) {
        result_.verdict = Verdict::same_picture;
    }

    void compare_pixels(const ExpectedPage& page, const ir::JudgedFile& file) {
        const ir::Bitmap drawn = pixels_of_page(page.png);
        std::vector<Blemish> blemishes;
        for (const auto& render : judge_.renderers) {
            const ir::Bitmap shown = pixels_of_page(render(file, page.request));
            if (std::max(drawn.width - shown.width, drawn.height - shown.height) > 1) {
                add(page, page.origin, ir::Box::around(page.extent), "is too small");
                return;
            }
            std::vector<Blemish> found = find_blemishes(drawn, shown, page.paper);
            blemishes = blemishes.empty() ? std::move(found) : confirmed_by(std::move(blemishes), found);
            if (blemishes.empty()) {
                return;
            }
        }
        for (const Blemish& blemish : blemishes) {
            const ir::Box area = blemish.area.transformed(page.from_pixels());
            const ir::Box corner = blemish.area.transformed(
                ir::scaling(1 / page.request.pixels_per_millimetre, 1 / page.request.pixels_per_millimetre));
            const bool is_announced = std::any_of(page.changed_areas.begin(), page.changed_areas.end(),
                                                  [&](const ir::Box& changed) { return changed.overlaps(area); });
            add(page, page.origin, area,
                fmt::format("looks different in {}, over {:.1f} x {:.1f} mm, {:.1f} mm from the picture's left edge "
                            "and {:.1f} mm from its top",
                            judge_.name, corner.size().x, corner.size().y, corner.low.x, corner.low.y),
                is_announced);
        }
    }

    void compare_text(const ExpectedPage& page, std::string_view extracted) {
        constexpr std::size_t longest_quotation = 80;
        const std::size_t most = std::max<std::size_t>(settings_.most_differences, 1);
        for (const ExpectedLabel* label : missing_labels(page.labels, extracted, most)) {
            add(page, label->origin, label->area,
                fmt::format("has no text \"{}\" that {} can extract", ir::utf8_prefix(label->text, longest_quotation),
                            judge_.name));
        }
    }

    // `fault` continues a sentence that starts with the page.
    void add(const ExpectedPage& page, const ir::Origin& origin, const ir::Box& area, std::string_view fault,
             bool is_announced = false) {
        result_.verdict = Verdict::different;
        result_.status = Status::found;
        ++result_.difference_count;
        result_.unannounced_count += is_announced ? 0 : 1;
        if (result_.differences.size() < settings_.most_differences) {
            const Place place{std::string(origin.element), origin.position};
            Difference& difference = result_.differences.emplace_back();
            difference.first = place;
            difference.description = fmt::format("page {} {}", page.request.number, fault);
            difference.is_unannounced = !is_announced;
            result_.areas.push_back({page.request.number, page.extent, {area.low, area.high}});
        }
    }

    Comparison take_result() { return std::move(result_); }

private:
    const ir::Judge& judge_;
    const Settings& settings_;
    Comparison result_;
};

}  // namespace

Comparison compare_by_judge(Document& source, const io::File& output, const ir::Diagnostics& conversion) {
    const Settings& settings = source.settings();
    const ir::Judge& judge = *source.registry().named(settings.to).judge;
    const ir::JudgedFile file{output.descriptor(), [&] { settings.report_progress(0); }};
    const std::vector<ExpectedPage> pages = expected_pages(source, conversion);
    const std::vector<std::string> texts = judge.extract_text(file);
    if (texts.size() != pages.size()) {
        throw ir::Error(ir::code::not_verified,
                        fmt::format("{} finds {} for {}", judge.name, counted(texts.size(), "page"),
                                    counted(pages.size(), "picture")));
    }
    PageComparer comparer(judge, settings);
    std::size_t labels = 0;
    for (const ExpectedPage& page : pages) {
        comparer.compare_pixels(page, file);
        comparer.compare_text(page, texts[page.request.number - 1]);
        labels += page.labels.size();
    }
    Comparison result = comparer.take_result();
    result.compared = fmt::format("{} as {} draws {}, and the text of {}", counted(pages.size(), "page"), judge.name,
                                  pages.size() == 1 ? "it" : "them", counted(labels, "label"));
    return result;
}

Comparison verify_by_judge(const Source& source, Settings settings) {
    settings.strict = false;
    settings.options.tolerance.reset();
    Comparison result;
    const Outcome outcome = guarded([&](ir::Diagnostics& diagnostics) {
        Document document(source, settings);
        if (const ir::Judge& judge = *document.registry().named(settings.to).judge; !judge.is_installed()) {
            throw ir::Error(ir::code::not_verified,
                            fmt::format("{} is verified with {}; install {}", settings.to, judge.name, judge.package));
        }
        diagnostics.locate_losses();
        io::File output = io::File::scratch();
        output.write(translate_to_memory(document, diagnostics).at(0));
        result = compare_by_judge(document, output, diagnostics);
        return result.status;
    });
    static_cast<Outcome&>(result) = outcome;
    return result;
}

}  // namespace metaglot::judging
