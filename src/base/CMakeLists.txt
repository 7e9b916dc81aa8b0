find_package(fmt REQUIRED GLOBAL)
find_package(tsl-robin-map REQUIRED GLOBAL)
sheaf_layer(core PUBLIC fmt::fmt tsl::robin_map)
