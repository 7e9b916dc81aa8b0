pkg_check_modules(toml REQUIRED IMPORTED_TARGET tomlplusplus)
sheaf_room(PART_OF import
           USES base import/tables PRIVATE PkgConfig::toml embedded_built_in_source_files)

file(GLOB sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/sources/*.toml")
sheaf_embed(built_in_source_files ${sources})
