metaglot_layer(
  clear_text
  USES ir
  SOURCES
    nearest_keyword.cpp
    numbers.cpp
    printer.cpp
    raster_size.cpp
    scanner.cpp
    statement_reader.cpp
)
metaglot_optimize_fully(metaglot_clear_text)
