add_subdirectory(clear_text)
add_subdirectory(cgm)

metaglot_layer(
  formats
  USES ir
  SOURCES
    registry.cpp
)
