pkg_check_modules(toml REQUIRED IMPORTED_TARGET tomlplusplus)
sheaf_room(USES base import/tables PRIVATE PkgConfig::toml)

file(GLOB sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/sources/*.toml")
sheaf_embed(sheaf_import_sources built_in_source_files ${sources})
