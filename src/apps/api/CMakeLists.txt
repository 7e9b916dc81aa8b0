# libsheaf: include/sheaf/ over the rooms, which are linked in and hidden, so that its users need none of our headers.
sheaf_room(SHARED USES base platform pricing rulebook results output/reports output/text output run run/whatif apps/files)
target_include_directories(sheaf_apps_api PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>")
target_compile_features(sheaf_apps_api PUBLIC cxx_std_20)
target_compile_definitions(sheaf_apps_api PRIVATE SHEAF_BUILDING_LIBRARY)

set(exports "${CMAKE_CURRENT_SOURCE_DIR}/exports.map")
target_link_options(sheaf_apps_api PRIVATE "LINKER:--version-script=${exports}")
set_target_properties(sheaf_apps_api PROPERTIES OUTPUT_NAME sheaf EXPORT_NAME sheaf VERSION ${PROJECT_VERSION}
                      SOVERSION ${PROJECT_VERSION_MAJOR} LINK_DEPENDS "${exports}")
