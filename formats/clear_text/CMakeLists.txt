metaglot_layer(
  clear_text
  USES ir
  SOURCES
    numbers.cpp
    printer.cpp
    scanner.cpp
    statement_reader.cpp
)
