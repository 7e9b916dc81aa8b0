pkg_check_modules(sqlite REQUIRED IMPORTED_TARGET GLOBAL sqlite3>=3.37)
pkg_check_modules(sodium REQUIRED IMPORTED_TARGET GLOBAL libsodium)
sheaf_room(USES base rulebook engine/records engine/state engine PRIVATE PkgConfig::sqlite PkgConfig::sodium)
target_compile_definitions(sheaf_ledger PRIVATE SHEAF_VERSION="${PROJECT_VERSION}")
