sheaf_test(venue sheaf_live_venue sheaf_live_history sheaf_ledger_books PkgConfig::sqlite)
target_sources(test_venue PRIVATE ../../ledger/simulator.cpp)
