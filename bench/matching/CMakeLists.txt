file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(bench_matching ${sources})
target_link_libraries(bench_matching PRIVATE sheaf_engine sheaf_warnings)
