metaglot_layer(
  pipeline
  USES ir formats passes
  LIBRARIES Isal::Isal OpenSSL::Crypto Threads::Threads ZLIB::ZLIB nlohmann_json::nlohmann_json
  SOURCES
    convert.cpp
    document.cpp
    dump.cpp
    folder_library.cpp
    info.cpp
    job.cpp
    json.cpp
    palette_file.cpp
    run.cpp
    io/destination.cpp
    io/file.cpp
    io/gzip.cpp
    io/replayable.cpp
    io/spool.cpp
    io/staged_file.cpp
    io/transcoding.cpp
)
set_property(SOURCE job.cpp PROPERTY COMPILE_DEFINITIONS METAGLOT_VERSION="${PROJECT_VERSION}")

# The library: every layer declared so far.
get_property(layers GLOBAL PROPERTY METAGLOT_LAYERS)
add_library(metaglot STATIC)
target_link_libraries(metaglot PRIVATE ${layers})
