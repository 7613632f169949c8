# Gives a target the language level and the warnings that all of the project's code is held to.
function(metaglot_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  # Fields that a designated initializer leaves out keep their defaults on purpose.
  # Without contraction, arithmetic gives the same bits on every processor.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion -Wno-missing-field-initializers
                                           -ffp-contract=off $<$<BOOL:${METAGLOT_WERROR}>:-Werror>)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    target_compile_options(${target} PRIVATE -Wno-restrict) # It misfires inside std::string: GCC bug 105329.
  endif()
endfunction()

# For a layer that loops over points or pixels. The preset has -O2 for the others, which compiles sooner.
function(metaglot_optimize_fully target)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O3>)
endfunction()

# Makes an include root that offers the current folder as "metaglot/<folder>/...", less the subfolders that follow.
function(metaglot_make_include_root root)
  file(RELATIVE_PATH folder "${PROJECT_SOURCE_DIR}" "${CMAKE_CURRENT_SOURCE_DIR}")
  set(offered "${folder}")
  if(ARGN)
    file(GLOB offered RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *)
    list(REMOVE_ITEM offered ${ARGN})
    list(TRANSFORM offered PREPEND "${folder}/")
  endif()
  file(REMOVE_RECURSE "${root}")
  foreach(path IN LISTS offered)
    cmake_path(GET path PARENT_PATH parent)
    file(MAKE_DIRECTORY "${root}/metaglot/${parent}")
    file(CREATE_LINK "${PROJECT_SOURCE_DIR}/${path}" "${root}/metaglot/${path}" SYMBOLIC)
  endforeach()
endfunction()

# Builds a folder, less the subfolders under EXCEPT, as the object library metaglot_<name>.
#
# A layer can include only its own headers and those of the layers that it USES, and CMake refuses a circle of object
# libraries. So the build enforces the architecture.
#
# A layer with PRECOMPILE has a precompiled header of its own, and any other shares that of the core.
function(metaglot_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" "" "SOURCES;USES;LIBRARIES;EXCEPT;PRECOMPILE")
  set(root "${PROJECT_BINARY_DIR}/include/${name}")
  metaglot_make_include_root("${root}" ${layer_EXCEPT})

  add_library(metaglot_${name} OBJECT ${layer_SOURCES})
  metaglot_configure(metaglot_${name})
  set_target_properties(metaglot_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_options(metaglot_${name} PRIVATE -fno-semantic-interposition)
  target_include_directories(metaglot_${name} PUBLIC "${root}")
  list(TRANSFORM layer_USES PREPEND metaglot_)
  target_link_libraries(metaglot_${name} PUBLIC ${layer_USES} ${layer_LIBRARIES} Boost::headers fmt::fmt)
  # Clang refuses a precompiled header over any difference in flags, and ccache does not cache what uses one.
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    if(layer_PRECOMPILE)
      target_precompile_headers(metaglot_${name} PRIVATE ${layer_PRECOMPILE})
    else()
      target_precompile_headers(metaglot_${name} REUSE_FROM metaglot_ir)
    endif()
    # Where a library adds a flag such as -pthread, GCC just reads the headers again. The other warnings misfire inside
    # a precompiled std::string.
    target_compile_options(metaglot_${name} PRIVATE -Wno-error=invalid-pch -Wno-array-bounds -Wno-stringop-overflow)
  endif()
  set_property(GLOBAL APPEND PROPERTY METAGLOT_LAYERS metaglot_${name})
endfunction()
