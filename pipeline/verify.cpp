// A round trip in memory, and what it changed.
#include <algorithm>
#include <deque>
#include <iterator>

#include "metaglot/ir/codes/usage.hpp"
#include "metaglot/ir/support/page_options.hpp"
#include "metaglot/pipeline/compare.hpp"
#include "metaglot/pipeline/comparing/sources.hpp"
#include "metaglot/pipeline/judging/judged_comparison.hpp"
#include "metaglot/pipeline/running/acceptance.hpp"
#include "metaglot/pipeline/running/run.hpp"
#include "metaglot/pipeline/running/translate.hpp"

namespace metaglot {
namespace {

constexpr std::string_view way_back = "on the way back, ";

// One conversion, there or back.
struct ConversionStep {
    explicit ConversionStep(Settings chosen) : settings(std::move(chosen)) {}

    Settings settings;
    bool is_lowered = false;
    bool is_to_binary = false;
    bool is_rendered = false;
    ir::Diagnostics diagnostics;
    std::vector<std::string> outputs;  // Several, if the format holds one picture in each file.

    void travel(const Source& input) {
        Document document(input, settings);
        is_lowered = comparing::is_lowered(document);
        diagnostics.locate_losses();
        is_rendered = document.registry().named(settings.to).is_presentational;
        is_to_binary = !document.registry().named(settings.to).is_text;
        outputs = translate_to_memory(document, diagnostics);
    }
};

using Files = std::vector<std::string_view>;

class RoundTrip {
public:
    explicit RoundTrip(const Settings& settings) : tolerance_(settings.options.tolerance), there_(settings) {
        there_.settings.strict = false;
        there_.settings.options.tolerance.reset();
    }

    void travel(const Source& source) {
        Document document(source, there_.settings);
        std::string& via = there_.settings.to;
        if (via.empty() && !there_.settings.options.profile.empty()) {
            via = document.registry().with_profiles().name;
        }
        via = via.empty() ? document.registry().other_encoding_of(document.format()).name : via;
        if (!document.registry().named(via).read) {
            throw ir::Error(ir::code::usage, via + " cannot be read, so nothing comes back from it");
        }
        // A pipe can be read only once. A file is read in its place, where the images that it refers to are.
        std::error_code ignored;
        const bool is_pipe = !source.in_memory() && !std::filesystem::is_regular_file(document.file(), ignored);
        piped_bytes_ = is_pipe ? document.raw_bytes() : "";
        original_ = is_pipe ? Source::memory(piped_bytes_) : source;
        there_.travel(original_);

        Settings back = comparing::for_result(there_.settings, there_.is_lowered);
        back.options.others[ir::keep_page_option().name] = true;
        // A format that is only read comes back in another encoding of the same elements.
        const ir::Format& home = document.format();
        back.to = home.make_writer ? home.name : document.registry().other_encoding_of(home).name;
        for (const std::string& file : there_.outputs) {
            back_.emplace_back(back).travel(Source::memory(file));
        }
    }

    [[nodiscard]] std::vector<ir::Diagnostic> diagnostics() const {
        std::vector<ir::Diagnostic> told = there_.diagnostics.entries();
        for (const ConversionStep& step : back_) {
            for (ir::Diagnostic diagnostic : step.diagnostics.entries()) {
                if (diagnostic.kind != ir::Kind::note && diagnostic.kind != ir::Kind::repaired) {
                    diagnostic.message.insert(0, way_back);
                    told.push_back(std::move(diagnostic));
                }
            }
        }
        return told;
    }

    [[nodiscard]] Comparison compare() const {
        Files returned;
        comparing::ReportedLosses announced(there_.diagnostics);
        for (const ConversionStep& step : back_) {
            returned.insert(returned.end(), step.outputs.begin(), step.outputs.end());
            announced.add_return_trip(step.diagnostics);
        }
        if (std::ranges::none_of(back_, [](const ConversionStep& step) { return step.diagnostics.has_loss(); })) {
            return read_back(there_, original_, returned, std::move(announced));
        }
        // A loss on the way back has its place in the file between, so each step must answer for itself.
        Comparison whole = read_back(there_, original_, returned, std::nullopt);
        add_unannounced(whole, account_for(there_, original_), "on the way there, ");
        for (std::size_t file = 0; file < back_.size(); ++file) {
            add_unannounced(whole, account_for(back_[file], Source::memory(there_.outputs[file])), way_back);
        }
        return whole;
    }

private:
    // Compares the input of a step with files that came from it.
    [[nodiscard]] Comparison read_back(const ConversionStep& step, const Source& input, const Files& files,
                                       std::optional<comparing::ReportedLosses> announced) const {
        comparing::ComparisonOptions terms{.tolerance = tolerance_,
                                           .was_lowered = step.is_lowered,
                                           .announced = std::move(announced),
                                           .went_through_binary = step.is_to_binary,
                                           .was_rendered = step.is_rendered};
        std::transform(files.begin() + 1, files.end(), std::back_inserter(terms.further_pictures), Source::memory);
        return comparing::read_back(input, Source::memory(files.front()), step.settings, std::move(terms));
    }

    [[nodiscard]] Comparison account_for(const ConversionStep& step, const Source& input) const {
        return read_back(step, input, {step.outputs.begin(), step.outputs.end()},
                         comparing::ReportedLosses(step.diagnostics));
    }

    static void add_unannounced(Comparison& whole, Comparison step, std::string_view when) {
        for (Difference& difference : step.differences) {
            if (difference.is_unannounced) {
                difference.description.insert(0, when);
                whole.differences.push_back(std::move(difference));
            }
        }
        whole.difference_count += step.unannounced_count;
        whole.unannounced_count += step.unannounced_count;
        if (step.status == Status::failed) {
            static_cast<Outcome&>(whole) = std::move(step);
        } else if (whole.unannounced_count > 0) {
            whole.status = std::max(whole.status, Status::found);
        }
    }

    std::optional<double> tolerance_;
    std::string piped_bytes_;
    Source original_ = Source::memory({});
    ConversionStep there_;
    std::deque<ConversionStep> back_;  // One for each file that `there_` wrote.
};

Comparison verify_round_trip(const Source& source, const Settings& settings) {
    RoundTrip trip(settings);
    const Outcome travelled = guarded([&](ir::Diagnostics& /*diagnostics*/) {
        trip.travel(source);
        return Status::done;
    });
    Comparison result = travelled.status == Status::failed ? Comparison{travelled} : trip.compare();
    std::vector<ir::Diagnostic> told = trip.diagnostics();
    if (result.status == Status::failed) {
        told.push_back(result.diagnostics.back());
    } else if (std::any_of(told.begin(), told.end(), [](const auto& each) { return each.kind == ir::Kind::damaged; })) {
        result.status = Status::found;
    }
    result.diagnostics = std::move(told);
    return result;
}

bool is_route_judged(const Settings& settings) {
    const formats::Registry registry(settings.extra_formats);
    return std::any_of(registry.all().begin(), registry.all().end(),
                       [&](const ir::Format& format) { return format.name == settings.to && format.judge != nullptr; });
}

}  // namespace

Comparison verify(const Source& source, const Settings& settings) {
    Comparison result =
        is_route_judged(settings) ? judging::verify_by_judge(source, settings) : verify_round_trip(source, settings);
    apply_acceptance(result, settings);
    return result;
}

}  // namespace metaglot
