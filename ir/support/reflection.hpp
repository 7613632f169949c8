// The names of node types, fields and enumerators. Slow to compile: code that only reads fields uses fields.hpp.
#pragma once

#include <boost/describe.hpp>
#include <boost/mp11/algorithm.hpp>
#include <string_view>
#include <type_traits>
#include <vector>

#include "metaglot/ir/node.hpp"

#define METAGLOT_DESCRIBE(Type, ...)                                          \
    BOOST_DESCRIBE_STRUCT(Type, (), (__VA_ARGS__))                            \
    constexpr std::string_view type_name(const std::type_identity_t<Type>&) { \
        return #Type;                                                         \
    }

namespace metaglot::ir {

BOOST_DESCRIBE_ENUM(ColourForm, indexed, direct3, direct4, rgb, cieluv, hsv, hls)
BOOST_DESCRIBE_ENUM(Switch, off, on)
BOOST_DESCRIBE_ENUM(VdcType, integer, real)
BOOST_DESCRIBE_ENUM(RealFormat, fixed32, fixed64, float32, float64)
BOOST_DESCRIBE_ENUM(CharacterCoding, basic7, basic8, extended7, extended8)
BOOST_DESCRIBE_ENUM(ColourMode, indexed, direct)
BOOST_DESCRIBE_ENUM(SizeMode, absolute, scaled, fractional, millimetres)
BOOST_DESCRIBE_ENUM(ClipMode, locus, shape, locus_then_shape)
BOOST_DESCRIBE_ENUM(ClipInheritance, state_list, intersection)
BOOST_DESCRIBE_ENUM(TextPathMode, off, non_tangential, tangential)
BOOST_DESCRIBE_ENUM(TextPrecision, string, character, stroke)
BOOST_DESCRIBE_ENUM(TextDirection, right, left, up, down)
BOOST_DESCRIBE_ENUM(InteriorStyle, hollow, solid, pattern, hatch, empty, geometric_pattern, interpolated)
BOOST_DESCRIBE_ENUM(HorizontalAlignment, normal, left, centre, right, continuous)
BOOST_DESCRIBE_ENUM(VerticalAlignment, normal, top, cap, half, base, bottom, continuous)
BOOST_DESCRIBE_ENUM(ViewportUnit, fraction, millimetres, device)
BOOST_DESCRIBE_ENUM(Placement, start, centre, end)
BOOST_DESCRIBE_ENUM(SymbolScaling, height, width, both)
METAGLOT_DESCRIBE(Point, x, y)
METAGLOT_DESCRIBE(Rect, first, second)
METAGLOT_DESCRIBE(Matrix, a, b, c, d, e, f)
METAGLOT_DESCRIBE(Axes, up, base)
METAGLOT_DESCRIBE(Colour, form, components)
METAGLOT_DESCRIBE(Alignment, horizontal, vertical, continuous_horizontal, continuous_vertical)
METAGLOT_DESCRIBE(Caps, line, dash)
METAGLOT_DESCRIBE(Scaling, metric, millimetres_per_unit)
METAGLOT_DESCRIBE(ViewportMode, unit, scale)
METAGLOT_DESCRIBE(ViewportMapping, isotropic, horizontal, vertical)
METAGLOT_DESCRIBE(TransparentColour, enabled, colour)
METAGLOT_DESCRIBE(SymbolSize, scaling, height, width)
METAGLOT_DESCRIBE(Range, low, high)
METAGLOT_DESCRIBE(Set, attribute, value)

BOOST_DESCRIBE_ENUM(DataType, record, colour_index, direct_colour, name, enumeration, integer, int8, int16, int32,
                    index, real, string, fixed_string, viewport, coordinate, colour_component, uint8, uint32, bitstream,
                    colour_list, uint16)
METAGLOT_DESCRIBE(Member, type, numbers, strings, records)
METAGLOT_DESCRIBE(Record, members, opaque)
METAGLOT_DESCRIBE(CellRun, cell, length)
METAGLOT_DESCRIBE(Cells, columns, rows, form, bits)  // The runs are packed, so fields.cpp visits them itself.

// nodes/structure.hpp
BOOST_DESCRIBE_ENUM(Bracket, metafile, defaults, picture, picture_body, segment, figure, region, compound_line,
                    text_path, tile_array, group, group_body, segment_header, segment_body)
BOOST_DESCRIBE_ENUM(GroupInheritance, state_list, independent)
BOOST_DESCRIBE_ENUM(FigureStep, new_region, connecting_edge)
BOOST_DESCRIBE_ENUM(SegmentAspect, highlighting, display_priority, pick_priority)
BOOST_DESCRIBE_ENUM(InheritanceSource, state_list, segment)
BOOST_DESCRIBE_ENUM(ContextAction, save, restore)
METAGLOT_DESCRIBE(Begin, bracket)
METAGLOT_DESCRIBE(End, bracket)
METAGLOT_DESCRIBE(BeginMetafile, name)
METAGLOT_DESCRIBE(BeginPicture, name)
METAGLOT_DESCRIBE(BeginSegment, id, name, scale)
METAGLOT_DESCRIBE(BeginRegion, index)
METAGLOT_DESCRIBE(BeginGroup, id, type, inheritance)
METAGLOT_DESCRIBE(GroupAttribute, name, value)
METAGLOT_DESCRIBE(FigureMark, step)
METAGLOT_DESCRIBE(Instance, segment, matrix, with_own_transform, reference, shares_state, condition, test)
METAGLOT_DESCRIBE(SegmentName, name)
METAGLOT_DESCRIBE(SegmentTransform, segment, matrix)
METAGLOT_DESCRIBE(SegmentProperty, aspect, segment, value)
METAGLOT_DESCRIBE(InheritanceFilter, attributes, source)
METAGLOT_DESCRIBE(SavedContext, action, name)

// nodes/descriptors.hpp
BOOST_DESCRIBE_ENUM(NamedResource, fonts, symbol_libraries)
BOOST_DESCRIBE_ENUM(CharacterSetType, set94, set96, multibyte94, multibyte96, complete_code)
BOOST_DESCRIBE_ENUM(DirectoryOf, pictures, groups)
BOOST_DESCRIBE_ENUM(OffsetWidth, bits8, bits16, bits32)
METAGLOT_DESCRIBE(Description, text)
METAGLOT_DESCRIBE(ElementCode, element_class, id)
METAGLOT_DESCRIBE(ElementList, elements)
METAGLOT_DESCRIBE(NameList, resource, names)
METAGLOT_DESCRIBE(CharacterSet, type, tail)
METAGLOT_DESCRIBE(CharacterSetList, sets)
METAGLOT_DESCRIBE(ColourExtent, values)
METAGLOT_DESCRIBE(ColourCalibration, selection, white, rgb_to_xyz, abc_to_rgb, lookup_tables, grid_colours, grid_xyz)
METAGLOT_DESCRIBE(FontProperty, indicator, priority, value)
METAGLOT_DESCRIBE(FontProperties, properties)
METAGLOT_DESCRIBE(GlyphMapping, character_set, basis, octets_per_code, glyph_source, associations)
METAGLOT_DESCRIBE(DirectoryEntry, name, offset, group_directory_offset)
METAGLOT_DESCRIBE(Directory, of, width, entries)

// nodes/definitions.hpp
BOOST_DESCRIBE_ENUM(StrokeRole, line, marker, edge)
BOOST_DESCRIBE_ENUM(Aspect, line_type, line_width, line_colour, marker_type, marker_size, marker_colour, font,
                    text_precision, character_expansion, character_spacing, text_colour, interior_style, fill_colour,
                    hatch, pattern, edge_type, edge_width, edge_colour)
METAGLOT_DESCRIBE(StrokeBundle, role, index, type, size, colour)
METAGLOT_DESCRIBE(TextBundle, index, font, precision, spacing, expansion, colour)
METAGLOT_DESCRIBE(FillBundle, index, style, colour, hatch, pattern)
METAGLOT_DESCRIBE(AspectSource, aspect, bundled)
METAGLOT_DESCRIBE(AspectSources, sources)
METAGLOT_DESCRIBE(DashDefinition, line_type, cycle, parts)
METAGLOT_DESCRIBE(HatchDefinition, hatch, crossed, first_direction, second_direction, cycle, gaps, line_types)
METAGLOT_DESCRIBE(PatternDefinition, pattern, cells)
METAGLOT_DESCRIBE(GeometricPatternDefinition, pattern, segment, window)
METAGLOT_DESCRIBE(InterpolatedInterior, style, offsets, stages, colours)
METAGLOT_DESCRIBE(ColourTable, first_index, colours)
METAGLOT_DESCRIBE(TextScore, type, enabled)
METAGLOT_DESCRIBE(TextScores, scores)
METAGLOT_DESCRIBE(RegionMode, region, mode)

// nodes/primitives.hpp
BOOST_DESCRIBE_ENUM(EdgeOut, invisible, visible, close_invisible, close_visible)
BOOST_DESCRIBE_ENUM(Closure, open, pie, chord)
BOOST_DESCRIBE_ENUM(TextKind, plain, restricted, appended)
METAGLOT_DESCRIBE(Polyline, points)
METAGLOT_DESCRIBE(DisjointLines, points)
METAGLOT_DESCRIBE(Markers, points)
METAGLOT_DESCRIBE(Polygon, points)
METAGLOT_DESCRIBE(FlaggedVertex, point, edge)
METAGLOT_DESCRIBE(PolygonSet, vertices)
METAGLOT_DESCRIBE(Rectangle, corners)
METAGLOT_DESCRIBE(Circle, centre, radius)
METAGLOT_DESCRIBE(Ellipse, centre, first, second)
METAGLOT_DESCRIBE(ThreePointArc, start, middle, end, closure)
METAGLOT_DESCRIBE(CircularArc, centre, start_ray, end_ray, radius, closure, reversed)
METAGLOT_DESCRIBE(EllipticalArc, ellipse, start_ray, end_ray, closure)
METAGLOT_DESCRIBE(HyperbolicArc, centre, transverse_end, conjugate_end, start_ray, end_ray)
METAGLOT_DESCRIBE(ParabolicArc, tangent_crossing, start, end)
METAGLOT_DESCRIBE(Spline, rational, order, points, knots, start, end, weights)
METAGLOT_DESCRIBE(Polybezier, continuity, points)
METAGLOT_DESCRIBE(Symbols, symbol, points)
METAGLOT_DESCRIBE(Text, kind, position, box, is_final, text)
METAGLOT_DESCRIBE(GeneralizedPrimitive, id, points, data)

// nodes/rasters.hpp
BOOST_DESCRIBE_ENUM(PathDirection, degrees0, degrees90, degrees180, degrees270)
BOOST_DESCRIBE_ENUM(LineDirection, degrees90, degrees270)
METAGLOT_DESCRIBE(CellArray, p, q, r, cells)
METAGLOT_DESCRIBE(TileCount, path, line)
METAGLOT_DESCRIBE(BeginTileArray, position, path_direction, line_direction, tiles, cells_per_tile, cells_per_unit,
                  image_offset, image_cells)
METAGLOT_DESCRIBE(Tile, bitonal, compression, row_padding, background, foreground, cell_bits, parameters, data, form)

// nodes/external.hpp
BOOST_DESCRIBE_ENUM(OpaqueKind, no_op, filler, element, malformed)
METAGLOT_DESCRIBE(Escape, id, data)
METAGLOT_DESCRIBE(Message, action_required, text)
METAGLOT_DESCRIBE(ApplicationData, id, data)
METAGLOT_DESCRIBE(Comment, text)
METAGLOT_DESCRIBE(Opaque, kind, format, name, data)

// nodes/scoped.hpp and nodes/structured.hpp
BOOST_DESCRIBE_ENUM(VariableRole, constant, parameter, unknown)
BOOST_DESCRIBE_ENUM(Slot, line_type, line_width, line_colour, marker_type, marker_size, marker_colour, interior_style,
                    fill_colour, hatch, pattern, fill_reference, pattern_height, pattern_width, edge_type, edge_width,
                    edge_colour, edge_visibility, text_precision, character_up, character_base, text_direction,
                    horizontal_alignment, vertical_alignment, continuous_horizontal, continuous_vertical, text_position,
                    font, character_expansion, character_spacing, text_colour, character_height, character_set,
                    alternate_character_set)
BOOST_DESCRIBE_ENUM(BindingKind, none, variable, literal)
BOOST_DESCRIBE_ENUM(TermKind, omitted, integer, real, mask, word, string, list, group)
BOOST_DESCRIBE_ENUM(BackgroundKind, stated, assumed, none)
BOOST_DESCRIBE_ENUM(PageFit, given, to_content, to_content_if_outside)
METAGLOT_DESCRIBE(Datum, type, numbers, text)
METAGLOT_DESCRIBE(Variable, role, name, value, has_value)
METAGLOT_DESCRIBE(Binding, slot, kind, name)
METAGLOT_DESCRIBE(Reference, is_global, name, name_is_variable, matrix_variable, arguments)
METAGLOT_DESCRIBE(Revision, version, time, application, author, machine, comment)
METAGLOT_DESCRIBE(PixelArray, origin, runs_left, runs_down, shown_columns, shown_rows, scale, cells)
METAGLOT_DESCRIBE(Term, kind, number, text, items)
METAGLOT_DESCRIBE(Statement, name, terms)

// nodes/spatial.hpp
METAGLOT_DESCRIBE(Point3, x, y, z)
METAGLOT_DESCRIBE(Plane3, origin, first, second)
METAGLOT_DESCRIBE(Polyline3, points)
METAGLOT_DESCRIBE(Markers3, points)
METAGLOT_DESCRIBE(Polygon3, points)
METAGLOT_DESCRIBE(PolygonSet3, contours)
METAGLOT_DESCRIBE(Text3, plane, text)
METAGLOT_DESCRIBE(AnnotationText, reference, offset, text)
METAGLOT_DESCRIBE(GeneralizedPrimitive3, id, points, data)
METAGLOT_DESCRIBE(CellArray3, p, q, r, colour_type, columns, rows, cells)
METAGLOT_DESCRIBE(Circle3, centre, radius, first, second)
METAGLOT_DESCRIBE(Ellipse3, centre, first, second)
METAGLOT_DESCRIBE(ArcAngles, start, end)
METAGLOT_DESCRIBE(Conic3, curve, angles, closure)
METAGLOT_DESCRIBE(DataParts, colour, normal, data)
METAGLOT_DESCRIBE(DataLayout, facets, edge_flags, vertices, colour_type)
METAGLOT_DESCRIBE(FacetData, colour, normal, data)
METAGLOT_DESCRIBE(Vertex3, point, colour, normal, data)
METAGLOT_DESCRIBE(LineSet, lines)
METAGLOT_DESCRIBE(AreaSet, facet, edges, contours)
METAGLOT_DESCRIBE(AreaMesh, facets, edges, vertices, indices)
METAGLOT_DESCRIBE(TriangleSet, facets, edges, vertices, triangles)
METAGLOT_DESCRIBE(TriangleStrip, facets, edges, vertices)
METAGLOT_DESCRIBE(QuadMesh, rows, columns, facets, edges, vertices)
METAGLOT_DESCRIBE(WeightedPoint, x, y, z, weight)
METAGLOT_DESCRIBE(ControlPoints, rational, points)
METAGLOT_DESCRIBE(Spline3, order, knots, start, end, control)
METAGLOT_DESCRIBE(Approximation, type, record)
METAGLOT_DESCRIBE(ColourCurve, order, knots, rational, colour_type, colours)
METAGLOT_DESCRIBE(NurbCurve, spline, colours)
METAGLOT_DESCRIBE(SurfaceBasis, u_order, v_order, u_knots, v_knots)
METAGLOT_DESCRIBE(TrimCurve, approximation, visible, spline)
METAGLOT_DESCRIBE(ColourSurface, basis, rational, colour_type, colours)
METAGLOT_DESCRIBE(DataSurface, basis, rational, values)
METAGLOT_DESCRIBE(NurbSurface, basis, control, trim_loops, colours, data)
METAGLOT_DESCRIBE(SpatialPrimitive, shape, is_planar, layout)

// nodes/traversal.hpp
BOOST_DESCRIBE_ENUM(Property, annotation_height, annotation_up, annotation_direction, annotation_alignment,
                    annotation_style, edge_mitre_limit, pattern_plane, transparency, model_clipping, view, depth_cue,
                    colour_mapping, hidden_surface_removal, culling, facet_distinguishing, line_shading,
                    interior_shading, reflectance_model, back_colour, back_style, back_hatch, back_shading,
                    back_reflectance_model, curve_approximation, surface_approximation, aspect_source, reflectance,
                    back_reflectance, surface_curves)
BOOST_DESCRIBE_ENUM(Culling, none, back, front)
BOOST_DESCRIBE_ENUM(Relation, equal, not_equal, greater, less, greater_or_equal, less_or_equal)
BOOST_DESCRIBE_ENUM(BitOperation, bitwise_and, bitwise_or, bitwise_xor)
BOOST_DESCRIBE_ENUM(FlagTest, all_enabled, all_disabled, not_all_disabled, not_all_enabled, always_pass, never_pass)
BOOST_DESCRIBE_ENUM(TestMethod, fail, pass, size_3d, size_2d, bounds_3d, bounds_2d, name_set, integer_value, real_value,
                    flags, bits)
BOOST_DESCRIBE_ENUM(Composition, preconcatenate, postconcatenate, replace)
BOOST_DESCRIBE_ENUM(ClipOperator, replace, intersect)
METAGLOT_DESCRIBE(NamedAspectSource, aspect, bundled)
METAGLOT_DESCRIBE(Reflectance, ambient, diffuse, specular, specular_colour, specular_exponent)
METAGLOT_DESCRIBE(Setting, property, value)
METAGLOT_DESCRIBE(ValueTest, selector, relation, value)
METAGLOT_DESCRIBE(BitTest, selector, operation, operand)
METAGLOT_DESCRIBE(Condition, method, record, mask)
METAGLOT_DESCRIBE(LocalTransform, matrix, composition)
METAGLOT_DESCRIBE(GlobalTransform, matrix)
METAGLOT_DESCRIBE(ClipPlane, point, normal)
METAGLOT_DESCRIBE(ClipVolume, combination, planes)
METAGLOT_DESCRIBE(RestoreClipVolume, )
METAGLOT_DESCRIBE(PushState, )
METAGLOT_DESCRIBE(PopState, )
METAGLOT_DESCRIBE(StructureLabel, id)
METAGLOT_DESCRIBE(LeaveStructure, condition)
METAGLOT_DESCRIBE(SkipElements, count, condition)
METAGLOT_DESCRIBE(SkipToLabel, label, condition)
METAGLOT_DESCRIBE(ApplicationValue, selector, value)
METAGLOT_DESCRIBE(ConditionFlags, on, off)
METAGLOT_DESCRIBE(FlagsFromTests, conditions)
METAGLOT_DESCRIBE(Control, step, is_planar)

// path.hpp, style.hpp, fonts.hpp and nodes/styled.hpp
BOOST_DESCRIBE_ENUM(Cap, unspecified, butt, round, square, triangle)
BOOST_DESCRIBE_ENUM(DashCap, unspecified, butt, match)
BOOST_DESCRIBE_ENUM(Join, unspecified, mitre, round, bevel)
BOOST_DESCRIBE_ENUM(Continuation, unspecified, carry_on, restart, adaptive)
BOOST_DESCRIBE_ENUM(GradientKind, parallel, elliptical, triangular)
BOOST_DESCRIBE_ENUM(FontFamily, sans, serif, monospace, symbol)
BOOST_DESCRIBE_ENUM(Restriction, basic, boxed_cap, boxed_all, isotropic_cap, isotropic_all, justified)
METAGLOT_DESCRIBE(Arc, centre, u, v, start, sweep)
METAGLOT_DESCRIBE(Cubic, first, second)
METAGLOT_DESCRIBE(Bend, end, shape)
METAGLOT_DESCRIBE(Subpath, points, bends, closed)
METAGLOT_DESCRIBE(TextPath, line)
METAGLOT_DESCRIBE(Rgb, red, green, blue)
METAGLOT_DESCRIBE(Size, value, is_nominal)
METAGLOT_DESCRIBE(Pen, colour, width, type, dashes, dash_offset, continuation, cap, dash_cap, join, mitre_limit,
                  clip_mode)
METAGLOT_DESCRIBE(HatchLines, origin, direction, spacing, line_type, dashes)
METAGLOT_DESCRIBE(Pattern, cells, placement)
METAGLOT_DESCRIBE(SegmentPattern, segment, window, placement)
METAGLOT_DESCRIBE(GradientStop, position, colour)
METAGLOT_DESCRIBE(Gradient, kind, placement, stops)
METAGLOT_DESCRIBE(Brush, style, colour, hatch, texture)
METAGLOT_DESCRIBE(MarkerStyle, type, size, colour, clip_mode)
METAGLOT_DESCRIBE(ClipArea, path, is_shield)
METAGLOT_DESCRIBE(Font, name, family, bold, italic)
METAGLOT_DESCRIBE(Page, extent, background, millimetres_per_unit, fit, scale, background_kind, screen_pixel)
METAGLOT_DESCRIBE(Compound, is_area, parts)
METAGLOT_DESCRIBE(Lettering, font, colour, height, expansion, spacing, precision, scores)
METAGLOT_DESCRIBE(TextPiece, text, lettering)
METAGLOT_DESCRIBE(Label, position, axes, direction, alignment, box, restriction, path_mode, path, pieces)
BOOST_DESCRIBE_ENUM(ImageCoding, t6, jpeg_grey, jpeg_rgb, jpeg_ycbcr)
METAGLOT_DESCRIBE(CompressedImage, p, q, r, coding, colours, columns, rows, data)
METAGLOT_DESCRIBE(Shape, path, fill, stroke, abuts)
METAGLOT_DESCRIBE(GlyphRun, text, font, colour, placement, letter_spacing, width)
METAGLOT_DESCRIBE(Link, address, title, behaviour)
METAGLOT_DESCRIBE(BeginObject, id, type, names, description, tip, visible, interactive, links, hotspot, view)

/// Calls `visit(name, field)` for each field of a described struct, const or not.
template <typename Struct, typename Visit>
void for_each_field(Struct& object, Visit&& visit) {
    using Fields = boost::describe::describe_members<std::remove_const_t<Struct>, boost::describe::mod_public>;
    boost::mp11::mp_for_each<Fields>([&](auto field) { visit(std::string_view(field.name), object.*field.pointer); });
}

}  // namespace metaglot::ir

#undef METAGLOT_DESCRIBE
