sheaf_test(ledger sheaf_ledger_books sheaf_apps_files PkgConfig::sqlite)
