# Each folder of src/ that has a CMakeLists.txt is a room: one target, which may include only the rooms that it USES.

add_library(sheaf_warnings INTERFACE)
# Designated initialisers leave fields to their defaults on purpose.
target_compile_options(sheaf_warnings INTERFACE -Wall -Wextra -Wpedantic -Wconversion -Wno-sign-conversion
                       -Wno-missing-field-initializers $<$<BOOL:${SHEAF_WERROR}>:-Werror>)
# g++ 12 sees faults that are not there in std::string concatenation and std::optional (GCC bugs 105329 and 80635).
target_compile_options(sheaf_warnings INTERFACE "$<$<CXX_COMPILER_ID:GNU>:-Wno-restrict;-Wno-maybe-uninitialized>")

# Adds each folder under `parent`, at any depth, that has a CMakeLists.txt.
function(sheaf_add_folders parent)
  set(top "${CMAKE_CURRENT_SOURCE_DIR}/${parent}")
  file(GLOB lists CONFIGURE_DEPENDS "${top}/*/CMakeLists.txt" "${top}/*/*/CMakeLists.txt")
  foreach(list IN LISTS lists)
    cmake_path(GET list PARENT_PATH folder)
    add_subdirectory("${folder}")
  endforeach()
endfunction()

# `import/tables` is built as sheaf_import_tables.
function(sheaf_targets_of result)
  list(TRANSFORM ARGN REPLACE "/" "_")
  list(TRANSFORM ARGN PREPEND sheaf_)
  set(${result} ${ARGN} PARENT_SCOPE)
endfunction()

# Adds these rooms, and for a wheel or a browser, those that they use.
function(sheaf_add_rooms)
  foreach(room IN LISTS ARGN)
    sheaf_targets_of(target ${room})
    if(NOT TARGET ${target})
      add_subdirectory("${PROJECT_SOURCE_DIR}/src/${room}" "${PROJECT_BINARY_DIR}/src/${room}")
    endif()
  endforeach()
endfunction()

# sheaf_room([SHARED] [PART_OF room] [USES rooms...] [PUBLIC libraries...] [PRIVATE libraries...]) builds this folder.
# With SHEAF_WHOLES a part is compiled in one unit with its whole. What they share is then compiled once, and calls
# between them can be inlined.
function(sheaf_room)
  cmake_parse_arguments(PARSE_ARGV 0 arg "SHARED" "PART_OF" "USES;PUBLIC;PRIVATE")
  cmake_path(RELATIVE_PATH CMAKE_CURRENT_SOURCE_DIR BASE_DIRECTORY "${PROJECT_SOURCE_DIR}/src" OUTPUT_VARIABLE room)
  sheaf_targets_of(target ${room})
  sheaf_targets_of(used ${arg_USES})

  # The compiler cannot keep this wall: it must see all that a used room's headers include in turn.
  file(GLOB files CONFIGURE_DEPENDS *.cpp *.hpp)
  set(wall "${PROJECT_SOURCE_DIR}/cmake/Wall.cmake")
  add_custom_command(
    OUTPUT wall.checked
    COMMAND ${CMAKE_COMMAND} "-DSRC=${PROJECT_SOURCE_DIR}/src" "-DROOM=${room}" "-DUSES=${arg_USES}" -P "${wall}"
    COMMAND ${CMAKE_COMMAND} -E touch wall.checked
    DEPENDS ${files} "${wall}"
    COMMENT "Checking what ${room} includes"
    VERBATIM)
  # A target of its own, since a library with a command in it is not begun until all that it uses is built.
  add_custom_target(${target}_wall ALL DEPENDS wall.checked)

  list(FILTER files EXCLUDE REGEX "/main\\.cpp$|\\.hpp$")
  if(arg_PART_OF AND SHEAF_WHOLES)
    sheaf_targets_of(whole ${arg_PART_OF})
    add_library(${target} INTERFACE)
    sheaf_add_rooms(${arg_PART_OF})
    if(SHEAF_WHEEL OR EMSCRIPTEN)
      sheaf_add_rooms(${arg_USES})
    endif()
    target_sources(${whole} PRIVATE ${files})
    list(REMOVE_ITEM used ${whole})
    target_link_libraries(${whole} PUBLIC ${used} ${arg_PUBLIC} PRIVATE ${arg_PRIVATE})
    target_link_libraries(${target} INTERFACE ${whole})
    return()
  elseif(arg_SHARED)
    add_library(${target} SHARED ${files})
    set(scope PRIVATE)
  else()
    add_library(${target} STATIC ${files})
    set(scope PUBLIC)
  endif()
  if(SHEAF_WHEEL OR EMSCRIPTEN)
    sheaf_add_rooms(${arg_USES})
  endif()
  target_include_directories(${target} ${scope} "${PROJECT_SOURCE_DIR}/src")
  target_link_libraries(${target} ${scope} ${used} ${arg_PUBLIC} PRIVATE ${arg_PRIVATE} sheaf_warnings)
endfunction()
