sheaf_test(tables sheaf_tables PkgConfig::libzip)
