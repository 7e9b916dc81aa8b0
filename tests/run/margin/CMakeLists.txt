sheaf_test(run_margin sheaf_apps_files PkgConfig::libzip)
