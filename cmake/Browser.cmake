# The build that scripts/browser starts: the room apps/wasm and those under it, compiled by Emscripten.

set(CMAKE_POSITION_INDEPENDENT_CODE OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
add_compile_options(-fwasm-exceptions -msimd128)
include(cmake/BrowserLibraries.cmake)

sheaf_add_rooms(apps/wasm)

# Reading these headers would be a quarter of the build if each room did so for itself.
file(CONFIGURE OUTPUT common_headers.cpp CONTENT "")
add_library(sheaf_common_headers OBJECT "${PROJECT_BINARY_DIR}/common_headers.cpp")
target_link_libraries(sheaf_common_headers PRIVATE fmt::fmt)
target_precompile_headers(sheaf_common_headers PRIVATE <algorithm> <cmath> <deque> <expected> <functional> <map> <optional>
                          <ranges> <set> <span> <string> <variant> <vector> <fmt/format.h>)
set_source_files_properties(src/pricing/kernels.cpp TARGET_DIRECTORY sheaf_pricing PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
# Highway 1.0.3 has no vectors of doubles for WebAssembly.
target_compile_definitions(sheaf_pricing PRIVATE HWY_COMPILE_ONLY_SCALAR)

function(sheaf_share_headers folder)
  get_directory_property(targets DIRECTORY "${folder}" BUILDSYSTEM_TARGETS)
  foreach(target IN LISTS targets)
    get_target_property(type ${target} TYPE)
    if(type STREQUAL "STATIC_LIBRARY" AND target MATCHES "^sheaf_")
      target_precompile_headers(${target} REUSE_FROM sheaf_common_headers)
    endif()
  endforeach()
  get_directory_property(folders DIRECTORY "${folder}" SUBDIRECTORIES)
  foreach(within IN LISTS folders)
    sheaf_share_headers("${within}")
  endforeach()
endfunction()
sheaf_share_headers("${PROJECT_SOURCE_DIR}")
