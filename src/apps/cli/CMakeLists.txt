find_package(CLI11 REQUIRED)
sheaf_layer(cli USES run reconcile json pricing server fix demo PRIVATE CLI11::CLI11)
target_compile_definitions(sheaf_cli PRIVATE SHEAF_VERSION="${PROJECT_VERSION}")
file(GLOB starter CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/examples/starter/*")
sheaf_embed(sheaf_cli starter_book_files ${starter})

add_executable(sheaf main.cpp)
target_link_libraries(sheaf PRIVATE sheaf_cli sheaf_warnings)
set_target_properties(sheaf PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
