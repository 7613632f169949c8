#include "metaglot/ir/geometry/transform.hpp"

#include <utility>

#include "metaglot/ir/geometry/outline.hpp"
#include "metaglot/ir/geometry/path_operations.hpp"
#include "metaglot/ir/support/overloaded.hpp"

namespace metaglot::ir {
namespace {

std::shared_ptr<const TextPath> transformed_text_path(const std::shared_ptr<const TextPath>& path,
                                                      const Matrix& matrix) {
    Path line = path ? path->line : Path();
    transform(line, matrix);
    return text_path_along(std::move(line));
}

class GeometryMap {
public:
    GeometryMap(Node& node, const Matrix& matrix) : node_(node), matrix_(matrix) {}

    template <typename Content>
    void operator()(Content& content) const {
        if constexpr (requires { content.points; }) {
            for (Point& point : content.points) {
                move(point);
            }
        }
    }

    void operator()(PolygonSet& set) const {
        for (FlaggedVertex& vertex : set.vertices) {
            move(vertex.point);
        }
    }

    void operator()(Rectangle& rectangle) const {
        if (is_axis_aligned(matrix_)) {
            move(rectangle.corners.first, rectangle.corners.second);
            return;
        }
        const auto [first, second] = rectangle.corners;
        (*this)(node_.value.emplace(Polygon{{first, {second.x, first.y}, second, {first.x, second.y}}}));
    }

    void operator()(Circle& circle) const {
        if (is_similarity(matrix_) && !has_dashed_edge()) {
            circle = {matrix_ * circle.centre, circle.radius * mean_scale(matrix_)};
        } else {
            distort(std::nullopt);
        }
    }

    void operator()(CircularArc& arc) const {
        const bool reversed = arc.reversed != (determinant(matrix_) < 0);
        if (!is_similarity(matrix_) || (reversed && arc.closure != Closure::open && has_dashed_edge())) {
            distort(arc.closure);
            return;
        }
        move(arc.centre);
        turn(arc.start_ray, arc.end_ray);
        arc.radius *= mean_scale(matrix_);
        arc.reversed = reversed && arc.closure == Closure::open;
        if (reversed && arc.closure != Closure::open) {
            std::swap(arc.start_ray, arc.end_ray);  // No format has a closed arc that runs backwards.
        }
    }

    void operator()(ThreePointArc& arc) const {
        // A three-point arc whose ends coincide is a full circle that always runs anticlockwise, so mirroring its
        // points would not reverse it.
        const bool loses_direction = arc.start == arc.end && determinant(matrix_) < 0;
        if ((is_similarity(matrix_) && !loses_direction) || !arc_of(node_)) {
            move(arc.start, arc.middle, arc.end);
        } else {
            distort(arc.closure);
        }
    }

    void operator()(EllipticalArc& arc) const {
        (*this)(arc.ellipse);
        turn(arc.start_ray, arc.end_ray);
    }

    void operator()(HyperbolicArc& arc) const {
        move(arc.centre, arc.transverse_end, arc.conjugate_end);
        turn(arc.start_ray, arc.end_ray);
    }

    void operator()(Ellipse& ellipse) const { move(ellipse.centre, ellipse.first, ellipse.second); }
    void operator()(ParabolicArc& arc) const { move(arc.tangent_crossing, arc.start, arc.end); }
    void operator()(CellArray& array) const { move(array.p, array.q, array.r); }
    void operator()(CompressedImage& image) const { move(image.p, image.q, image.r); }
    void operator()(Instance& instance) const { instance.matrix = matrix_ * instance.matrix; }

    void operator()(Compound& compound) const {
        for (Node& part : compound.parts) {
            transform_geometry(part, matrix_);
        }
    }

    void operator()(Label& label) const {
        const double taller = length(transform_vector(matrix_, unit(label.axes.up)));
        const double wider = length(transform_vector(matrix_, unit(label.axes.base)));
        move(label.position);
        turn(label.axes.up, label.axes.base);
        label.path = transformed_text_path(label.path, matrix_);
        if (label.box) {
            label.box = {label.box->x * wider, label.box->y * taller};
        }
        for (TextPiece& piece : label.pieces) {
            piece.lettering.height *= taller;
        }
    }

    // Hotspots and views are lists of coordinates.
    void operator()(GroupAttribute& attribute) const {
        for (Member& member : attribute.value.members) {
            for (std::size_t x = 0; member.type == DataType::coordinate && x + 1 < member.numbers.size(); x += 2) {
                const Point point = matrix_ * Point{member.numbers[x], member.numbers[x + 1]};
                member.numbers[x] = point.x;
                member.numbers[x + 1] = point.y;
            }
        }
    }

private:
    // Dashes reveal where an outline starts and which way it runs, so both must then be preserved.
    [[nodiscard]] bool has_dashed_edge() const {
        return node_.style && node_.style->edge_visible && is_dashed(node_.style->edge);
    }

