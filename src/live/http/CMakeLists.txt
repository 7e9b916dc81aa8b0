find_package(Boost 1.74 REQUIRED)
sheaf_layer(server USES venue reports json page PRIVATE Boost::headers)
target_compile_definitions(sheaf_server PRIVATE SHEAF_VERSION="${PROJECT_VERSION}")
