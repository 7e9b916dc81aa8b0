sheaf_test(ledger_books sheaf_ledger_books sheaf_apps_files PkgConfig::sqlite)
target_sources(test_ledger_books PRIVATE ../test_disk.cpp)
