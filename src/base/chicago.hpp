// Between UTC and the Chicago clock. The offset is worked out from the US rule: a browser has no zone files, and
// those of some systems leave out the years that follow from it.
#pragma once

#include <cstdint>

#include "base/date.hpp"

namespace sheaf {

/// What a Chicago clock shows so many milliseconds after 1970 began in UTC.
Time chicago_time(std::int64_t unix_milliseconds);

/// What a Chicago clock shows when a clock `minutes_east` of UTC shows `clock`.
Time chicago_time(Time clock, int minutes_east);

/// Of the hour that comes twice in autumn, the first; the hour that spring skips is taken as standard time.
std::int64_t unix_milliseconds(Time chicago);

/// -360 in winter, -300 in summer.
int minutes_east_of_utc(Time chicago);

}  // namespace sheaf
