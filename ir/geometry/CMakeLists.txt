metaglot_layer(
  geometry
  USES ir
  LIBRARIES Polyclipping::Polyclipping
  SOURCES
    clipping.cpp
    clips.cpp
    cutting.cpp
    dashing.cpp
    geometry.cpp
    group_attributes.cpp
    half_planes.cpp
    line_styles.cpp
    outline.cpp
    page_measures.cpp
    path_operations.cpp
    primitives.cpp
    sheet.cpp
    spatial_lists.cpp
    splines.cpp
    textures.cpp
    transform.cpp
    user_space.cpp
    winding.cpp
)