    template <typename... Points>
    void move(Points&... points) const {
        ((points = matrix_ * points), ...);
    }

    void turn(Point& first, Point& second) const {
        first = transform_vector(matrix_, first);
        second = transform_vector(matrix_, second);
    }

    void distort(std::optional<Closure> closure) const {
        Arc arc = arc_of(node_).value();
        move(arc.centre);
        turn(arc.u, arc.v);
        node_.value = primitive_for(arc, closure, has_dashed_edge());
    }

    Node& node_;
    const Matrix& matrix_;
};

void scale_lengths(std::vector<double>& lengths, double scale) {
    for (double& item : lengths) {
        item *= scale;
    }
}

void scale_size(Size& size, double scale) {
    size.value *= size.is_nominal ? 1 : scale;
}

Texture transformed_texture(Texture texture, const Matrix& matrix) {
    std::visit(Overloaded{[&](std::vector<HatchLines>& families) {
                              for (HatchLines& lines : families) {
                                  const Point along = transform_vector(matrix, lines.direction);
                                  lines.origin = matrix * lines.origin;
                                  lines.direction = unit(along);
                                  lines.spacing *= std::abs(determinant(matrix)) / length(along);
                                  scale_lengths(lines.dashes, length(along));
                              }
                          },
                          [&](auto& placed) { placed.placement = matrix * placed.placement; }},
               texture);
    return texture;
}

}  // namespace

void transform_geometry(Node& node, const Matrix& matrix) {
    std::visit(GeometryMap(node, matrix), node.value);
}

void Transformer::operator()(Node& node) {
    if (matrix_ == Matrix{}) {
        return;
    }
    if (auto* compound = node.as<Compound>()) {
        std::for_each(compound->parts.begin(), compound->parts.end(), std::ref(*this));
    } else if (auto* label = node.as<Label>(); label != nullptr && label->path) {
        const std::shared_ptr<const TextPath> path = std::exchange(label->path, nullptr);
        transform_geometry(node, matrix_);
        label->path = transformed(path);
    } else {
        transform_geometry(node, matrix_);
    }
    if (node.style) {
        node.style = transformed(node.style);
    }
}

std::shared_ptr<const Style> Transformer::transformed(const std::shared_ptr<const Style>& style) {
    if (style == last_style_) {
        return last_result_;
    }
    auto result = std::make_shared<Style>(*style);
    const double scale = mean_scale(matrix_);
    for (Pen* pen : {&result->line, &result->edge}) {
        scale_size(pen->width, scale);
        scale_lengths(pen->dashes, scale);
    }
    scale_size(result->marker.size, scale);
    if (style->fill.texture) {
        result->fill.texture = std::make_shared<Texture>(transformed_texture(*style->fill.texture, matrix_));
    }
    if (last_style_ && style->clip == last_style_->clip) {
        result->clip = last_result_->clip;
    } else if (style->clip) {
        auto clip = std::make_shared<Clip>(*style->clip);
        for (ClipArea& area : *clip) {
            transform(area.path, matrix_);
        }
        result->clip = std::move(clip);
    }
    last_style_ = style;
    last_result_ = std::move(result);
    return last_result_;
}

std::shared_ptr<const TextPath> Transformer::transformed(const std::shared_ptr<const TextPath>& path) {
    if (std::exchange(last_text_path_, path) != path) {
        last_text_path_result_ = transformed_text_path(path, matrix_);
    }
    return last_text_path_result_;
}

NodeValue primitive_for(const Arc& arc, std::optional<Closure> closure, bool shows_start) {
    const bool is_round = is_similarity(frame({}, arc.u, arc.v));
    const Ellipse ellipse{arc.centre, arc.centre + arc.u, arc.centre + arc.v};
    if (!closure) {
        const bool starts_as_circle = coincide(arc.u, {length(arc.u), 0}) && cross(arc.u, arc.v) > 0;
        return is_round && (starts_as_circle || !shows_start) ? NodeValue(Circle{arc.centre, length(arc.u)})
                                                              : NodeValue(ellipse);
    }
    const Arc at_origin{{}, arc.u, arc.v};
    const Point start = point_on(at_origin, arc.start);
    const Point end = std::abs(arc.sweep) >= full_turn ? start : point_on(at_origin, arc.start + arc.sweep);
    const bool reversed = (arc.sweep < 0) != (cross(arc.u, arc.v) < 0);
    // A closed circular arc cannot run clockwise, and dashes would reveal a reversal, so an elliptical arc is used.
    if (!is_round || (reversed && closure != Closure::open)) {
        return EllipticalArc{
            {arc.centre, ellipse.first, arc.sweep < 0 ? arc.centre - arc.v : ellipse.second}, start, end, *closure};
    }
    return CircularArc{arc.centre, start, end, length(arc.u), *closure, reversed};
}

}  // namespace metaglot::ir
