pkg_check_modules(sodium REQUIRED IMPORTED_TARGET libsodium)
sheaf_layer(venue USES exchange journal tables PUBLIC Threads::Threads PRIVATE PkgConfig::sodium)
