#include "metaglot/pipeline/judging/expected_pages.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "metaglot/ir/fonts/bounds.hpp"
#include "metaglot/ir/fonts/typeface.hpp"
#include "metaglot/ir/geometry/path_operations.hpp"
#include "metaglot/ir/geometry/sheet.hpp"
#include "metaglot/ir/support/bytes.hpp"
#include "metaglot/ir/support/page_options.hpp"
#include "metaglot/ir/text/unicode.hpp"
#include "metaglot/pipeline/running/planning.hpp"
#include "metaglot/pipeline/running/run.hpp"

namespace metaglot::judging {
namespace {

// A page of any shape gets about as many pixels, so that a strip is not squeezed into a few.
ir::PageRequest request_for(std::size_t number, const ir::Box& view, const ir::Sheet& sheet) {
    constexpr double usual_pixels = 2e6;
    constexpr double longest_side = 30'000;
    const ir::Point size = view.size() * sheet.millimetres_per_unit;
    const double wanted = std::min(std::sqrt(usual_pixels / size.x / size.y), longest_side / std::max(size.x, size.y));
    const auto pixels = [&](double length) { return static_cast<int>(std::max(std::round(length * wanted), 1.0)); };
    const double resolution = std::min(pixels(size.x) / size.x, pixels(size.y) / size.y);
    return {number, sheet.size, size, resolution, pixels(size.x), pixels(size.y)};
}

ir::Box area_of(const ir::GlyphRun& run) {
    return ir::Box::around({{0, 0}, {run.width, 1}}).transformed(run.placement);
}

// Text that has no such glyph becomes outlines, and the conversion says so.
bool has_embeddable_glyph(const ir::GlyphRun& run) {
    const std::vector<ir::Glyph> glyphs = run.font.typeface->shape(ir::code_points(run.text)).glyphs;
    return std::any_of(glyphs.begin(), glyphs.end(), [](const ir::Glyph& glyph) {
        return glyph.face != nullptr && glyph.index != 0 && glyph.face->program() != ir::FontProgram::none;
    });
}

// Stands before the back end that draws, sets the size of each of its images, and notes what goes into them.
class PageRecorder final : public ir::Sink {
public:
    PageRecorder(const ir::Format& format, const ir::Context& context, const ir::Diagnostics& conversion)
        : options_(context.options),
          context_{.options = options_,
                   .diagnostics = context.diagnostics,
                   .forecasts = context.forecasts,
                   .source = context.source,
                   .target = context.target},
          writer_(format.make_writer(output_, context_)),
          lossy_offsets_(conversion.loss_offsets().begin(), conversion.loss_offsets().end()) {}

    void put(ir::Node& node) override {
        if (auto* page = node.as<ir::Page>()) {
            start_page(*page, node.origin);
        } else if (const auto* run = node.as<ir::GlyphRun>()) {
            record_label(*run, node.origin);
        } else if (lossy_offsets_.contains(node.origin.position.offset)) {
            record_loss(node);
        }
        // A judge draws no line thinner than a pixel. Where many lie close, that changes the tone of a whole area.
        if (auto* shape = node.as<ir::Shape>(); shape != nullptr && shape->stroke) {
            shape->stroke->width.value = std::max(shape->stroke->width.value, pixel_);
        }
        writer_->put(node);
    }

    void finish() override { writer_->finish(); }

    std::vector<ExpectedPage> take_pages() {
        output_.flush();
        for (std::size_t index = 0; index < pages_.size(); ++index) {
            pages_[index].png = std::move(images_.files().at(index));
        }
        for (const std::uint64_t shared_loss : context_.diagnostics.loss_offsets()) {
            lossy_offsets_.erase(shared_loss);
        }
        for (const auto& [place, area] : lossy_areas_) {
            if (lossy_offsets_.contains(place.second)) {
                pages_.at(place.first).changed_areas.push_back(area);
            }
        }
        return std::move(pages_);
    }

private:
    void start_page(ir::Page& page, const ir::Origin& origin) {
        if (!pages_.empty()) {
            output_.next_file();
        }
        page.background_kind = ir::BackgroundKind::stated;  // Paper is never transparent.
        const ir::PageRequest request =
            request_for(pages_.size() + 1, ir::Box::around(page.extent), ir::sheet_for(page, origin, context_));
        options_.width = static_cast<std::uint64_t>(request.width);
        options_.others[ir::height_option().name] = static_cast<std::uint64_t>(request.height);
        pixel_ = ir::Box::around(page.extent).size().x / request.width;
        ExpectedPage& expected = pages_.emplace_back();
        expected.origin = origin;
        expected.extent = page.extent;
        expected.paper = page.background;
        expected.request = request;
    }

    void record_label(const ir::GlyphRun& run, const ir::Origin& origin) {
        ExpectedPage& page = pages_.back();
        const ir::Box baseline = ir::Box::around({{0, 0}, {run.width, 0}}).transformed(run.placement);
        if (ir::Box::around(page.extent).contains(baseline) && has_embeddable_glyph(run)) {
            const ExpectedLabel label{run.text, origin, area_of(run)};
            page.labels.push_back(label);
        }
    }

    void record_loss(const ir::Node& node) {
        const auto* shape = node.as<ir::Shape>();
        if (shape != nullptr || node.is<ir::CellArray>()) {
            const double width = shape != nullptr && shape->stroke ? shape->stroke->width.value : 0;
            const ir::Box bounds = shape != nullptr ? ir::bounds_of(shape->path) : ir::bounds_of(node);
            lossy_areas_[{pages_.size() - 1, node.origin.position.offset}].add(bounds.grown(width));
        }
    }

    ir::Options options_;
    ir::Context context_;
    ir::MemorySink images_;
    ir::Output output_{images_};
    std::unique_ptr<ir::Sink> writer_;
    std::vector<ExpectedPage> pages_;
    double pixel_ = 0;  // In the units of the current page.
    std::set<std::uint64_t> lossy_offsets_;
    std::map<std::pair<std::size_t, std::uint64_t>, ir::Box> lossy_areas_;  // By page and offset.
};

}  // namespace

ir::Matrix ExpectedPage::from_pixels() const {
    const ir::Box view = ir::Box::around(extent);
    const double pixel = view.size().x / (request.picture.x * request.pixels_per_millimetre);
    return ir::translation({view.low.x, view.high.y}) * ir::scaling(pixel, -pixel);
}

std::vector<ExpectedPage> expected_pages(Document& source, const ir::Diagnostics& conversion) {
    const ir::Format& image_format = *source.registry().with_extension(".png");
    const passes::Plan plan = plan_for(source, image_format.target_capabilities());
    std::vector<ExpectedPage> pages;
    ir::Diagnostics of_drawing;
    of_drawing.locate_losses();
    run_until_settled(source, plan, of_drawing, [&](Run& run) {
        PageRecorder recorder(image_format, run.context, conversion);
        run.feed(recorder);
        pages = recorder.take_pages();
    });
    return pages;
}

}  // namespace metaglot::judging
