find_package(Boost 1.81 REQUIRED CONFIG COMPONENTS unit_test_framework)

metaglot_layer(
  tests
  USES pipeline c_interface cgm clear_text pdf phigs pic png
  LIBRARIES Boost::unit_test_framework JPEG::JPEG PNG::PNG ZLIB::ZLIB
  PRECOMPILE <metaglot/tests/support/conversions.hpp>
  SOURCES main.cpp
)
foreach(folder IN ITEMS bindings browser cli formats ir judges passes pipeline released support)
  add_subdirectory(${folder})
endforeach()
target_sources(metaglot_tests PRIVATE fuzz/found_faults_test.cpp fuzz/fuzzer_test.cpp)
if(METAGLOT_ONLY_SUITES)
  get_target_property(files metaglot_tests SOURCES)
  set(chosen ${files})
  list(FILTER files EXCLUDE REGEX "_test\\.cpp$")
  list(FILTER chosen INCLUDE REGEX "/(${METAGLOT_ONLY_SUITES})_test\\.cpp$")
  set_target_properties(metaglot_tests PROPERTIES SOURCES "${files};${chosen}")
endif()
# The tests are many and each is short, so compiling them quickly matters more than running them quickly.
target_compile_options(metaglot_tests PRIVATE -O0)
target_compile_definitions(metaglot_tests PRIVATE METAGLOT_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                  METAGLOT_PROGRAM="$<TARGET_FILE:metaglot_program>")

add_executable(metaglot_test_suite)
target_link_libraries(metaglot_test_suite PRIVATE metaglot_tests metaglot_c_interface metaglot_fuzz metaglot)
add_dependencies(metaglot_test_suite metaglot_program)

# A test for each file: <name>_test.cpp holds the suite <name>_suite.
get_target_property(files metaglot_tests SOURCES)
list(FILTER files INCLUDE REGEX "_test\\.cpp$")
foreach(file IN LISTS files)
  cmake_path(GET file STEM stem)
  string(REGEX REPLACE "_test$" "" name "${stem}")
  add_test(NAME ${name} COMMAND metaglot_test_suite --run_test=${name}_suite --log_level=message)
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 600)
endforeach()
