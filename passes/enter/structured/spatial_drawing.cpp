// What each spatial primitive draws.
#include <algorithm>

#include "metaglot/ir/codes/colour_approximated.hpp"
#include "metaglot/ir/codes/curve_approximated.hpp"
#include "metaglot/ir/codes/default_substituted.hpp"
#include "metaglot/ir/codes/surface_approximated.hpp"
#include "metaglot/ir/codes/value_dropped.hpp"
#include "metaglot/ir/colour/colours.hpp"
#include "metaglot/ir/geometry/spatial_lists.hpp"
#include "metaglot/ir/options.hpp"
#include "metaglot/ir/support/limits.hpp"
#include "metaglot/passes/enter/structured/scene.hpp"
#include "metaglot/passes/spatial/nurbs.hpp"
#include "metaglot/passes/spatial/tessellation.hpp"

namespace metaglot::passes {
namespace {

constexpr std::string_view unusable_colours = "colours of an unknown type or form were left out";

class SpatialDrawing {
public:
    SpatialDrawing(const ir::SpatialPrimitive& primitive, const ir::Origin& origin, Scene& scene)
        : primitive_(primitive), origin_(origin), scene_(scene) {}

    void draw() {
        check(!has_unknown_colours(primitive_), unusable_colours);
        std::visit([this](const auto& shape) { this->draw(shape); }, primitive_.shape);
    }

private:
    void check(bool is_sound, std::string_view message) {
        if (!is_sound) {
            scene_.context().diagnostics.report(ir::code::value_dropped, origin_, message);
        }
    }

    void substitute(std::string_view message) {
        scene_.context().diagnostics.report(ir::code::default_substituted, origin_, message);
    }

    void draw_planar(ir::NodeValue value, const Matrix4& plane = {}) {
        ir::Node node(std::move(value), origin_);
        scene_.draw_planar(node, plane);
    }

    // Areas, meshes and strips.
    template <typename Faceted>
    void draw(const Faceted& /*shape*/) {
        for_each_facet(primitive_, [this](Facet facet) { scene_.draw_facet(std::move(facet), origin_); });
        check(ir::lists_agree(primitive_), "the lists do not agree; only the faces that they define were drawn");
    }

    void draw(const ir::Polyline3& line) { scene_.draw_line(to_contour(line.points), origin_); }
    void draw(const ir::Markers3& markers) { scene_.draw_markers(markers.points, origin_); }

    void draw(const ir::LineSet& set) {
        for (const ir::VertexList& line : set.lines) {
            scene_.draw_line(to_contour(line, primitive_.layout.colour_type), origin_);
        }
    }

    void draw(const ir::Text3& text) {
        draw_planar(ir::Text{.text = text.text},
                    Matrix4::upright_plane(text.plane.origin, text.plane.first, text.plane.second));
    }

    void draw(const ir::AnnotationText& annotation) {
        scene_.draw_annotation(annotation.reference, annotation.offset, annotation.text, origin_);
    }

    // In space, a conic is drawn around the origin of its own plane.
    void draw(const ir::Conic3& conic) {
        if (primitive_.is_planar) {
            draw_planar(ir::planar_primitive(conic));
            return;
        }
        ir::Conic3 centred = conic;
        if (const auto* ellipse = std::get_if<ir::Ellipse3>(&conic.curve)) {
            centred.curve = ir::Circle3{.radius = 1};
            draw_planar(ir::planar_primitive(centred),
                        Matrix4::plane(ellipse->centre, ellipse->first, ellipse->second));
            return;
        }
        const auto& circle = std::get<ir::Circle3>(conic.curve);
        if (const Point3 normal = cross(circle.first, circle.second); dot(normal, normal) == 0) {
            substitute("the vectors span no plane; the circle was drawn parallel to the plane z = 0");
        }
        centred.curve = ir::Circle3{.radius = circle.radius};
        draw_planar(ir::planar_primitive(centred), Matrix4::upright_plane(circle.centre, circle.first, circle.second));
    }

