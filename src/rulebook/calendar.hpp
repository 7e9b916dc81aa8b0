#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/date.hpp"

namespace sheaf {

/// A day that comes once a year: `July 4`, `last Monday of May`, `Easter -2`, or one ISO date.
struct YearlyDay {
  enum class Kind : std::uint8_t { fixed, nth_weekday, easter, once };
  Kind kind = Kind::fixed;
  int month = 1;
  int number = 1;  ///< the day of the month, or which such weekday; -1 is the last
  Weekday weekday = Weekday::monday;
  int days_after = 0;
  Date date;

  std::optional<Date> in(int year) const;
};

std::optional<YearlyDay> parse_yearly_day(std::string_view text);

/// 1 to 12, from `July`, `Jul` or the futures letter `N`.
std::optional<int> parse_month_name(std::string_view text);

struct Holiday {
  std::string name;
  YearlyDay day;
  int from_year = kFirstYear;
  int through_year = kLastYear;
  bool closes_friday = true;  ///< when it falls on a Saturday
  bool early = false;         ///< a short day, not a closed one
};

class Calendar {
 public:
  explicit Calendar(const std::vector<Holiday>& holidays = {});

  /// The Exchange closes a day by notice (Rule 701).
  void close(Date date);

  bool is_business_day(Date date) const;
  bool closes_early(Date date) const;
  std::vector<Date> closed_weekdays(int year) const;

  Date on_or_before(Date date) const;
  Date on_or_after(Date date) const;
  Date previous_business_day(Date date) const { return on_or_before(date - 1); }
  Date next_business_day(Date date) const { return on_or_after(date + 1); }
  Date add_business_days(Date date, int days) const;
  Date last_business_day(Month month) const { return on_or_before(month.last_day()); }

 private:
  enum class Day : std::uint8_t { ordinary, early, closed };

  Day kind_of(Date date) const;
  void set(Date date, Day kind);

  Date first_;
  std::vector<Day> days_;
};

}  // namespace sheaf
