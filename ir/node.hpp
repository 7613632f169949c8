// The IR is an ordered stream of these nodes.
#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <variant>

#include "metaglot/ir/attributes.hpp"
#include "metaglot/ir/nodes/definitions.hpp"
#include "metaglot/ir/nodes/descriptors.hpp"
#include "metaglot/ir/nodes/external.hpp"
#include "metaglot/ir/nodes/primitives.hpp"
#include "metaglot/ir/nodes/rasters.hpp"
#include "metaglot/ir/nodes/spatial.hpp"
#include "metaglot/ir/nodes/structure.hpp"
#include "metaglot/ir/nodes/styled.hpp"
#include "metaglot/ir/nodes/traversal.hpp"
#include "metaglot/ir/origin.hpp"

namespace metaglot::ir {

using NodeVariant = std::variant<
    // Attributes and structure.
    Set, Begin, End, BeginMetafile, BeginPicture, BeginSegment, BeginRegion, BeginGroup, GroupAttribute, FigureMark,
    Instance, SegmentTransform, SegmentProperty, InheritanceFilter, SavedContext,
    // Descriptors.
    Description, ElementList, NameList, CharacterSetList, ColourExtent, ColourCalibration, FontProperties, GlyphMapping,
    Directory,
    // Definitions.
    StrokeBundle, TextBundle, FillBundle, AspectSources, DashDefinition, HatchDefinition, PatternDefinition,
    GeometricPatternDefinition, InterpolatedInterior, ColourTable, TextScores, RegionMode,
    // Primitives.
    Polyline, DisjointLines, Markers, Polygon, PolygonSet, Rectangle, Circle, Ellipse, ThreePointArc, CircularArc,
    EllipticalArc, HyperbolicArc, ParabolicArc, Spline, Polybezier, Symbols, Text, GeneralizedPrimitive,
    // Rasters.
    CellArray, BeginTileArray, Tile,
    // External.
    Escape, Message, ApplicationData, Comment, Opaque,
    // Scoped and structured.
    SegmentName, Variable, Binding, Revision, PixelArray, Statement,
    // Styled.
    Page, Compound, Label, Shape, GlyphRun, BeginObject,
    // Structured: each is a family, with a variant of its own inside.
    SpatialPrimitive, Setting, Control,
    // Styled, on request.
    CompressedImage>;

/// The index of a type among the alternatives of a variant; their number, if it is none of them.
template <typename Type, typename... Alternatives>
consteval std::size_t index_in(const std::variant<Alternatives...>* /*variant*/) {
    constexpr std::array matches{std::is_same_v<Type, Alternatives>...};
    std::size_t index = 0;
    while (index < matches.size() && !matches[index]) {
        ++index;
    }
    return index;
}

template <typename Type>
inline constexpr std::size_t node_index = index_in<Type>(static_cast<const NodeVariant*>(nullptr));

template <typename Type>
concept NodeContent = (node_index<Type> < std::variant_size_v<NodeVariant>);

/// The content of a node. `std::visit`, `std::get` and the like read it as any variant. All that creates or destroys an
/// alternative is defined out of line, since for so many types each such operation takes seconds to compile.
class NodeValue : public NodeVariant {
public:
    NodeValue();
    NodeValue(const NodeValue& other);
    NodeValue(NodeValue&& other) noexcept;
    NodeValue& operator=(const NodeValue& other);
    NodeValue& operator=(NodeValue&& other) noexcept;
    ~NodeValue();

    template <NodeContent Type>
    NodeValue(Type content) : NodeValue(node_index<Type>, &content) {}

    template <NodeContent Type>
    NodeValue& operator=(Type content) {
        emplace(std::move(content));
        return *this;
    }

    template <NodeContent Type>
    Type& emplace(Type content = {}) {
        move_in(node_index<Type>, &content);
        return *std::get_if<node_index<Type>>(this);
    }

private:
    // `content` points to a value of the alternative with this index.
    NodeValue(std::size_t index, void* content);
    void move_in(std::size_t index, void* content);
};

/// How the source encoded a node, where it had a choice. Only the family of formats that wrote them reads them.
struct EncodingNotes {
    std::string_view family;
    std::string text;
};

/// One element of a stream: a primitive, a change of state, a definition, an instance or a bracket.
class Node {
public:
    Node();
    explicit Node(NodeValue content, const Origin& from = {});
    Node(const Node& other);
    Node(Node&& other) noexcept;
    Node& operator=(const Node& other);
    Node& operator=(Node&& other) noexcept;
    ~Node();

    template <NodeContent Type>
    [[nodiscard]] bool is() const {
        return value.index() == node_index<Type>;
    }

    /// The content if it has this type, else null.
    template <typename Type>
    [[nodiscard]] const Type* as() const {
        return std::get_if<node_index<Type>>(&value);
    }

    template <typename Type>
    Type* as() {
        return std::get_if<node_index<Type>>(&value);
    }

    [[nodiscard]] bool begins(Bracket bracket) const;
    [[nodiscard]] bool ends(Bracket bracket) const {
        const auto* end = as<End>();
        return end != nullptr && end->bracket == bracket;
    }

    NodeValue value;
    std::shared_ptr<const Style> style;  ///< On each primitive and instance of a styled stream; else null.
    Origin origin;
    EncodingNotes notes;
};

/// One line with the node's type and fields: `Circle centre=(1 2) radius=3`.
std::string to_string(const Node& node);

}  // namespace metaglot::ir
