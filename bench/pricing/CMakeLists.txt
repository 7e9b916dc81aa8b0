find_library(QUANTLIB QuantLib REQUIRED)
add_executable(bench_pricing main.cpp quantlib_kirk.cpp)
target_include_directories(bench_pricing PRIVATE "${PROJECT_SOURCE_DIR}/tests/pricing")
target_link_libraries(bench_pricing PRIVATE sheaf_pricing sheaf_platform sheaf_base ${QUANTLIB} sheaf_warnings)
set_source_files_properties(quantlib_kirk.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Hidden, QuantLib's evaluation date would be one thing here and another in its library.
set_target_properties(bench_pricing PROPERTIES CXX_VISIBILITY_PRESET default VISIBILITY_INLINES_HIDDEN OFF)
