// Many platforms write the time that the user's computer shows, and name no zone.
#pragma once

#include <optional>

#include "import/book/book_table.hpp"

namespace sheaf {

/// Nothing where Chicago's clock will do. Otherwise the trades fall when no grain market is open, and this is the
/// likeliest zone that puts them all within its hours; the user is warned.
std::optional<Zone> zone_by_trading_hours(BookTable& table);

/// West of Chicago thinkorswim shows the start of the trade date on the user's clock, which is the day before.
bool dates_run_a_day_early(const BookTable& table);

}  // namespace sheaf
