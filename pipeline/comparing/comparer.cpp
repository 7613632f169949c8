#include "metaglot/pipeline/comparing/comparer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <future>
#include <map>

#include "metaglot/ir/geometry/path_operations.hpp"
#include "metaglot/ir/support/sinks.hpp"
#include "metaglot/pipeline/comparing/elements.hpp"
#include "metaglot/pipeline/comparing/object_comparison.hpp"
#include "metaglot/pipeline/comparing/pieces.hpp"
#include "metaglot/pipeline/comparing/side.hpp"
#include "metaglot/pipeline/comparing/wording.hpp"
#include "metaglot/pipeline/options/edit_options.hpp"
#include "metaglot/pipeline/running/planning.hpp"
#include "metaglot/pipeline/running/run.hpp"

namespace metaglot::comparing {
namespace {

class Comparer {
public:
    Comparer(Document& first, Document& second, const ComparisonOptions& terms, Comparison& result)
        : first_(first),
          second_(second),
          terms_(terms),
          result_(result),
          as_rendered_(terms.was_rendered || first.format().is_presentational || second.format().is_presentational),
          is_one_kind_(!as_rendered_ && first.format().capabilities.dialect == second.format().capabilities.dialect &&
                       first.settings().options.picture == second.settings().options.picture && !terms.was_lowered &&
                       !options::has_edits(first.settings().options)) {}

    Verdict run(ir::Diagnostics& diagnostics) {
        std::vector<Hunk> hunks;
        if (is_one_kind_) {
            hunks = differing_elements();
        }
        const bool is_equivalent = is_one_kind_ && hunks.empty();
        if (!is_equivalent) {
            choose_elements(hunks);
            draw_both();
        }
        first_.report_damage("in the first file", diagnostics);
        second_.report_damage("in the second file", diagnostics);
        if (is_equivalent) {
            return Verdict::equivalent;
        }
        const bool draws_alike = compare_marks();
        const bool has_same_objects = compare_all_objects(draws_alike);
        std::for_each(hunks.begin(), hunks.end(), [this](const Hunk& hunk) { list_elements(hunk); });
        if (!compare_approximations() || !draws_alike || !has_same_objects) {
            return Verdict::different;
        }
        // A binary encoding must declare a character set that clear text can leave unsaid.
        if (is_one_kind_ && is_across_encodings() && result_.unannounced_count == 0 &&
            character_differences_ == result_.difference_count && added_character_declarations_ > 0) {
            result_.differences.clear();
            result_.difference_count = 0;
            return Verdict::equivalent;
        }
        return Verdict::same_picture;
    }

private:
    [[nodiscard]] std::size_t most_listed() const { return first_.document.settings().most_differences; }

    template <typename Work>
    void on_both(Work work) {
        std::future<void> other =
            std::async(terms_.uses_threads ? std::launch::async : std::launch::deferred, [&] { work(second_); });
        work(first_);
        other.get();
    }

    // What is rendered has no coordinates of its own, so the second is then drawn in those of the first.
    void draw_both() {
        const MarkTerms terms{terms_.tolerance, is_one_kind_ ? 1.0 / 65536 : 1.0 / 10000, as_rendered_};
        const auto pages_after = [&](std::size_t pictures) {
            const std::span sheets(first_.drawing->sheets);
            return sheets.subspan(as_rendered_ ? std::min(pictures + 1, sheets.size()) : sheets.size());
        };
        first_.is_revealed = terms_.was_revealed.value_or(as_rendered_);
        second_.is_revealed = as_rendered_ && !terms_.was_revealed.has_value();
        if (as_rendered_) {
            first_.draw(terms);
            second_.draw({terms.tolerance, terms.share, true, &first_.drawing->marks}, pages_after(0));
        } else {
            on_both([&](Side& side) { side.draw(terms); });
        }
        for (const Source& source : terms_.further_pictures) {
            Document document(source, second_.document.settings());
            Side further(document);
            further.draw(terms, pages_after(second_.drawing->sheets.size() - 1));
            second_.append(further);
        }
    }

    [[nodiscard]] bool is_across_encodings() const {
        const ir::Format& first = first_.document.format();
        const ir::Format& second = second_.document.format();
        return !first.family.empty() && first.family == second.family &&
               (first.is_text != second.is_text || (first.is_text && terms_.went_through_binary));
    }

    // Across the encodings of a family, two elements are alike if they give the same bytes under their own precisions,
    // or else if they have the same values, as they do where a precision was widened.
    std::vector<Hunk> differing_elements() {
        const bool across_encodings = is_across_encodings();
        on_both([&](Side& side) { side.hash_elements(across_encodings); });
        std::vector<Hunk> hunks = align_hashes({{0, first_.hashes.size()}, {0, second_.hashes.size()}});
        if (!across_encodings || hunks.empty()) {
            return hunks;
        }
        on_both([](Side& side) { side.hash_elements(false); });
        std::vector<Hunk> finer;
        for (const Hunk& hunk : hunks) {
            const std::vector<Hunk> parts = align_hashes(hunk);
            finer.insert(finer.end(), parts.begin(), parts.end());
        }
        return finer;
    }

