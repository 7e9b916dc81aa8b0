if(NOT EMSCRIPTEN)
  return()
endif()
sheaf_room(USES base pricing rulebook import/tables import/book import/native import/cme import/sources import/statements
           output/page output/workbook output run run/whatif PRIVATE PkgConfig::libzip PkgConfig::xlsxwriter)

add_executable(engine main.cpp)
target_link_libraries(engine PRIVATE sheaf_apps_wasm sheaf_warnings)
set(library "${CMAKE_CURRENT_SOURCE_DIR}/send.js")
# Memory that cannot grow must throw, so that the user hears that the book is too large. The stack is Linux's.
target_link_options(engine PRIVATE -fwasm-exceptions --no-entry "--js-library=${library}" -sENVIRONMENT=worker
                    -sMODULARIZE -sEXPORT_NAME=createEngine -sEXPORTED_FUNCTIONS=_sheaf_room_for,_sheaf_answer
                    -sEXPORTED_RUNTIME_METHODS=HEAPU8 -sDYNAMIC_EXECUTION=0 -sALLOW_MEMORY_GROWTH -sABORTING_MALLOC=0
                    -sINITIAL_MEMORY=32MB -sMAXIMUM_MEMORY=2GB -sSTACK_SIZE=8MB)
set_target_properties(engine PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}" LINK_DEPENDS "${library}")

set(web "${PROJECT_SOURCE_DIR}/web")
file(GLOB_RECURSE web_sources CONFIGURE_DEPENDS "${web}/src/*")
file(GLOB example CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/examples/book/*")
# The file is mailed by itself, so it carries the notices of all that is compiled into it.
file(GLOB licences "${PROJECT_SOURCE_DIR}/LICENSE" "${SHEAF_C_SOURCES}/*/debian/copyright" "${EMSCRIPTEN_ROOT_PATH}/LICENSE"
     "${EMSCRIPTEN_ROOT_PATH}/system/lib/libc/musl/COPYRIGHT")
foreach(package libfast-float-dev libfmt-dev libhwy-dev libtomlplusplus-dev nlohmann-json3-dev robin-map-dev)
  list(APPEND licences "${SHEAF_SYSTEM_HEADERS}/../share/doc/${package}/copyright")
endforeach()
add_custom_command(
  OUTPUT "${PROJECT_BINARY_DIR}/sheaf.html"
  COMMAND "${SHEAF_NODE}" "${web}/bundle-browser.js" "${PROJECT_BINARY_DIR}/src/output/page" "${PROJECT_BINARY_DIR}"
          "${PROJECT_VERSION}" ${licences}
  DEPENDS engine "${web}/bundle-browser.js" "${web}/bundler.js" ${web_sources} ${example}
  COMMENT "Making sheaf.html"
  VERBATIM)
add_custom_target(browser ALL DEPENDS "${PROJECT_BINARY_DIR}/sheaf.html")
