pkg_check_modules(toml REQUIRED IMPORTED_TARGET tomlplusplus)
sheaf_room(PART_OF import
           USES base rulebook engine/records import/tables PRIVATE PkgConfig::toml)
