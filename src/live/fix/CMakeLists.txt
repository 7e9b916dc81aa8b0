pkg_check_modules(quickfix REQUIRED IMPORTED_TARGET quickfix)
find_package(Boost 1.74 REQUIRED GLOBAL)

# QuickFIX's headers compile only as C++14, so one file, in a target of its own, is all that sees them.
add_library(sheaf_quickfix STATIC quickfix/session_layer.cpp)
set_target_properties(sheaf_quickfix PROPERTIES CXX_STANDARD 14)
target_link_libraries(sheaf_quickfix PRIVATE PkgConfig::quickfix sheaf_warnings)
target_compile_options(sheaf_quickfix PRIVATE -Wno-deprecated)

sheaf_room(PART_OF live/venue
           USES base rulebook engine/state engine/market ledger live/venue
           PRIVATE sheaf_quickfix Boost::headers embedded_fix_dictionary_files)
sheaf_embed(fix_dictionary_files "${PROJECT_SOURCE_DIR}/fix/sheaf-fix44.xml")
