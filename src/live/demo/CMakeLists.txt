sheaf_room(PART_OF live/venue
           USES base pricing engine/state engine/market live/venue PRIVATE embedded_demo_tables)
sheaf_embed(demo_tables "${CMAKE_CURRENT_SOURCE_DIR}/futures.csv" "${CMAKE_CURRENT_SOURCE_DIR}/trades.csv")
