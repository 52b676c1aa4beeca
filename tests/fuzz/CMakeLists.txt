# One program holds every target. scripts/fuzz links it with libFuzzer; any other build gives it a
# main that replays the corpus.
option(CUTPLAN_LIBFUZZER "Link the fuzz targets with libFuzzer (needs clang)" OFF)

file(GLOB targets CONFIGURE_DEPENDS targets/*.c)
add_executable(fuzz fuzz.c workshop.c ${targets})
target_link_libraries(fuzz PRIVATE test_support)
if(CUTPLAN_LIBFUZZER)
  target_link_options(fuzz PRIVATE -fsanitize=fuzzer)
else()
  target_sources(fuzz PRIVATE replay.c)
  add_test(NAME fuzz/corpus COMMAND fuzz ${CMAKE_CURRENT_SOURCE_DIR}/corpus)
  set_tests_properties(fuzz/corpus PROPERTIES TIMEOUT 300 ENVIRONMENT "${environment}")
endif()
