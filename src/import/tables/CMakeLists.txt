find_package(EXPAT REQUIRED)
pkg_check_modules(libzip REQUIRED IMPORTED_TARGET GLOBAL libzip)
sheaf_room(USES base PRIVATE EXPAT::EXPAT PkgConfig::libzip)
