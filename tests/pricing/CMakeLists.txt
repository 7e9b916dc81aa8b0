pkg_check_modules(HIGHWAY REQUIRED IMPORTED_TARGET GLOBAL libhwy)
sheaf_test(pricing sheaf_pricing sheaf_core PkgConfig::HIGHWAY)
