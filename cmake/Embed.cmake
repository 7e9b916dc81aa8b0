# sheaf_embed(function files...) compiles files into the library embedded_<function>, behind
#   std::vector<sheaf::EmbeddedFile> sheaf::<function>();
# The files may be made by the build. This script is also the generator that the build runs.

if(CMAKE_SCRIPT_MODE_FILE)
  set(code "#include <vector>\n#include \"base/embedded.hpp\"\nnamespace sheaf {\n")
  string(APPEND code "std::vector<EmbeddedFile> ${FUNCTION}() {\n  return {\n")
  foreach(file IN LISTS FILES)
    cmake_path(GET file FILENAME name)
    file(SIZE "${file}" size)
    file(READ "${file}" bytes HEX)
    string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
    string(APPEND code "    {\"${name}\", {\"${bytes}\", ${size}}},\n")
  endforeach()
  file(WRITE "${OUTPUT}" "${code}  };\n}\n}\n")
  return()
endif()

function(sheaf_embed function)
  set(output "${CMAKE_CURRENT_BINARY_DIR}/embedded_${function}.cpp")
  add_custom_command(
    OUTPUT "${output}"
    COMMAND ${CMAKE_COMMAND} "-DFUNCTION=${function}" "-DFILES=${ARGN}" "-DOUTPUT=${output}"
            -P "${CMAKE_CURRENT_FUNCTION_LIST_FILE}"
    DEPENDS ${ARGN} "${CMAKE_CURRENT_FUNCTION_LIST_FILE}"
    VERBATIM)
  add_library(embedded_${function} STATIC "${output}")
  target_include_directories(embedded_${function} PRIVATE "${PROJECT_SOURCE_DIR}/src")
endfunction()
