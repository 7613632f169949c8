#include "metaglot/formats/svg/reading/text/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "metaglot/formats/svg/reading/css/fonts.hpp"
#include "metaglot/formats/svg/reading/shapes.hpp"
#include "metaglot/formats/svg/reading/text/characters.hpp"
#include "metaglot/formats/svg/reading/text/ink.hpp"
#include "metaglot/formats/svg/reading/text/outlines.hpp"
#include "metaglot/formats/svg/reading/text/text_runs.hpp"
#include "metaglot/ir/codes/hidden_content_dropped.hpp"
#include "metaglot/ir/codes/text_approximated.hpp"
#include "metaglot/ir/fonts/metrics.hpp"
#include "metaglot/ir/fonts/text_layout.hpp"
#include "metaglot/ir/geometry/dashing.hpp"
#include "metaglot/ir/geometry/path_operations.hpp"
#include "metaglot/ir/text/bidi.hpp"
#include "metaglot/ir/text/unicode.hpp"

namespace metaglot::svg::reading {
namespace {

double spacing_of(const Length& length, const Properties& properties) {
    return length.value * (length.unit >= Unit::em ? properties.font_size : 1);
}

class TextSetter {
public:
    TextSetter(Scene& scene, const Element& text, const TextContent& content)
        : scene_(scene), text_(text), content_(content) {
        make_runs();
        std::for_each(content_.spans.rbegin(), content_.spans.rend(), [this](const auto& span) { fit_length(span); });
        for (auto first = runs_.begin(); first != runs_.end();) {
            const auto last = std::find_if(first + 1, runs_.end(),
                                           [](const TextRun& run) { return starts_chunk(*run.first, run.first[-1]); });
            set_chunk({first, last});
            first = last;
        }
    }

    std::vector<PlacedLabel> labels;  // In user space, and without colours.

private:
    void make_runs() {
        const Character* previous = nullptr;
        for (const Character& character : content_.characters) {
            const Properties& properties = character.span->state.properties;
            ir::Point shift = character.shift;
            if (previous != nullptr && previous->code == U' ') {
                shift.x += spacing_of(properties.word_spacing, properties);
            }
            // Letter spacing would tear joined letters apart (CSS Text 3, clause 7.2.1).
            const double spacing =
                ir::is_cursive(character.code) ? 0 : spacing_of(properties.letter_spacing, properties);
            if (previous == nullptr || character.span != previous->span ||
                (spacing != runs_.back().spacing && !ir::is_combining_mark(character.code)) ||
                starts_chunk(character, *previous) || shift != ir::Point{} || character.degrees != 0 ||
                previous->degrees != 0) {
                runs_.push_back({&character, {}, font_for(properties), spacing, shift});
            }
            runs_.back().codes += character.code;
            previous = &character;
        }
    }

    // Applies `textLength`. As in browsers, it includes the spacing after the last character.
    void fit_length(const TextSpan& span) {
        const std::optional<double> wanted = scene_.length(*span.element, Name::text_length, Axis::x, span.state);
        if (!(wanted > 0) || span.begin == span.end) {
            return;
        }
        const auto run_at = [&](std::size_t index) {
            const Character* character = content_.characters.data() + index;
            return std::partition_point(runs_.begin(), runs_.end(),
                                        [&](const auto& run) { return run.first < character; });
        };
        const std::span<TextRun> runs(run_at(span.begin), run_at(span.end));
        const double natural = std::accumulate(runs.begin(), runs.end(), 0.0,
                                               [](double sum, const TextRun& run) { return sum + run.advance(); });
        if (!(natural > 0) || std::abs(*wanted / natural - 1) < 1e-6) {
            return;
        }
        for (TextRun& run : runs) {
            if ((*span.element)[Name::length_adjust] == "spacingAndGlyphs") {
                run.expansion *= *wanted / natural;
                run.spacing *= *wanted / natural;
            } else if (span.end - span.begin > 1) {
                run.spacing += (*wanted - natural) / static_cast<double>(span.end - span.begin - 1);
            }
        }
    }

    // A chunk is anchored as a whole.
    void set_chunk(std::span<const TextRun> logical_runs) {
        const TextRun& first = logical_runs.front();
        pen_ = {first.first->x.value_or(pen_.x), first.first->y.value_or(pen_.y)};
        std::vector<TextRun> runs = in_visual_order(logical_runs);
        if (runs.empty()) {
            return;
        }
        for (TextRun& run : runs) {
            run.position = pen_ + run.shift;
            pen_ = run.position + ir::Point{run.advance(), 0};
        }
        const Properties& properties = first.properties();
        const double anchor = properties.is_right_to_left ? 1 - properties.anchor : properties.anchor;
        const double width = pen_.x - runs.front().position.x;
        if (first.span().path != nullptr) {
            set_on_path(runs, anchor * width);
        } else if (runs_on(runs)) {
            PlacedLabel& placed = add_label(runs, anchor * (runs.back().spacing));
            using enum ir::HorizontalAlignment;
            placed.label.alignment.horizontal = anchor == 0 ? normal : (anchor < 1 ? centre : right);
        } else {
            for (TextRun& run : runs) {
                add_label({&run, 1}, anchor * width);
            }
            if (!std::all_of(runs.begin(), runs.end(), [](const TextRun& run) { return ir::is_standard(run.font); })) {
                scene_.report(ir::code::text_approximated, text_,
                              "its parts were placed by the standard fonts' metrics");
            }
        }
    }

