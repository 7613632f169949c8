# A libFuzzer target for each parser. The preset "fuzz" builds them, and tests/fuzz/run runs them.
foreach(format IN ITEMS cgm cgm-text cgm-char phigs pic svg)
  add_executable(fuzz-${format} target.cpp)
  metaglot_configure(fuzz-${format})
  target_compile_definitions(fuzz-${format} PRIVATE METAGLOT_FUZZED_FORMAT="${format}")
  target_link_libraries(fuzz-${format} PRIVATE metaglot)
  target_link_options(fuzz-${format} PRIVATE -fsanitize=fuzzer)
endforeach()
