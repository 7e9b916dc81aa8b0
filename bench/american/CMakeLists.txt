find_library(QUANTLIB QuantLib REQUIRED)
add_executable(bench_american main.cpp quantlib_american.cpp settlement_report.cpp)
target_include_directories(bench_american PRIVATE "${PROJECT_SOURCE_DIR}/tests/pricing")
target_link_libraries(bench_american PRIVATE sheaf_apps_files ${QUANTLIB} sheaf_warnings)
set_source_files_properties(quantlib_american.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Hidden, QuantLib's evaluation date would be one thing here and another in its library.
set_target_properties(bench_american PROPERTIES CXX_VISIBILITY_PRESET default VISIBILITY_INLINES_HIDDEN OFF)
