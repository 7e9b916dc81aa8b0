pkg_check_modules(sqlite REQUIRED IMPORTED_TARGET GLOBAL sqlite3>=3.37)
pkg_check_modules(sodium REQUIRED IMPORTED_TARGET GLOBAL libsodium)
sheaf_room(USES base rulebook engine/records engine/state engine
           PRIVATE PkgConfig::sqlite PkgConfig::sodium embedded_format_1_rule_files)
file(GLOB rules CONFIGURE_DEPENDS format-1-rules/*.toml)
sheaf_embed(format_1_rule_files ${rules})
