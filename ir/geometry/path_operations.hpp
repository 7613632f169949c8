// Building, measuring and flattening paths.
#pragma once

#include <memory>

#include "metaglot/ir/geometry/geometry.hpp"
#include "metaglot/ir/path.hpp"

namespace metaglot::ir {

Point point_on(const Arc& arc, double angle);

/// The same curve, with `u` the major radius and `v` the minor one, 90 degrees anticlockwise from `u`.
Arc on_principal_axes(const Arc& arc);

/// Appends the arc, with a straight edge to its start unless the subpath is empty or already ends there.
void add_arc(Subpath& subpath, const Arc& arc);
void add_cubic(Subpath& subpath, Point first, Point second, Point end);
/// Appends `next`, with a straight edge across any gap.
void join(Subpath& subpath, const Subpath& next);

/// Whether two points are equal within rounding error.
bool coincide(Point first, Point second);

/// Whether two vectors are parallel to the precision of a file, or one has no length.
bool are_in_line(Point first, Point second);

Subpath polygon_of(const Box& box);
void transform(Path& path, const Matrix& matrix);
Box bounds_of(const Path& path);
bool has_bends(const Path& path);
std::size_t vertex_count(const Path& path);

/// Whether all points of the boundary, which must not be empty, are collinear.
bool has_no_area(const Path& boundary);
/// Whether the line has no length, and so is drawn as a dot of its width.
bool is_dot(const Subpath& subpath);

/// The area of the polygon through the points; negative if it runs clockwise.
double signed_area(const std::vector<Point>& loop);

/// The anticlockwise angle from `start` to `end`. Equal angles give a full turn.
double sweep_between(double start, double end);

/// The same subpath, with each arc replaced by cubic curves that stay within the tolerance.
Subpath with_cubics_only(const Subpath& subpath, double tolerance);

/// Gives each line of no length this length along x. Renderers draw no square caps on a line without a direction.
Path with_lengthened_dots(Path path, double length);

/// Flattens curves to chords within a tolerance, and records the largest error.
class Flattener {
public:
    explicit Flattener(double tolerance) : tolerance_(tolerance) {}

    Subpath operator()(const Subpath& subpath);
    Path operator()(const Path& path);

    [[nodiscard]] double tolerance() const { return tolerance_; }
    /// The largest error so far. It exceeds the tolerance only if a curve hits the cap on the number of chords.
    [[nodiscard]] double deviation() const { return deviation_; }
    void record_deviation(double distance) { deviation_ = std::max(deviation_, distance); }

    /// The number of equal steps that meets the tolerance, for a curve whose error is `error_of_one` / steps^2.
    Integer steps_for(double error_of_one, Integer fewest = 1);

private:
    double tolerance_;
    double deviation_ = 0;
};

/// The points of a flattened subpath. If it is closed, the first point is repeated at the end.
std::vector<Point> chain_of(const Subpath& flat);

/// Null if the line is empty.
std::shared_ptr<const TextPath> text_path_along(Path line);

/// Whether the point is inside a flattened path, by the even-odd rule.
bool encloses(const Path& flat, Point point);

}  // namespace metaglot::ir
