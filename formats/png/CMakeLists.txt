metaglot_layer(
  png
  USES ir fonts geometry images text
  LIBRARIES Imported::CAIRO PNG::PNG
  SOURCES
    clip_region.cpp
    drawable.cpp
    faint_lines.cpp
    form_check.cpp
    gradients.cpp
    image.cpp
    painter.cpp
    png.cpp
    rasters.cpp
    resolution.cpp
    strokes.cpp
    surface.cpp
    textures.cpp
)
metaglot_optimize_fully(metaglot_png)
