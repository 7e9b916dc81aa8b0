find_package(CLI11 REQUIRED)
sheaf_room(USES base platform pricing rulebook analytics/valuation import/tables results output/reports
           output/text output run run/whatif ledger ledger/books live/demo live/http live/fix apps/files apps/reconcile
           PRIVATE CLI11::CLI11 embedded_starter_book_files)
file(GLOB starter CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/examples/starter/*")
sheaf_embed(starter_book_files ${starter})

add_executable(sheaf main.cpp)
target_link_libraries(sheaf PRIVATE sheaf_apps_cli sheaf_warnings)
set_target_properties(sheaf PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
