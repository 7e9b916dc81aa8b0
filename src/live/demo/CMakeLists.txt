sheaf_room(USES base pricing engine/state engine/market live/venue)
sheaf_embed(sheaf_live_demo demo_tables "${CMAKE_CURRENT_SOURCE_DIR}/futures.csv" "${CMAKE_CURRENT_SOURCE_DIR}/trades.csv")
