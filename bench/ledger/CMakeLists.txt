add_executable(bench_ledger main.cpp)
target_link_libraries(bench_ledger PRIVATE sheaf_journal PkgConfig::sqlite sheaf_warnings)
