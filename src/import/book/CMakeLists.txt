pkg_check_modules(toml REQUIRED IMPORTED_TARGET tomlplusplus)
sheaf_layer(formats USES core tables rulebook exchange PRIVATE PkgConfig::toml)
