#include "base/chicago.hpp"

namespace sheaf {
namespace {

constexpr std::int64_t kMillisecondsPerMinute = 60'000;
constexpr int kStandardMinutesEast = -360;
constexpr int kSummerMinutesEast = -300;

Date sunday_from(Date date) { return date + (7 - static_cast<int>(date.weekday())) % 7; }
Date nth_sunday(int year, int month, int n) { return sunday_from(Month(year, month).first_day()) + 7 * (n - 1); }
Date last_sunday(int year, int month) { return sunday_from(Month(year, month).last_day() - 6); }

// The Uniform Time Act of 1966, as amended for 1974 and 1975, from 1987 and from 2007. Chicago's own rule had the same
// dates from 1955. Earlier years, which no book reaches, are given those too.
Date summer_begins(int year) {
  if (year >= 2007) return nth_sunday(year, 3, 2);
  if (year >= 1987) return nth_sunday(year, 4, 1);
  if (year == 1974) return nth_sunday(year, 1, 1);
  return last_sunday(year, year == 1975 ? 2 : 4);
}
Date summer_ends(int year) { return year >= 2007 ? nth_sunday(year, 11, 1) : last_sunday(year, 10); }

/// The clocks change at 02:00 by their own face, which in autumn is 01:00 standard time.
bool is_summer(Time standard) {
  const int year = standard.date().year();
  return standard >= Time(summer_begins(year), TimeOfDay::at(2, 0)) &&
         standard < Time(summer_ends(year), TimeOfDay::at(1, 0));
}

Time plus_minutes(Time time, int minutes) { return time.plus_milliseconds(minutes * kMillisecondsPerMinute); }

}  // namespace

Time chicago_time(std::int64_t unix_milliseconds) {
  const Time standard = plus_minutes(Time().plus_milliseconds(unix_milliseconds), kStandardMinutesEast);
  return is_summer(standard) ? plus_minutes(standard, 60) : standard;
}

Time chicago_time(Time clock, int minutes_east) { return chicago_time(plus_minutes(clock, -minutes_east) - Time()); }

int minutes_east_of_utc(Time chicago) {
  return is_summer(plus_minutes(chicago, -60)) ? kSummerMinutesEast : kStandardMinutesEast;
}

std::int64_t unix_milliseconds(Time chicago) { return plus_minutes(chicago, -minutes_east_of_utc(chicago)) - Time(); }

}  // namespace sheaf