    [[nodiscard]] std::vector<Hunk> align_hashes(const Hunk& within) const {
        return align(first_.keys, second_.keys, within, 0, [this](std::size_t one, std::size_t other) {
            return first_.hashes[one] == second_.hashes[other];
        });
    }

    // If only primitives differ, all the others draw alike, and need not be drawn.
    void choose_elements(const std::vector<Hunk>& hunks) {
        bool is_local = is_one_kind_ && !first_.document.settings().options.fit_page;
        for (const Hunk& hunk : hunks) {
            const bool first_is_local = first_.choose(hunk.first, most_listed());
            is_local = second_.choose(hunk.second, most_listed()) && first_is_local && is_local;
        }
        first_.draws_chosen_only = second_.draws_chosen_only = is_local;
    }

    void list_elements(const Hunk& hunk) {
        Span ones = hunk.first;
        Span others = hunk.second;
        while (ones.size() + others.size() > 0) {
            const Side::KeptElement* one = ones.size() > 0 ? first_.element(ones.begin) : nullptr;
            const Side::KeptElement* other = others.size() > 0 ? second_.element(others.begin) : nullptr;
            const bool are_paired =
                ones.size() == others.size() ||
                (one != nullptr && other != nullptr && one->node.origin.element == other->node.origin.element);
            const bool takes_one = are_paired || ones.size() > others.size();
            const bool takes_other = are_paired || !takes_one;
            const bool is_at_hand = (!takes_one || one != nullptr) && (!takes_other || other != nullptr);
            if (is_at_hand) {
                add_elements(takes_one ? one : nullptr, takes_other ? other : nullptr);
            } else {
                ++result_.difference_count;
            }
            ones.begin += takes_one ? 1 : 0;
            others.begin += takes_other ? 1 : 0;
        }
    }

    // The elements that make up an object need no listing if the change to the object has been told.
    [[nodiscard]] bool is_told_of_object(const ir::Node* node,
                                         const std::map<std::uint64_t, std::uint64_t>& headings) const {
        if (node == nullptr) {
            return true;
        }
        if (node->is<ir::GroupAttribute>()) {
            const auto after = headings.upper_bound(node->origin.position.offset);
            return after != headings.begin() && node->origin.position.offset < std::prev(after)->second;
        }
        const bool is_bracket =
            node->is<ir::BeginGroup>() || node->begins(ir::Bracket::group_body) || node->ends(ir::Bracket::group);
        return is_bracket && first_headings_.size() + second_headings_.size() > 0;
    }

    static std::string describe_label_change(const Side::KeptElement* before, const Side::KeptElement* after) {
        const bool are_comparable =
            before == nullptr || after == nullptr || before->node.value.index() == after->node.value.index();
        const std::string old_label = before != nullptr ? before->label : "";
        const std::string new_label = after != nullptr ? after->label : "";
        if (!are_comparable || old_label == new_label) {
            return {};
        }
        return change_of("label", before != nullptr ? in_quotes(old_label) : "",
                         after != nullptr ? in_quotes(new_label) : "");
    }

    void add_elements(const Side::KeptElement* before, const Side::KeptElement* after) {
        const ir::Node* one = before != nullptr ? &before->node : nullptr;
        const ir::Node* other = after != nullptr ? &after->node : nullptr;
        if (is_told_of_object(one, first_headings_) && is_told_of_object(other, second_headings_)) {
            return;
        }
        Difference difference = element_difference(one, other);
        if (std::string words = describe_label_change(before, after); !words.empty()) {
            difference.description = std::move(words);
            difference.deviation.reset();
        }
        name_picture((before != nullptr ? before : after)->picture, difference);
        difference.is_unannounced = terms_.announced && !terms_.announced->cover(one, other);
        if (one == nullptr || other == nullptr) {
            const ir::Node& extra = one != nullptr ? *one : *other;
            const std::uint64_t count = declares_characters(extra) && !extra.is<ir::ElementList>() ? 1 : 0;
            added_character_declarations_ += count;
            character_differences_ += count;
        } else if ((declares_characters(*one) && declares_characters(*other)) ||
                   differ_by_character_escape(*one, *other)) {
            ++character_differences_;
        }
        add(std::move(difference));
    }

