find_package(Boost 1.74 REQUIRED)
sheaf_room(USES base rulebook analytics/valuation engine/state engine/market results output/text output/page
           live/venue PRIVATE Boost::headers)
target_compile_definitions(sheaf_live_http PRIVATE SHEAF_VERSION="${PROJECT_VERSION}")
