// Dates, months and Chicago wall-clock times. Nothing here reads a clock.
#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "base/exact.hpp"
#include "base/text.hpp"

namespace sheaf {

inline constexpr int kFirstYear = 1900;
inline constexpr int kLastYear = 2199;

enum class Weekday : std::uint8_t { sunday, monday, tuesday, wednesday, thursday, friday, saturday };
constexpr auto names_of(Weekday) {
  return std::array{"Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"};
}

class Month;

class Date {
 public:
  constexpr Date() = default;
  constexpr explicit Date(std::int32_t days_since_1970) : days_(days_since_1970) {}
  /// Nothing for a day that the calendar lacks, or outside kFirstYear to kLastYear.
  static std::optional<Date> from(int year, int month, int day);
  /// Before and after every date that can be written.
  static constexpr Date earliest() { return Date(-100'000); }
  static constexpr Date latest() { return Date(200'000); }

  constexpr std::int32_t days_since_1970() const { return days_; }
  int year() const;
  Month month() const;
  int day() const;
  constexpr Weekday weekday() const { return static_cast<Weekday>((days_ % 7 + 11) % 7); }
  /// The same day of another month, or that month's last.
  Date plus_months(int months) const;

  constexpr Date operator+(int days) const { return Date(days_ + days); }
  constexpr Date operator-(int days) const { return Date(days_ - days); }
  constexpr int operator-(Date other) const { return days_ - other.days_; }
  constexpr Date& operator++() { return *this = *this + 1; }
  constexpr Date& operator--() { return *this = *this - 1; }
  constexpr auto operator<=>(const Date&) const = default;
  SHEAF_FIELDS(days_)

 private:
  std::int32_t days_ = 0;
};

/// A month of a year. The default is no month.
class Month {
 public:
  constexpr Month() = default;
  constexpr Month(int year, int number) : index_(static_cast<std::int16_t>(year * 12 + number - 1)) {}
  static std::optional<Month> from(int year, int number);

  constexpr bool is_set() const { return index_ != 0; }
  constexpr int year() const { return index_ / 12; }
  constexpr int number() const { return index_ % 12 + 1; }
  Date first_day() const;
  Date last_day() const { return (*this + 1).first_day() - 1; }

  constexpr Month operator+(int months) const { return {year(), number() + months}; }
  constexpr Month operator-(int months) const { return *this + -months; }
  constexpr int operator-(Month other) const { return index_ - other.index_; }
  constexpr auto operator<=>(const Month&) const = default;
  SHEAF_FIELDS(index_)

 private:
  std::int16_t index_ = 0;
};

/// Milliseconds after midnight, on a Chicago clock.
struct TimeOfDay {
  std::int32_t milliseconds = 0;

  static constexpr TimeOfDay at(int hour, int minute, int second = 0) {
    return {((hour * 60 + minute) * 60 + second) * 1000};
  }
  constexpr auto operator<=>(const TimeOfDay&) const = default;
  SHEAF_FIELDS(milliseconds)
};

/// What a Chicago clock shows. The clocks change early on a Sunday, when no market is open and no deadline falls, so
/// the rules need no time zone; the edges convert.
class Time {
 public:
  static constexpr std::int64_t kMillisecondsPerDay = 86'400'000;

  constexpr Time() = default;
  constexpr explicit Time(Date date, TimeOfDay time = {})
      : milliseconds_(date.days_since_1970() * kMillisecondsPerDay + time.milliseconds) {}

  constexpr Date date() const {
    return Date(static_cast<std::int32_t>(floor_divide(milliseconds_, kMillisecondsPerDay)));
  }
  constexpr TimeOfDay time_of_day() const { return {static_cast<std::int32_t>(*this - Time(date()))}; }

  constexpr Time plus_milliseconds(std::int64_t count) const {
    Time later = *this;
    later.milliseconds_ += count;
    return later;
  }
  /// In milliseconds.
  constexpr std::int64_t operator-(Time other) const { return milliseconds_ - other.milliseconds_; }
  constexpr auto operator<=>(const Time&) const = default;
  SHEAF_FIELDS(milliseconds_)

 private:
  std::int64_t milliseconds_ = 0;
};

std::string to_string(Date date);       ///< `2011-06-24`
std::string to_string(Month month);     ///< `2011-07`
std::string to_string(TimeOfDay time);  ///< `18:00`, with seconds and milliseconds where it has them
std::string to_string(Time time);       ///< `2011-06-24T18:00:00`, with milliseconds where it has them

/// `July` for 7.
std::string_view month_name(int number);
/// `N` for 7.
char month_letter(int number);

// These read ISO 8601 without an offset. What people write in files is read by tables/.
std::optional<Date> parse_date(std::string_view text);
std::optional<Month> parse_month(std::string_view text);
std::optional<TimeOfDay> parse_time_of_day(std::string_view text);
std::optional<Time> parse_time(std::string_view text);

}  // namespace sheaf
