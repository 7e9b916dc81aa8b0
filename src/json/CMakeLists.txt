find_package(nlohmann_json REQUIRED GLOBAL)
sheaf_layer(json USES core PUBLIC nlohmann_json::nlohmann_json)
