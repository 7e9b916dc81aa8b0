pkg_check_modules(sqlite REQUIRED IMPORTED_TARGET GLOBAL sqlite3>=3.37)
pkg_check_modules(sodium REQUIRED IMPORTED_TARGET GLOBAL libsodium)
sheaf_layer(journal USES exchange PRIVATE PkgConfig::sqlite PkgConfig::sodium)
target_compile_definitions(sheaf_journal PRIVATE SHEAF_VERSION="${PROJECT_VERSION}")
