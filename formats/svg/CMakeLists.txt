metaglot_layer(
  svg
  USES ir
  LIBRARIES PNG::PNG
  SOURCES
    links.cpp
    paints.cpp
    png_image.cpp
    svg.cpp
    syntax.cpp
)
