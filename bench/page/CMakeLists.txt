add_executable(bench_page main.cpp)
target_link_libraries(bench_page PRIVATE sheaf_run sheaf_warnings)
