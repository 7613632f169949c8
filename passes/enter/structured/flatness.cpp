#include "metaglot/passes/enter/structured/flatness.hpp"

#include <algorithm>

namespace metaglot::passes {
namespace {

bool depends_on_placement(const ir::SpatialPrimitive& primitive) {
    if (const auto* curve = std::get_if<ir::NurbCurve>(&primitive.shape)) {
        const std::vector<ir::WeightedPoint>& points = curve->spline.control.points;
        return curve->colours ||
               std::any_of(points.begin(), points.end(), [](const ir::WeightedPoint& point) { return point.z != 0; });
    }
    // The shading methods say what colours at vertices do, and a segment does not record those.
    return !primitive.is_planar || primitive.layout.vertices.colour ||
           std::holds_alternative<ir::AnnotationText>(primitive.shape);
}

bool depends_on_placement(const ir::Control& control) {
    const auto& step = control.step;
    if (std::holds_alternative<ir::LocalTransform>(step)) {
        return !control.is_planar;
    }
    return !std::holds_alternative<ir::PushState>(step) && !std::holds_alternative<ir::PopState>(step) &&
           !std::holds_alternative<ir::StructureLabel>(step) && !std::holds_alternative<ir::ApplicationValue>(step);
}

bool depends_on_placement(ir::Property property) {
    return property == ir::Property::model_clipping || property == ir::Property::culling ||
           property == ir::Property::facet_distinguishing || property == ir::Property::hidden_surface_removal ||
           property == ir::Property::reflectance_model;
}

}  // namespace

bool depends_on_placement(const ir::Node& node) {
    if (const auto* primitive = node.as<ir::SpatialPrimitive>()) {
        return depends_on_placement(*primitive);
    }
    if (const auto* control = node.as<ir::Control>()) {
        return depends_on_placement(*control);
    }
    const auto* setting = node.as<ir::Setting>();
    return setting != nullptr && depends_on_placement(setting->property);
}

}  // namespace metaglot::passes
