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

file(GLOB scripts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} cli/*.sh)
foreach(script ${scripts})
  string(REGEX REPLACE "\\.sh$" "" name ${script})
  add_test(NAME ${name} COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/${script} $<TARGET_FILE:cutplan>)
  list(APPEND all_tests ${name})
endforeach()

file(GLOB journeys CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} browser/*.js)
foreach(script ${journeys})
  string(REGEX REPLACE "\\.js$" "" name ${script})
  add_test(NAME ${name} COMMAND node ${CMAKE_CURRENT_SOURCE_DIR}/${script} $<TARGET_FILE:cutplan>)
  list(APPEND all_tests ${name})
endforeach()

set(leaks LSAN_OPTIONS=print_suppressions=0:suppressions=${CMAKE_CURRENT_SOURCE_DIR}/support/leaks.txt)
# GLib's own allocator would hide leaks from the sanitizer, and its warnings are bugs here.
set_tests_properties(${all_tests} PROPERTIES TIMEOUT 300
                     ENVIRONMENT "G_SLICE=always-malloc;G_DEBUG=fatal-warnings;${leaks}")
