cmake_minimum_required(VERSION 3.25)
project(cutplan VERSION 0.1.0 LANGUAGES C)

set(CMAKE_C_STANDARD 17)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

option(CUTPLAN_WERROR "Treat warnings as errors" OFF)
option(CUTPLAN_TESTS "Build the tests" ON)
option(CUTPLAN_VECTORS "Use vector registers in the tables; off only to measure their worth" ON)
set(CUTPLAN_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

# No fused multiply-add: a plan must not depend on the processor that rounds its sums.
add_compile_options(-g -Wall -Wextra -Wshadow -Wformat=2 -Wstrict-prototypes -Wmissing-prototypes
                    -Wvla -ffp-contract=off)
if(CUTPLAN_WERROR)
  add_compile_options(-Werror)
endif()
if(CUTPLAN_SANITIZE)
  add_compile_options(-fsanitize=${CUTPLAN_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${CUTPLAN_SANITIZE})
endif()

find_package(PkgConfig REQUIRED)
pkg_check_modules(GLIB REQUIRED IMPORTED_TARGET glib-2.0>=2.74)
pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson)
pkg_check_modules(SQLITE REQUIRED IMPORTED_TARGET sqlite3>=3.37)
pkg_check_modules(READLINE REQUIRED IMPORTED_TARGET readline)
find_library(GLPK_LIBRARY glpk REQUIRED)
find_library(CSV_LIBRARY csv REQUIRED)

include(cmake/Rooms.cmake)
add_room(model PUBLIC PkgConfig::GLIB m)
add_room(patterns PUBLIC model)
add_room(lp PUBLIC model patterns PRIVATE ${GLPK_LIBRARY})
add_room(input PUBLIC model PRIVATE ${CSV_LIBRARY} PkgConfig::JANSSON)
add_room(db PUBLIC model PRIVATE PkgConfig::SQLITE)
add_room(reports PUBLIC model PkgConfig::JANSSON)
add_room(planner PUBLIC model patterns lp input db reports PRIVATE PkgConfig::READLINE)
embed_text(db schema.sql db/queries.sql)
target_compile_definitions(planner PRIVATE CUTPLAN_VERSION="${PROJECT_VERSION}")

add_executable(cutplan planner/main.c)
target_link_libraries(cutplan PRIVATE planner)

add_executable(bench bench/bench.c bench/jobs.c)
target_link_libraries(bench PRIVATE planner)
if(NOT CUTPLAN_VECTORS)
  set_source_files_properties(patterns/maxplus.c PROPERTIES COMPILE_OPTIONS -fno-tree-vectorize)
endif()

if(CUTPLAN_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
