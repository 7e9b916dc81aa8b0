pkg_check_modules(xlsxwriter REQUIRED IMPORTED_TARGET GLOBAL xlsxwriter)
sheaf_layer(reports USES exchange formats json PRIVATE PkgConfig::xlsxwriter Threads::Threads)