    void draw(const ir::NurbCurve& given) {
        const ir::Spline3& curve = given.spline;
        const bool is_valid = ir::is_valid(curve);
        check(is_valid, "the knots do not suit the points, or the order is above 64; the curve was left out");
        if (!is_valid) {
            return;
        }
        if (!has_valid_limits(curve)) {
            substitute("the limits are out of order or outside the knots; only the part within both was drawn");
        }
        if (std::any_of(curve.control.points.begin(), curve.control.points.end(),
                        [](const ir::WeightedPoint& point) { return point.weight == 0; })) {
            substitute("a control point has the weight 0; the curve may be drawn wrongly near it");
        }
        const std::optional<double> steps = scene_.model.curve_steps;
        if (!scene_.model.is_clipped() && !given.colours && !steps) {
            scene_.draw_curve(curve, origin_);
            return;
        }
        if (steps && !scene_.budget().admit(*steps * static_cast<double>(curve.control.points.size()), origin_)) {
            return;
        }
        const Contour vertices = sampled(curve, given.colours, steps);
        check(!given.colours || vertices.empty() || vertices.front().colour, unusable_colours);
        scene_.draw_line(vertices, origin_);
        scene_.context().diagnostics.report(ir::code::curve_approximated, origin_,
                                            steps ? "a curve was drawn with the stated number of chords"
                                                  : "a clipped or coloured curve was drawn with chords");
    }

    void draw(const ir::NurbSurface& surface) {
        check(!surface.colours || SurfaceColours::of(surface), unusable_colours);
        check(surface.data.empty(), "data surfaces were left out");
        if (ir::is_valid(surface)) {
            draw_surface(surface);
        } else if (ir::is_valid(surface.basis, surface.control.points.size())) {
            draw_surface(with_mended_trimming(surface));
        } else {
            check(false, "the knots do not suit the points, or an order is above 64; the surface was left out");
        }
    }

    ir::NurbSurface with_mended_trimming(ir::NurbSurface surface) {
        const auto mend = [this](ir::TrimCurve& curve) {
            if (ir::is_valid(curve.spline)) {
                return true;
            }
            const bool is_mended = fit_knot_count(curve.spline);
            if (is_mended) {
                substitute("a trimming curve has the wrong number of knots; they were cut or filled up at the end");
            }
            check(is_mended, "the knots of a trimming curve do not suit its points; its loop was left out");
            return is_mended;
        };
        std::vector<ir::TrimLoop> loops;
        for (ir::TrimLoop& loop : surface.trim_loops) {
            if (std::all_of(loop.begin(), loop.end(), mend)) {
                loops.push_back(std::move(loop));
            }
        }
        surface.trim_loops = std::move(loops);
        return surface;
    }

    void draw_surface(const ir::NurbSurface& surface) {
        const Model& model = scene_.model;
        const double tolerance = given_tolerance();
        const Fineness fineness = tolerance > 0 ? Fineness{Fineness::Rule::deviation, tolerance, tolerance}
                                                : model.surface_fineness.scaled(model.page_scale());
        const Tessellation tessellation(surface, model.composite(), fineness,
                                        [&](const ir::TrimCurve& curve) { return fineness_of(curve, fineness); });
        if (!scene_.budget().admit(tessellation.node_count(), origin_)) {
            return;
        }
        scene_.context().diagnostics.report(ir::code::surface_approximated, origin_,
                                            "a surface was drawn as flat faces",
                                            {.deviation = tessellation.deviation()});
        const auto is_smooth = [](const Finish& finish) { return finish.is_lit() && finish.shading != Shading::none; };
        tessellation.for_each_facet(is_smooth(model.front) || is_smooth(model.back),
                                    [this](Facet facet) { scene_.draw_facet(std::move(facet), origin_); });
        draw_edges(tessellation, LineUse::outline);
        if (model.surface_curves) {
            draw_curves(*model.surface_curves, surface.basis, tessellation);
        }
        draw_edges(tessellation, LineUse::edge);
    }

