add_subdirectory(clear_text)
add_subdirectory(cgm)
add_subdirectory(svg)

metaglot_layer(
  formats
  USES ir
  SOURCES
    registry.cpp
)