    // Whether the runs can be the pieces of one label.
    static bool runs_on(std::span<const TextRun> runs) {
        const TextRun& first = runs.front();
        return first.first->degrees == 0 && std::all_of(runs.begin() + 1, runs.end(), [&](const TextRun& run) {
                   const Properties& one = first.properties();
                   const Properties& other = run.properties();
                   return run.shift == ir::Point{} && run.first->degrees == 0 && run.drop() == first.drop() &&
                          run.span().state.opacity == first.span().state.opacity &&
                          other.is_visible == one.is_visible && other.fill_opacity == one.fill_opacity &&
                          other.fill.kind == one.fill.kind && other.fill.colour.alpha == one.fill.colour.alpha;
               });
    }

    PlacedLabel& add_label(std::span<const TextRun> runs, double lead) {
        const TextRun& first = runs.front();
        const ir::Matrix turn = rotation(first.first->degrees * ir::pi / 180);
        PlacedLabel& placed =
            labels.emplace_back(PlacedLabel{{.position = first.position + ir::Point{-lead, first.drop()},
                                             .axes = {-ir::y_axis_of(turn), ir::x_axis_of(turn)}},
                                            &first.span()});
        for (const TextRun& run : runs) {
            const double height = run.properties().font_size * ir::cap_height(run.font);
            if (!(height > 0)) {
                continue;
            }
            ir::TextPiece piece{ir::utf8_of(run.codes),
                                {run.font, {}, height, run.expansion, run.spacing / height, ir::TextPrecision::stroke}};
            for (std::size_t score = 0; score < run.properties().scores.size(); ++score) {
                if (run.properties().scores.at(score)) {
                    piece.lettering.scores.push_back(static_cast<ir::Integer>(score) + 1);
                }
            }
            placed.label.pieces.push_back(std::move(piece));
            placed.spans_of_pieces.push_back(&run.span());
        }
        return placed;
    }

    void set_on_path(std::span<const TextRun> runs, double lead) {
        const TextSpan& span = runs.front().span();
        const Element* shape = scene_.follow(span.path->address(), *span.path);
        ir::Path outline;
        if (shape != nullptr && is_shape(shape->tag)) {
            const State state = scene_.enter(*shape, {.viewport = span.state.viewport});
            outline = outline_of(scene_, *shape, state);
            ir::transform(outline, state.to_page);
        }
        ir::Chain rest;
        if (!outline.empty()) {
            const double tolerance = scene_.canvas.tolerance() / ir::mean_scale(span.state.to_page);
            const ir::Chain chain = ir::chain_of(ir::Flattener(tolerance)(outline.front()));
            const Length offset = scene_.attribute(*span.path, Name::start_offset, parse_length).value_or(Length{});
            const double start = offset.unit == Unit::share ? offset.value * ir::length_along(chain)
                                                            : span.state.resolve(offset, Axis::x);
            rest = ir::split_chain(chain, std::max(start + runs.front().shift.x - lead, 0.0)).second;
        }
        if (rest.empty()) {
            scene_.report(ir::code::hidden_content_dropped, *span.path, "a text that lies on no path was left out");
            return;
        }
        scene_.report(ir::code::text_approximated, *span.path,
                      "the text runs along its path from its start, without the shifts of single characters");
        ir::Label& label = add_label(runs, 0).label;
        label.position = rest.front();
        label.path_mode = ir::TextPathMode::tangential;
        label.path = ir::text_path_along({{std::move(rest)}});
    }

    Scene& scene_;
    const Element& text_;
    const TextContent& content_;
    std::vector<TextRun> runs_;
    ir::Point pen_;
};

}  // namespace

void draw_characters(Scene& scene, const Element& text, const State& state, const TextContent& content) {
    paint_labels(scene, text, state, TextSetter(scene, text, content).labels);
}

void draw_text(Scene& scene, const Element& text, const State& state) {
    TextContent content;
    collect_characters(scene, text, state, content);
    draw_characters(scene, text, state, content);
}

ir::Box text_box(Scene& scene, const Element& text, const State& state) {
    TextContent content;
    collect_characters(scene, text, state, content);
    const TextSetter setter(scene, text, content);
    ir::Box box;
    for (const PlacedLabel& placed : setter.labels) {
        box.add(ir::lay_out(placed.label).bounds());
    }
    return box;
}

ir::Path text_outline(Scene& scene, const Element& text, const State& state) {
    TextContent content;
    collect_characters(scene, text, state, content);
    const TextSetter setter(scene, text, content);
    ir::Path whole;
    for (const PlacedLabel& placed : setter.labels) {
        for (const ir::Path& piece : outlines_of(scene, placed.label, text)) {
            whole.insert(whole.end(), piece.begin(), piece.end());
        }
    }
    return whole;
}

}  // namespace metaglot::svg::reading
