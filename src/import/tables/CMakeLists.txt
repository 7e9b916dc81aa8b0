find_package(EXPAT REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(libzip REQUIRED IMPORTED_TARGET GLOBAL libzip)
sheaf_room(PART_OF import
           USES base PRIVATE EXPAT::EXPAT ZLIB::ZLIB PkgConfig::libzip)
