// Polygon clipping, with Clipper. All paths must be flattened.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "metaglot/ir/style.hpp"

namespace metaglot::ir {

enum class Keep : std::uint8_t { inside, outside };

Path clip_area(const Path& area, const Path& window, Keep keep = Keep::inside);

/// The area that a pen of this width covers along the line. The pen's dashes do not count.
Path stroke_outline(const Subpath& line, const Pen& pen, double width, double tolerance);
/// The same as areas that overlap, for opaque paint. Their time grows only in proportion to the line.
std::vector<Path> overlapping_stroke_outlines(const Subpath& line, const Pen& pen, double width, double tolerance);

/// What any of the areas covers.
Path unite(const std::vector<Path>& areas);

/// Whether the edges may cross so often that Clipper would take minutes over them.
bool is_tangled(const Path& loops);

/// Loops that cover by the even-odd rule what these cover by the non-zero winding rule. Returns nothing if these do.
std::optional<Path> merge_overlapping(const Path& loops);

}  // namespace metaglot::ir
