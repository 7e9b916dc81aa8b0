# One target a folder. A layer sees the headers of the layers it USES and no others, so a wrong include fails to build.

add_library(sheaf_warnings INTERFACE)
# Designated initialisers leave fields to their defaults on purpose.
target_compile_options(sheaf_warnings INTERFACE -Wall -Wextra -Wpedantic -Wconversion -Wno-sign-conversion
                       -Wno-missing-field-initializers $<$<BOOL:${SHEAF_WERROR}>:-Werror>)
# g++ 12 sees faults that are not there in std::string concatenation and std::optional (GCC bugs 105329 and 80635).
target_compile_options(sheaf_warnings INTERFACE "$<$<CXX_COMPILER_ID:GNU>:-Wno-restrict;-Wno-maybe-uninitialized>")

# Adds each folder under `parent` that has a CMakeLists.txt.
function(sheaf_add_folders parent)
  file(GLOB lists CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/${parent}/*/CMakeLists.txt")
  foreach(list IN LISTS lists)
    cmake_path(GET list PARENT_PATH folder)
    add_subdirectory("${folder}")
  endforeach()
endfunction()

# Adds these layers, and for a wheel, those that they use.
function(sheaf_add_layers)
  foreach(layer IN LISTS ARGN)
    if(NOT TARGET sheaf_${layer})
      add_subdirectory("${PROJECT_SOURCE_DIR}/src/${layer}" "${PROJECT_BINARY_DIR}/src/${layer}")
    endif()
  endforeach()
endfunction()

# sheaf_layer(name [USES layers...] [PUBLIC libraries...] [PRIVATE libraries...]) builds this folder as sheaf_<name>.
function(sheaf_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "USES;PUBLIC;PRIVATE")
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(sheaf_${name} STATIC ${sources})

  set(view "${PROJECT_BINARY_DIR}/layers/${name}")
  file(MAKE_DIRECTORY "${view}")
  file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}" "${view}/${name}" SYMBOLIC)
  target_include_directories(sheaf_${name} PUBLIC "${view}")

  if(SHEAF_WHEEL)
    sheaf_add_layers(${arg_USES})
  endif()
  list(TRANSFORM arg_USES PREPEND sheaf_)
  target_link_libraries(sheaf_${name} PUBLIC ${arg_USES} ${arg_PUBLIC} PRIVATE ${arg_PRIVATE} sheaf_warnings)
endfunction()