    bool compare_all_objects(bool draws_alike) {
        const auto holds_objects = [](const Side& side) {
            return side.document.format().capabilities.has(ir::Feature::groups);
        };
        if (!holds_objects(first_) || !holds_objects(second_) || terms_.has_lost_objects) {
            return true;
        }
        const std::vector<ObjectDifference> changes =
            compare_objects(*first_.drawing, *second_.drawing, {as_rendered_, terms_.link_rewriter}, draws_alike);
        for (const ObjectDifference& change : changes) {
            Difference difference{.description = change.description, .deviation = change.deviation};
            if (change.first != nullptr) {
                difference.first = place_of(change.first->origin);
                first_headings_.emplace(change.first->heading.begin, change.first->heading.end);
            }
            if (change.second != nullptr) {
                difference.second = place_of(change.second->origin);
                second_headings_.emplace(change.second->heading.begin, change.second->heading.end);
            }
            difference.is_unannounced = terms_.announced && !terms_.announced->cover_object(change.first);
            const SeenObject& object = change.first != nullptr ? *change.first : *change.second;
            const ir::Box region = ir::bounds_of(object.given.hotspot);
            add_area(change.first != nullptr ? first_ : second_, object.picture,
                     region.empty() ? object.content : region);
            name_picture(object.picture, difference);
            add(std::move(difference));
        }
        return changes.empty();
    }

    void name_picture(std::size_t picture, Difference& difference) const {
        if (picture > 0 && std::max(first_.drawing->sheets.size(), second_.drawing->sheets.size()) > 2) {
            difference.description.insert(0, fmt::format("picture {}: ", picture));
        }
    }

    [[nodiscard]] double tolerance_for(const Mark& mark) const {
        return first_.drawing->sheets[mark.picture].tolerance;
    }

    bool compare_marks() {
        const MarkList& ones = first_.drawing->marks;
        const MarkList& others = second_.drawing->marks;
        double slack = 0;
        for (const MarkCollector::Sheet& sheet : first_.drawing->sheets) {
            slack = std::max(slack, 2 * sheet.tolerance);
        }
        const std::size_t matched = second_.drawing->matched;
        const Hunk rest{{matched, ones.size()}, {0, others.size()}};
        result_.deviation = std::max(result_.deviation, second_.drawing->deviation);
        if (rest.first.size() + rest.second.size() == 0) {
            return true;
        }
        Mark one;
        Mark other;
        std::vector<Hunk> hunks =
            align(keys_of(ones), keys_of(others), rest, slack, [&](std::size_t first, std::size_t second) {
                ones.unpack(first, one);
                others.unpack(second, other);
                const MarkComparison likeness = likeness_of(one, other, tolerance_for(one), false);
                result_.deviation = std::max(result_.deviation, likeness.difference.empty() ? likeness.distance : 0);
                return likeness.difference.empty();
            });
        std::erase_if(hunks, [&](const Hunk& hunk) {
            return as_rendered_ && !ones.empty() &&
                   draw_alike(ones, others, hunk, tolerance_for(ones[std::min(hunk.first.begin, ones.size() - 1)]));
        });
        std::for_each(hunks.begin(), hunks.end(), [this](const Hunk& hunk) { list_marks(hunk); });
        return hunks.empty();
    }

    static std::vector<double> keys_of(const MarkList& marks) {
        std::vector<double> keys(marks.size());
        Mark mark;
        for (std::size_t index = 0; index < marks.size(); ++index) {
            marks.unpack(index, mark);
            const double key = mark.box.low.x + mark.box.low.y;
            keys[index] = std::isfinite(key) ? key : 0;
        }
        return keys;
    }

    void list_marks(const Hunk& hunk) {
        const MarkRange ones(first_.drawing->marks, hunk.first);
        const MarkRange others(second_.drawing->marks, hunk.second);
        if (ones.size() == others.size()) {
            for (std::size_t index = 0; index < ones.size(); ++index) {
                const Mark mark = ones[index];
                const Mark other = others[index];
                const MarkComparison likeness = likeness_of(mark, other, tolerance_for(mark), true);
                const bool has_moved = std::isnormal(likeness.distance) && likeness.distance > tolerance_for(mark);
                result_.deviation = std::max(result_.deviation, has_moved ? likeness.distance : 0);
                add_drawn(
                    {place_of(mark.origin), place_of(other.origin), describe_change(mark, other, likeness.difference),
                     has_moved ? std::optional(likeness.distance) : std::nullopt, !is_announced(mark)},
                    ones.after(index).first(1), others.after(index).first(1));
            }
            return;
        }
        Difference difference{.description = change_of("", summary_of(ones), summary_of(others))};
        difference.first = ones.empty() ? std::nullopt : std::optional(place_of(ones[0].origin));
        difference.second = others.empty() ? std::nullopt : std::optional(place_of(others[0].origin));
        // What was added may belong to the mark on either side of it.
        const MarkList& all = first_.drawing->marks;
        const std::size_t place = hunk.first.begin;
        const auto is_untold = [this](const Mark& mark) { return !is_announced(mark); };
        difference.is_unannounced =
            terms_.announced &&
            (ones.empty() ? (place == 0 || is_untold(all[place - 1])) && (place == all.size() || is_untold(all[place]))
                          : ones.count_while(is_untold) == ones.size());
        add_drawn(std::move(difference), ones, others);
    }

