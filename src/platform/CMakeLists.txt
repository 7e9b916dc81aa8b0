pkg_check_modules(libxxhash REQUIRED IMPORTED_TARGET GLOBAL libxxhash)
sheaf_room(USES base PRIVATE Threads::Threads PkgConfig::libxxhash)
