pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(test_support PRIVATE TESTS_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(test_support PUBLIC planner PkgConfig::CMOCKA PkgConfig::SQLITE PkgConfig::READERS)

file(GLOB programs CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} unit/*.c property/*.c)
foreach(source ${programs})
  string(REGEX REPLACE "\\.c$" "" name ${source})
  string(REPLACE "/" "_" target ${name})
  add_executable(${target} ${source})
  target_link_libraries(${target} PRIVATE test_support)
  add_test(NAME ${name} COMMAND ${target})
  list(APPEND all_tests ${name})
endforeach()

set(runner.sh bash)
set(runner.js node)
file(GLOB scripts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} cli/*.sh browser/*.js)
foreach(script ${scripts})
  cmake_path(GET script EXTENSION ending)
  cmake_path(REMOVE_EXTENSION script OUTPUT_VARIABLE name)
  add_test(NAME ${name} COMMAND ${runner${ending}} ${CMAKE_CURRENT_SOURCE_DIR}/${script} $<TARGET_FILE:cutplan>)
  list(APPEND all_tests ${name})
endforeach()

add_test(NAME circles COMMAND /usr/bin/python3 ${PROJECT_SOURCE_DIR}/scripts/circles.py ${PROJECT_BINARY_DIR})

set(leaks LSAN_OPTIONS=print_suppressions=0:suppressions=${CMAKE_CURRENT_SOURCE_DIR}/support/leaks.txt)
# GLib's own allocator would hide leaks from the sanitizer, and its warnings are bugs here.
set(environment "G_SLICE=always-malloc;G_DEBUG=fatal-warnings;${leaks}")
set_tests_properties(${all_tests} PROPERTIES TIMEOUT 300 ENVIRONMENT "${environment}")

# The longest start first, so that no core waits for them at the end.
set_tests_properties(cli/net cli/docs cli/install browser/journey browser/views property/plans PROPERTIES COST 20)

add_library(glib_sync OBJECT races/glib_sync.c)
target_link_libraries(glib_sync PRIVATE PkgConfig::GLIB)
if(CUTPLAN_SANITIZE STREQUAL thread)
  target_sources(cutplan PRIVATE $<TARGET_OBJECTS:glib_sync>)
endif()

add_subdirectory(fuzz)
