sheaf_test(tables sheaf_apps_files PkgConfig::libzip)