    // No faces could meet a tolerance of 0, so that counts as none.
    [[nodiscard]] double given_tolerance() const { return scene_.context().options.tolerance.value_or(0); }

    // The curve's own criteria count, unless --tolerance is given.
    Fineness fineness_of(const ir::TrimCurve& curve, const Fineness& of_surface) {
        const std::optional<Fineness> own = Fineness::from(curve.approximation);
        if (given_tolerance() > 0) {
            return of_surface;
        }
        if (!own) {
            substitute("the criteria of a trimming curve are unknown or need a workstation; the surface's were used");
        } else if (own->rule != Fineness::Rule::by_size) {
            return own->scaled(scene_.model.page_scale());
        }
        // A count of steps for the surface says nothing about a curve on it.
        return of_surface.rule == Fineness::Rule::steps ? Fineness() : of_surface;
    }

    // Draws the parts of the surface's boundary that have this use. An edge takes the place of a hollow outline.
    void draw_edges(const Tessellation& tessellation, LineUse use) {
        const ir::Style& style = *scene_.painter().style();
        const bool has_edges = style.edge_visible;
        if (use == LineUse::edge ? !has_edges : style.fill.style != ir::InteriorStyle::hollow) {
            return;
        }
        tessellation.for_each_edge([&](const Loop& line, bool is_flagged) {
            if ((has_edges && is_flagged) == (use == LineUse::edge)) {
                scene_.draw_line(to_contour(line), origin_, use);
            }
        });
    }

    void draw_curves(const IsoparametricCurves& curves, const ir::SurfaceBasis& basis,
                     const Tessellation& tessellation) {
        if (scene_.budget().admit(curves.count(basis) * tessellation.most_crossings(), origin_)) {
            tessellation.for_each_line(curves.lines(basis),
                                       [&](const Loop& line) { scene_.draw_line(to_contour(line), origin_); });
        }
    }

    void draw(const ir::CellArray3& array) {
        ir::Cells cells{array.columns, array.rows, ir::ColourForm::direct3, 8};
        const std::uint64_t claimed = ir::saturating_product(cells.columns, cells.rows);
        ir::enforce(scene_.context().limits(), ir::Limit::cells, claimed, origin_);
        std::uint64_t usable = 0;
        for (const std::vector<ir::ColourValue>& row : array.cells) {
            for (const ir::ColourValue& value : row) {
                const std::optional<ir::Colour> colour = ir::colour_in(array.colour_type.value_or(0), value);
                append_cell(colour.value_or(ir::Colour()), cells);
                usable += colour ? 1U : 0U;
            }
        }
        // A planar array that is sound is a common `CellArray`, and does not come here.
        const bool is_sound = usable == claimed && usable > 0 && !primitive_.is_planar;
        check(is_sound, "the cells do not suit the stated size; the array was left out");
        if (is_sound) {
            draw_planar(ir::CellArray{{0, 0}, {1, 1}, {1, 0}, std::move(cells)},
                        Matrix4::plane(array.p, array.q - array.p, array.r - array.p));
        }
    }

    void append_cell(const ir::Colour& colour, ir::Cells& cells) {
        const ir::Rgb rgb = scene_.rgb(colour, origin_);
        const ir::Cell cell = ir::to_cell(rgb);
        ir::append(cells, {cell[0], cell[1], cell[2], 0});
        if (!ir::is_eight_bit(rgb)) {
            scene_.context().diagnostics.report(ir::code::colour_approximated, origin_,
                                                "the cells were rounded to 8 bits");
        }
    }

    const ir::SpatialPrimitive& primitive_;
    const ir::Origin& origin_;
    Scene& scene_;
};

}  // namespace

bool draw_spatial(const ir::SpatialPrimitive& primitive, const ir::Origin& origin, Scene& scene) {
    if (std::holds_alternative<ir::GeneralizedPrimitive3>(primitive.shape)) {
        return false;
    }
    SpatialDrawing(primitive, origin, scene).draw();
    return true;
}

}  // namespace metaglot::passes
