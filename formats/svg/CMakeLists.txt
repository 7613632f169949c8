metaglot_layer(
  svg
  USES ir
  SOURCES
    svg.cpp
    well_formed.cpp
    writing/ids.cpp
    writing/images.cpp
    writing/objects.cpp
    writing/paints.cpp
    writing/png_image.cpp
    writing/shapes.cpp
    writing/syntax.cpp
    writing/text.cpp
    writing/tiles.cpp
    writing/writer.cpp
)
