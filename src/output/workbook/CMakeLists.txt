pkg_check_modules(xlsxwriter REQUIRED IMPORTED_TARGET GLOBAL xlsxwriter)
sheaf_room(USES base output/reports PRIVATE PkgConfig::xlsxwriter)