    static std::string describe_change(const Mark& one, const Mark& other, std::string_view respect) {
        if (one.kind != other.kind) {
            return change_of("", name_of(one), name_of(other));
        }
        if (one.label() != other.label()) {
            return change_of("label", in_quotes(one.label()), in_quotes(other.label()));
        }
        return one.label().empty() ? fmt::format("the {} differs in {}", one.kind, respect)
                                   : fmt::format("label {} differs in {}", in_quotes(one.label()), respect);
    }

    static std::string name_of(const Mark& mark) {
        return mark.label().empty() ? fmt::format("one {}", mark.kind) : "label " + in_quotes(mark.label());
    }

    static std::string summary_of(MarkRange marks) {
        if (marks.empty()) {
            return {};
        }
        return name_of(marks[0]) + (marks.size() > 1 ? fmt::format(" with {} more marks", marks.size() - 1) : "");
    }

    [[nodiscard]] bool is_announced(const Mark& mark) const {
        return !terms_.announced || terms_.announced->cover(mark.origin);
    }

    void add_drawn(Difference difference, MarkRange ones, MarkRange others) {
        const Side& side = ones.empty() ? second_ : first_;
        const std::size_t picture = (ones.empty() ? others : ones)[0].picture;
        ir::Box box;
        for (const MarkRange marks : {ones, others}) {
            for (std::size_t index = 0; index < marks.size(); ++index) {
                box.add(marks[index].box);
            }
        }
        add_area(side, picture, box);
        if (!is_one_kind_) {
            name_picture(picture, difference);
            add(std::move(difference));
        }
    }

    void add_area(const Side& side, std::size_t picture, const ir::Box& box) {
        if (!box.empty() && picture < side.drawing->sheets.size() && result_.areas.size() < most_listed()) {
            const ir::Box& page = side.drawing->sheets[picture].page;
            result_.areas.push_back({picture, {page.low, page.high}, {box.low, box.high}});
        }
    }

    // Where something was left out, or one side could be drawn only roughly and the other exactly, their marks prove
    // nothing.
    bool compare_approximations() {
        bool are_alike = true;
        for (const bool is_first : {true, false}) {
            std::map<std::string, Place> own = (is_first ? first_ : second_).approximations();
            own.merge((is_first ? first_ : second_).omissions());
            const std::map<std::string, Place> other = (is_first ? second_ : first_).approximations();
            for (const auto& [message, place] : own) {
                are_alike = are_alike && other.contains(message);
                if (!other.contains(message) && !is_one_kind_) {
                    add({is_first ? std::optional(place) : std::nullopt, is_first ? std::nullopt : std::optional(place),
                         "only here: " + message});
                }
            }
        }
        return are_alike;
    }

    void add(Difference difference) {
        ++result_.difference_count;
        result_.unannounced_count += difference.is_unannounced ? 1 : 0;
        if (result_.differences.size() < most_listed()) {
            result_.differences.push_back(std::move(difference));
        }
    }

    Side first_;
    Side second_;
    const ComparisonOptions& terms_;
    Comparison& result_;
    bool as_rendered_;
    bool is_one_kind_;
    // Where the headings of the objects that differ begin and end.
    std::map<std::uint64_t, std::uint64_t> first_headings_;
    std::map<std::uint64_t, std::uint64_t> second_headings_;
    std::uint64_t character_differences_ = 0;
    std::uint64_t added_character_declarations_ = 0;
};

// A file beyond a limit is refused even beside its own copy.
void hold_to_limits(Document& document) {
    const passes::Plan plan = plan_for_reading();
    ir::Diagnostics ignored;
    ir::Discard end;
    run_until_settled(document, plan, ignored, [&](Run& run) { run.feed(end); });
}

}  // namespace

void compare_documents(Document& first, Document& second, const ComparisonOptions& terms, Comparison& result,
                       ir::Diagnostics& diagnostics) {
    const bool is_identical =
        (terms.ignores_gzip || first.is_gzipped() == second.is_gzipped()) && first.has_same_bytes(second);
    if (is_identical && !terms.announced) {
        hold_to_limits(first);
    }
    result.verdict = is_identical ? Verdict::identical : Comparer(first, second, terms, result).run(diagnostics);
}

}  // namespace metaglot::comparing
