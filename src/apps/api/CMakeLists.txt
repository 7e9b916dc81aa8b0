# libsheaf: include/sheaf/ over the layers, which are linked in and hidden, so that its users need none of our headers.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(sheaf_library SHARED ${sources})
target_link_libraries(sheaf_library PRIVATE sheaf_run sheaf_pricing sheaf_warnings)
target_include_directories(sheaf_library PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>")
target_compile_features(sheaf_library PUBLIC cxx_std_20)
target_compile_definitions(sheaf_library PRIVATE SHEAF_BUILDING_LIBRARY SHEAF_VERSION="${PROJECT_VERSION}")

set(exports "${CMAKE_CURRENT_SOURCE_DIR}/exports.map")
target_link_options(sheaf_library PRIVATE "LINKER:--version-script=${exports}")
set_target_properties(sheaf_library PROPERTIES OUTPUT_NAME sheaf EXPORT_NAME sheaf VERSION ${PROJECT_VERSION}
                      SOVERSION ${PROJECT_VERSION_MAJOR} LINK_DEPENDS "${exports}")
