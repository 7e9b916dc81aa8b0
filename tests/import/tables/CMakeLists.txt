find_package(ZLIB REQUIRED)
sheaf_test(tables sheaf_apps_files PkgConfig::libzip ZLIB::ZLIB)
