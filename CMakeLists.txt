cmake_minimum_required(VERSION 3.25)
project(
  metaglot
  VERSION 0.3.0
  DESCRIPTION "Translates between CGM, PHIGS archives, PIC and SVG, and writes PDF and PNG"
  LANGUAGES CXX)

option(METAGLOT_BUILD_TESTS "Build the test suite" ${PROJECT_IS_TOP_LEVEL})
option(METAGLOT_BUILD_FUZZERS "Build the libFuzzer program; needs Clang" OFF)
set(METAGLOT_ONLY_SUITES "" CACHE STRING "A regular expression for the test suites to build; empty for all")
option(METAGLOT_WERROR "Treat compiler warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The type of build" FORCE)
endif()

# Compiling the files in batches takes less than half the time.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
  set(CMAKE_UNITY_BUILD_BATCH_SIZE 10)
endif()

include(cmake/dependencies.cmake)
include(cmake/layers.cmake)
include(cmake/codes.cmake)
include(cmake/embed.cmake)
include(cmake/imported_libraries.cmake)

add_subdirectory(ir)
add_subdirectory(formats)
add_subdirectory(passes)
add_subdirectory(pipeline)
add_subdirectory(cli)
add_subdirectory(bindings)
add_subdirectory(packaging)

if(METAGLOT_BUILD_FUZZERS OR METAGLOT_BUILD_TESTS)
  add_subdirectory(tests/fuzz)
endif()
if(METAGLOT_BUILD_TESTS)
  enable_testing()
  add_subdirectory(examples)
  add_subdirectory(tests)
endif()
