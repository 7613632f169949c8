#include "metaglot/passes/lower/pages/ink_meter.hpp"

#include <fmt/format.h>

#include <array>
#include <vector>

#include "metaglot/ir/dialects/state.hpp"
#include "metaglot/ir/dialects/vocabulary.hpp"
#include "metaglot/ir/fonts/bounds.hpp"
#include "metaglot/ir/geometry/clips.hpp"
#include "metaglot/ir/geometry/line_styles.hpp"
#include "metaglot/ir/geometry/outline.hpp"
#include "metaglot/ir/geometry/page_measures.hpp"
#include "metaglot/ir/rasters/runs.hpp"
#include "metaglot/passes/lower/pages/contrast.hpp"

namespace metaglot::passes {
namespace {

// In the order of `Obstacle`.
constexpr std::array obstacle_phrases{"lies outside the page",
                                      "is clipped away",
                                      "has the background's colour",
                                      "is painted over in the background's colour",
                                      "is covered by an edge that is wider than the page",
                                      "is in an invisible group",
                                      "is wholly transparent",
                                      "has no size or no visible interior or edge"};

// A drawing is a speck if it spans less than this share of the page. The producer may never have chosen CGM's default
// page. With y running down, that is what NITF gives every overlay, whatever the size of its image.
double speck_share_of(const ir::Rect& extent) {
    constexpr double usual = 0.03;
    constexpr double of_default_page = 0.1;
    constexpr double of_overlay = 0.5;
    static const ir::Rect whole = ir::State{}.extent;
    if (extent == ir::Rect{{whole.first.x, whole.second.y}, {whole.second.x, whole.first.y}}) {
        return of_overlay;
    }
    return extent == whole ? of_default_page : usual;
}

bool is_opaque_raster(const ir::Node& node) {
    const auto* array = node.as<ir::CellArray>();
    return array != nullptr && !ir::has_colour(array->cells, [](const ir::Cell& cell) { return cell[3] == 0; });
}

void clip_ink(const ir::ClipArea& area, const ir::Box& bounds, Ink& ink) {
    if (!area.is_shield) {
        ink.keep_within(bounds, Obstacle::clipped);
    } else if (!ink.bounds.empty() && ir::coverage_of(area.path, bounds, true, ink.bounds) == ir::Coverage::hidden) {
        ink = {.obstacles = {Obstacle::clipped}};
    }
}

}  // namespace

void Ink::add(const Ink& other) {
    bounds.add(other.bounds);
    contrasting.add(other.contrasting);
    amount += other.amount;
    blending.add(other.blending);
    lost_detail.add(other.lost_detail);
    obstacles.insert(other.obstacles.begin(), other.obstacles.end());
}

Ink Ink::transformed(const ir::Matrix& matrix) const {
    return {bounds.transformed(matrix),   contrasting.transformed(matrix), amount * ir::mean_scale(matrix),
            blending.transformed(matrix), lost_detail.transformed(matrix), obstacles};
}

void Ink::keep_within(const ir::Box& box, Obstacle obstacle) {
    if (!bounds.empty() && !box.contains(bounds)) {
        obstacles.insert(obstacle);
    }
    for (ir::Box* part : {&bounds, &contrasting.box, &blending.box, &lost_detail}) {
        *part = box.overlaps(*part) ? ir::intersection(*part, box) : ir::Box();
    }
}

void InkMeter::take(const ir::Node& node) {
    if (!node.style) {
        follow(node);
    } else if (edge_covers_page(node)) {
        start_again(Obstacle::covered_by_edge);
    } else if (erases_page(node)) {
        start_again(on_page_.bounds.empty() ? Obstacle::background_colour : Obstacle::painted_over);
    } else if (!shows_enough_ || open_segment_ != nullptr) {
        measure(node);
    }
}

void InkMeter::follow(const ir::Node& node) {
    if (const auto* page = node.as<ir::Page>()) {
        *this = {};
        page_ = *page;
        page_box_ = ir::Box::around(page->extent);
        nominal_ = ir::nominal_width(*page);
    } else if (const auto* segment = node.as<ir::BeginSegment>()) {
        open_segment_ = &segments_[segment->id];
        segment_scale_ = segment->scale;
    } else if (node.ends(ir::Bracket::segment)) {
        open_segment_ = nullptr;
        segment_scale_ = 1;
    } else {
        visibility_.follow(node);
    }
}

void InkMeter::start_again(Obstacle obstacle) {
    everywhere_ = on_page_ = {.obstacles = {obstacle}};
    shows_enough_ = false;
    is_covered_ = true;
}

bool InkMeter::hides_what_is_below(const ir::Style& style) const {
    return style.opacity == 1 && !style.clip && visibility_.is_on() && open_segment_ == nullptr &&
           page_.fit == ir::PageFit::given;
}

bool InkMeter::edge_covers_page(const ir::Node& node) const {
    const ir::Style& style = *node.style;
    return style.edge_visible && ir::absolute_width(style.edge.width, nominal_) > 3 * page_box_.longer_side() &&
           !ir::is_dashed(style.edge) && ir::role_of(node) == ir::Role::area && ir::has_plain_edges(node) &&
           hides_what_is_below(style) && page_box_.contains(ir::bounds_of(node));
}

bool InkMeter::erases_page(const ir::Node& node) const {
    const ir::Style& style = *node.style;
    const auto* polygon = node.as<ir::Polygon>();
    if (style.fill.style != ir::InteriorStyle::solid || style.fill.colour != page_.background ||
        !(node.is<ir::Rectangle>() || (polygon != nullptr && polygon->points.size() <= 5))) {
        return false;
    }
    ir::Flattener unused(1);
    const std::optional<ir::Box> box = ir::rectangle_of(ir::path_of(node, unused));
    return box && box->contains(page_box_) && !style.edge_visible && hides_what_is_below(style);
}

void InkMeter::measure(const ir::Node& node) {
    Ink ink = open_segment_ != nullptr || visibility_.is_on() ? ink_of(node) : Ink{.obstacles = {Obstacle::hidden}};
    const std::vector<ir::Box>& areas = clip_bounds_.of(node.style->clip);
    for (std::size_t area = 0; area < areas.size(); ++area) {
        clip_ink((*node.style->clip)[area], areas[area], ink);
    }
    if (open_segment_ != nullptr) {
        open_segment_->add(ink);
        return;
    }
    everywhere_.add(ink);
    if (page_.fit == ir::PageFit::given) {
        ink.keep_within(page_box_, Obstacle::off_page);
    }
    on_page_.add(ink);
    shows_enough_ = !is_too_little(on_page_.bounds);
}

Ink InkMeter::ink_of(const ir::Node& node) {
    if (const auto* instance = node.as<ir::Instance>()) {
        return segments_[instance->segment].transformed(instance->matrix);
    }
    if (node.style->opacity == 0) {
        return {.obstacles = {Obstacle::transparent}};
    }
    const Contrast contrast = contrast_of(node, page_);
    if (contrast == Contrast::no_ink) {
        return {.obstacles = {Obstacle::no_ink}};
    }
    const ir::Box bounds = ir::bounds_of(node);
    if (contrast == Contrast::background_colour) {
        return {.blending = is_opaque_raster(node) ? Footprint() : footprint_of(node, bounds),
                .lost_detail = ir::role_of(node) == ir::Role::area || node.is<ir::CellArray>() ? ir::Box() : bounds,
                .obstacles = {Obstacle::background_colour}};
    }
    const ir::Box stroked = bounds.grown(ir::absolute_width(stroke_size_of(node), nominal_ / segment_scale_) / 2);
    return {stroked, footprint_of(node, bounds), stroked.empty() ? 0 : stroked.longer_side()};
}

bool InkMeter::is_too_little(const ir::Box& shown) const {
    return shown.empty() || (page_.fit == ir::PageFit::given &&
                             shown.longer_side() < speck_share_of(page_.extent) * ir::compact_side(page_box_));
}

bool InkMeter::is_blank_or_speck() const {
    return !shows_enough_ && !(on_page_.bounds.empty() && on_page_.obstacles.empty());
}

std::string InkMeter::description() const {
    std::vector<std::string_view> phrases;
    phrases.reserve(on_page_.obstacles.size());
    for (const Obstacle obstacle : on_page_.obstacles) {
        phrases.emplace_back(obstacle_phrases.at(static_cast<std::size_t>(obstacle)));
    }
    const std::string reasons = fmt::format("{}", fmt::join(phrases, ", or "));
    if (on_page_.bounds.empty()) {
        return "blank: all that it draws " + reasons;
    }
    return fmt::format("as a speck: what shows spans {:.2g}% of the page{}{}",
                       100 * on_page_.bounds.longer_side() / page_box_.longer_side(),
                       reasons.empty() ? "" : ", and the rest ", reasons);
}

}  // namespace metaglot::passes
