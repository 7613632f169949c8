# The core, which links no codec, font or clipping library. Each of these is a layer of its own above it.
set(rooms fonts geometry images io text)

metaglot_layer(
  ir
  EXCEPT ${rooms}
  PRECOMPILE <algorithm> <charconv> <cmath> <deque> <filesystem> <numeric> <set> <span> <unordered_map> <fmt/core.h>
             <metaglot/ir/pass.hpp>
  SOURCES
    attributes.cpp
    capabilities.cpp
    cells.cpp
    diagnostics.cpp
    input.cpp
    node.cpp
    origin.cpp
    output.cpp
    pass.cpp
    stage.cpp
    colour/colours.cpp
    colour/notation.cpp
    colour/palette.cpp
    dialects/brackets.cpp
    dialects/carried_notes.cpp
    dialects/extensions.cpp
    dialects/losses.cpp
    dialects/slots.cpp
    dialects/verifier.cpp
    dialects/vocabulary.cpp
    rasters/grids.cpp
    rasters/run_block.cpp
    rasters/runs.cpp
    support/blocks.cpp
    support/fields.cpp
    support/imported.cpp
    support/limits.cpp
    support/page_options.cpp
    support/parallel.cpp
    support/reals.cpp
    support/records.cpp
    support/text_form.cpp
)
target_include_directories(metaglot_ir PUBLIC "${metaglot_generated_headers}")

foreach(room IN LISTS rooms)
  add_subdirectory(${room})
endforeach()
