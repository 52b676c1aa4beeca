# A room is a folder built as one library. Its headers are reachable only through a link in a
# folder of its own, so including a room that is not a declared dependency fails to compile.
function(add_room name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${name}/*.c)
  list(FILTER sources EXCLUDE REGEX "/main\\.c$")
  add_library(${name} STATIC ${sources})
  set(door ${PROJECT_BINARY_DIR}/rooms/${name})
  file(MAKE_DIRECTORY ${door})
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${name} ${door}/${name} SYMBOLIC)
  target_include_directories(${name} PUBLIC ${door})
  target_link_libraries(${name} ${ARGN})
endfunction()

# Sets `variable` to a file's bytes as a C initializer, with a 0 after them.
function(bytes_of variable path)
  file(READ ${PROJECT_SOURCE_DIR}/${path} hex HEX)
  string(REGEX REPLACE "(..)" "0x\\1," bytes "${hex}")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${path})
  set(${variable} "{${bytes}0}" PARENT_SCOPE)
endfunction()

function(add_generated target name code)
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/embedded/${name}.c CONTENT "${code}" @ONLY)
  target_sources(${target} PRIVATE ${PROJECT_BINARY_DIR}/embedded/${name}.c)
endfunction()

# Compiles text files into `target`: db/queries.sql becomes `const unsigned char queries_sql[]`.
function(embed_text target)
  foreach(path ${ARGN})
    get_filename_component(name ${path} NAME)
    string(MAKE_C_IDENTIFIER ${name} symbol)
    bytes_of(bytes ${path})
    add_generated(${target} ${symbol} "const unsigned char ${symbol}[] = ${bytes};\n")
  endforeach()
endfunction()

# The same for an array of each file's path and text, which `header` declares. It ends with NULLs.
function(embed_table target symbol header)
  set(code "#include \"${header}\"\nconst Asset ${symbol}[] = {\n")
  foreach(path ${ARGN})
    bytes_of(bytes ${path})
    string(APPEND code "{\"${path}\", (const unsigned char[])${bytes}},\n")
  endforeach()
  add_generated(${target} ${symbol} "${code}{0, 0}};\n")
endfunction()
