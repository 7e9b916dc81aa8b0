pkg_check_modules(sodium REQUIRED IMPORTED_TARGET libsodium)
sheaf_room(USES base engine/state ledger PUBLIC Threads::Threads PRIVATE PkgConfig::sodium)
