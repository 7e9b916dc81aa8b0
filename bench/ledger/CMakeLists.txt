add_executable(bench_ledger main.cpp)
target_link_libraries(bench_ledger PRIVATE sheaf_ledger PkgConfig::sqlite sheaf_warnings)
