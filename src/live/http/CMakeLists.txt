find_package(Boost 1.74 REQUIRED)
# Boost.URL needs Boost 1.81, which Debian 12 cannot install beside the benchmarks' QuantLib.
pkg_check_modules(uriparser REQUIRED IMPORTED_TARGET GLOBAL liburiparser)
sheaf_room(USES base rulebook analytics/valuation engine/state engine/market results output/text output/page ledger
           run/whatif live/venue live/history PRIVATE Boost::headers PkgConfig::uriparser)
target_compile_definitions(sheaf_live_http PRIVATE SHEAF_VERSION="${PROJECT_VERSION}")
