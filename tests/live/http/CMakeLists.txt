sheaf_pytest(http)

pkg_check_modules(quickfix REQUIRED IMPORTED_TARGET quickfix)
add_executable(quickfix_client quickfix/client.cpp)
set_target_properties(quickfix_client PROPERTIES CXX_STANDARD 14)
target_link_libraries(quickfix_client PRIVATE PkgConfig::quickfix Threads::Threads sheaf_warnings)
target_compile_options(quickfix_client PRIVATE -O0 -Wno-deprecated)

# The program with only the rooms that start threads compiled again, under ThreadSanitizer. It costs a fraction of the
# preset `tsan`, which instruments every room.
file(GLOB sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/src/live/*/*.cpp")
add_library(tsan_live OBJECT EXCLUDE_FROM_ALL ${sources})
target_link_libraries(tsan_live PRIVATE sheaf_live_http sheaf_live_fix Boost::headers PkgConfig::uriparser)
target_compile_options(tsan_live PRIVATE -O0 -g1 -fsanitize=thread -Wno-tsan)
set_target_properties(tsan_live PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

add_executable(sheaf_tsan EXCLUDE_FROM_ALL "${PROJECT_SOURCE_DIR}/src/apps/cli/main.cpp")
target_link_libraries(sheaf_tsan PRIVATE tsan_live sheaf_apps_cli)
target_link_options(sheaf_tsan PRIVATE -fsanitize=thread)
set_target_properties(sheaf_tsan PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
