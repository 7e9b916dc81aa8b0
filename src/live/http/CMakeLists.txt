find_package(Boost 1.74 REQUIRED GLOBAL)
# Boost.URL needs Boost 1.81, which Debian 12 cannot install beside the benchmarks' QuantLib.
pkg_check_modules(uriparser REQUIRED IMPORTED_TARGET GLOBAL liburiparser)
sheaf_room(PART_OF live/venue
           USES base rulebook analytics/valuation engine/state engine/market results output/text output/page ledger
           run/whatif live/venue live/history PRIVATE Boost::headers PkgConfig::uriparser)
