// Finds out whether a picture shows on its page, and if not, why.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>

#include "metaglot/passes/lower/pages/footprint.hpp"
#include "metaglot/passes/lower/pages/group_visibility.hpp"
#include "metaglot/passes/support/clip_bounds.hpp"

namespace metaglot::passes {

/// Why a primitive does not show.
enum class Obstacle : std::uint8_t {
    off_page,
    clipped,
    background_colour,
    painted_over,
    covered_by_edge,
    hidden,
    transparent,
    no_ink
};

/// What primitives leave after clipping, on a page without bounds.
struct Ink {
    ir::Box bounds;         ///< Of what differs from the background, with its strokes.
    Footprint contrasting;  ///< Of the same.
    double amount = 0;      ///< The sum of the longer sides of those primitives.
    Footprint blending;     ///< Of what another background would bring out.
    ir::Box lost_detail;    ///< Of the lines, markers and texts among that.
    std::set<Obstacle> obstacles;

    void add(const Ink& other);
    [[nodiscard]] Ink transformed(const ir::Matrix& matrix) const;
    /// Notes the obstacle if the box cuts what shows.
    void keep_within(const ir::Box& box, Obstacle obstacle);
};

/// Goes by bounding boxes, so it may miss a blank picture, but never takes a visible one for blank. Once enough of a
/// picture is known to show, the rest is not measured. A page that is still to be fitted counts as having no bounds.
class InkMeter {
public:
    /// Takes each node of a styled stream. The other functions are about the last picture that was begun.
    void take(const ir::Node& node);

    [[nodiscard]] const ir::Page& page() const { return page_; }
    /// Complete only if the picture is blank or a speck.
    [[nodiscard]] const Ink& everywhere() const { return everywhere_; }
    [[nodiscard]] const Ink& on_page() const { return on_page_; }

    /// A picture without primitives is neither.
    [[nodiscard]] bool is_blank_or_speck() const;
    /// Whether ink with these bounds is too little for the page.
    [[nodiscard]] bool is_too_little(const ir::Box& shown) const;
    /// Whether a primitive hides all of the background.
    [[nodiscard]] bool is_covered() const { return is_covered_; }
    /// Says how the picture looks and why, as in "blank: all that it draws is clipped away".
    [[nodiscard]] std::string description() const;

private:
    void follow(const ir::Node& node);
    void measure(const ir::Node& node);
    void start_again(Obstacle obstacle);
    [[nodiscard]] Ink ink_of(const ir::Node& node);
    [[nodiscard]] bool hides_what_is_below(const ir::Style& style) const;
    [[nodiscard]] bool edge_covers_page(const ir::Node& node) const;
    [[nodiscard]] bool erases_page(const ir::Node& node) const;

    ir::Page page_;
    ir::Box page_box_;
    double nominal_ = 0;
    GroupVisibility visibility_;
    ClipBounds clip_bounds_;
    std::map<ir::Integer, Ink> segments_;
    Ink* open_segment_ = nullptr;
    double segment_scale_ = 1;
    Ink everywhere_;
    Ink on_page_;
    bool shows_enough_ = false;
    bool is_covered_ = false;
};

}  // namespace metaglot::passes
