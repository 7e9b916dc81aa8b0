// The clocks of other places. Their offsets follow from each region's present rule, since a browser has no zone files.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "base/date.hpp"

namespace sheaf {

/// Whose clock a time with no offset is on.
enum class Zone : std::uint8_t {
  chicago,
  eastern,
  utc,
  mountain,
  pacific,
  london,
  central_europe,
  eastern_europe,
  moscow,
  dubai,
  india,
  singapore,
  tokyo,
  sydney,
  sao_paulo,
};
constexpr auto names_of(Zone) {
  return std::array{"Chicago", "Eastern", "UTC",   "Mountain",  "Pacific", "London", "Central Europe", "Eastern Europe",
                    "Moscow",  "Dubai",   "India", "Singapore", "Tokyo",   "Sydney", "Sao Paulo"};
}

/// One of those names; a short one, such as `PDT` or `CET`; or a city's, as in `Europe/Berlin`.
std::optional<Zone> read_zone_name(std::string_view text);

/// What a Chicago clock shows when a clock of that zone shows `clock`.
Time chicago_time(Time clock, Zone zone);

}  // namespace sheaf
