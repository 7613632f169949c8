// The canonical form in which drawings are compared.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "metaglot/ir/cells.hpp"
#include "metaglot/ir/geometry/geometry.hpp"
#include "metaglot/ir/origin.hpp"
#include "metaglot/ir/style.hpp"

namespace metaglot::comparing {

using Chains = std::vector<std::vector<ir::Point>>;

/// One area of a clip, which many marks share.
struct ClipOutline {
    ir::ClipArea area;
    Chains chains = {};
    ir::Box bounds = {};
    std::uint64_t hash = 0;
    /// That of the last outline which was found to be like this one, within the one tolerance of its page.
    mutable std::optional<std::uint64_t> alike_hash = {};
};

/// Where the periods of a hatch or a pattern lie.
struct Lattice {
    ir::Matrix frame;  ///< Takes the unit square to any one period.
    ir::Box seen;
    bool varies_along_x = true;
    bool varies_along_y = true;
};

/// A page, one stroked line, one filled area, a run of text, a raster, or something that cannot be drawn.
struct Mark {
    std::string_view kind;
    ir::Origin origin;
    std::size_t picture = 0;
    Chains chains = {};  ///< Compared as sets of points, whatever their vertices.
    std::vector<std::shared_ptr<const ClipOutline>> clip = {};  ///< Likewise; only areas that cut the mark.
    std::vector<double> lengths = {};                           ///< Widths and positions, in the units of the page.
    std::vector<double> levels = {};                            ///< Colours and opacity, from 0 to 1.
    std::string details = {};                                   ///< What must agree exactly.
    ir::Box box = {};
    double millimetres_per_unit = 0;  ///< Of a page.
    std::shared_ptr<const Lattice> lattice = {};
    std::shared_ptr<const ir::Cells> cells = {};  ///< Of a raster that a writer may have cut into pieces.

    /// What a mark of the kind "text" says; empty for any other.
    [[nodiscard]] std::string_view label() const {
        return kind == "text" ? std::string_view(details).substr(0, details.find('\0')) : "";
    }
    void add_colour(const ir::Rgb& colour) {
        for (const double level : {colour.red, colour.green, colour.blue}) {
            levels.push_back(level);
        }
    }
    void add_frame(const ir::Matrix& frame) {
        lengths.insert(lengths.end(), {frame.a, frame.b, frame.c, frame.d, frame.e, frame.f});
    }
};

struct MarkComparison {
    std::string_view difference;  ///< What differs first, such as "colour"; empty if nothing does.
    double distance = 0;
};

/// If the marks are not alike, the distance is measured only if `measure` is set, and then at a sample of the points.
MarkComparison likeness_of(const Mark& first, const Mark& second, double tolerance, bool measure);

bool have_same_colours(const Mark& first, const Mark& second);
bool are_alike(const ClipOutline& first, const ClipOutline& second, double tolerance);

/// Whether all of the first lines lie within the tolerance of the second. `but_for_cuts` leaves out the segments that
/// run along an axis.
bool lies_on(const Chains& first, const Chains& second, double tolerance, bool but_for_cuts);

}  // namespace metaglot::comparing
