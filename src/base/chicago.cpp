#include "tables/chicago.hpp"

#include <date/tz.h>

#include <chrono>

#include "core/problem.hpp"

namespace sheaf {
namespace {

constexpr std::int64_t kMillisecondsPerMinute = 60'000;
constexpr int kLastTabulatedYear = 2037;

const date::time_zone& chicago_zone() {
  try {
    static const date::time_zone* const zone = date::locate_zone("America/Chicago");
    return *zone;
  } catch (const std::runtime_error&) {
    throw BadInput({}, "this system has no time zone data for Chicago", "install the package tzdata");
  }
}

/// The system's tables end with 2037. A later time is moved to a year whose Sundays, from March on, fall on the same
/// dates, and which therefore changes its clocks on them too.
std::chrono::seconds tabulated_seconds(Time time) {
  if (const int year = time.date().year(); year > kLastTabulatedYear) {
    const Date march = Month(year, 3).first_day();
    Month twin(kLastTabulatedYear, 3);
    while (twin.first_day().weekday() != march.weekday()) twin = twin - 12;
    time = Time(twin.first_day() + (time.date() - march), time.time_of_day());
  }
  return std::chrono::seconds(floor_divide(time - Time(), 1000));
}

}  // namespace

Time chicago_time(std::int64_t unix_milliseconds) {
  const Time utc = Time().plus_milliseconds(unix_milliseconds);
  const auto offset = chicago_zone().get_info(date::sys_seconds(tabulated_seconds(utc))).offset;
  return utc.plus_milliseconds(offset.count() * 1000);
}

Time chicago_time(Time clock, int minutes_east) {
  return chicago_time(clock - Time() - minutes_east * kMillisecondsPerMinute);
}

int minutes_east_of_utc(Time chicago) {
  return static_cast<int>(
      chicago_zone().get_info(date::local_seconds(tabulated_seconds(chicago))).first.offset.count() / 60);
}

std::int64_t unix_milliseconds(Time chicago) {
  return chicago - Time() - minutes_east_of_utc(chicago) * kMillisecondsPerMinute;
}

}  // namespace sheaf
