metaglot_layer(
  phigs
  USES ir clear_text
  SOURCES
    attribute_statements.cpp
    bulk.cpp
    element_table.cpp
    lifting.cpp
    matcher.cpp
    phigs.cpp
    primitive_statements.cpp
    reader.cpp
    schema.cpp
    tokens.cpp
    writer.cpp
)
