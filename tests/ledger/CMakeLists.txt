sheaf_test(journal sheaf_run PkgConfig::sqlite)
