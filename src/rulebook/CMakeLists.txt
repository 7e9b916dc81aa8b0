pkg_check_modules(toml REQUIRED IMPORTED_TARGET tomlplusplus)
sheaf_room(USES base PRIVATE PkgConfig::toml embedded_built_in_rule_files)

file(GLOB chapters CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/rulebook/*.toml")
sheaf_embed(built_in_rule_files ${chapters})
