// Dates, months and times as people write them.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "base/date.hpp"
#include "import/tables/zones.hpp"

namespace sheaf {

/// How to read `06/07/11`. A date that names its month, or starts with four digits, reads the same in each.
enum class DateOrder : std::uint8_t { month_first, day_first, year_first };
constexpr auto names_of(DateOrder) { return std::array{"month-first", "day-first", "year-first"}; }
inline constexpr std::array kDateOrders{DateOrder::month_first, DateOrder::day_first, DateOrder::year_first};

struct WrittenClock {
  TimeOfDay time;
  std::optional<int> minutes_east;  ///< of UTC
  std::optional<Zone> zone;         ///< named in place of an offset

  /// In Chicago. `unnamed` is the zone of a clock that names none.
  Time on(Date date, Zone unnamed = Zone::chicago) const;
};

/// A date, and the time of day where one follows it.
struct WrittenDate {
  Date date;
  std::optional<WrittenClock> clock;
};

/// `2011-06-24`, `6/24/2011`, `24-Jun-11`, `June 24, 2011`, `20110624` or a spreadsheet's `40718`, and any
/// clock.
std::optional<WrittenDate> read_date(std::string_view text, DateOrder order);

/// Seconds since 1970 began in UTC, or thousandths, millionths or billionths of them; in Chicago.
std::optional<Time> read_unix_time(std::string_view text);

/// The fast way for `20250616`, and for `20250616;103105` with any one mark between the two.
std::optional<WrittenDate> read_compact_date(std::string_view text);

/// The clock that a heading such as `Time (CET)` or `time_utc+1` names, with no time of day.
WrittenClock clock_in_heading(std::string_view heading);

/// `17:45`, `174500`, `5:45:10 PM`, `22:45:00Z` or `17:45:00-05:00`.
std::optional<WrittenClock> read_clock(std::string_view text);

/// `2011-07`, `Jul-11`, `JLY11`, `N11`, `N1`, `201107`, `7/2011`, or the date that a spreadsheet made of one.
/// A short year is the one nearest `near`; without that, two digits mean 1970 to 2069 and one digit means nothing.
std::optional<Month> read_month(std::string_view text, std::optional<Date> near);

/// A spreadsheet's count of days, to the nearest millisecond that it can have meant.
Time time_of_serial(double days);

}  // namespace sheaf
