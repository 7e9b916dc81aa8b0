#include "base/date.hpp"

#include <algorithm>
#include <chrono>

namespace sheaf {
namespace {

namespace chrono = std::chrono;

chrono::year_month_day civil(Date date) { return chrono::sys_days(chrono::days(date.days_since_1970())); }

/// The number in `count` digits from `at`, or -1.
int digits_at(std::string_view text, std::size_t at, std::size_t count) {
  if (at + count > text.size()) return -1;
  int value = 0;
  for (const char c : text.substr(at, count)) {
    if (c < '0' || c > '9') return -1;
    value = value * 10 + (c - '0');
  }
  return value;
}

std::string clock_text(TimeOfDay time, bool always_seconds) {
  const int seconds = time.milliseconds / 1000;
  std::string text = fmt::format("{:02}:{:02}", seconds / 3600, seconds / 60 % 60);
  if (always_seconds || time.milliseconds % 60'000 != 0) text += fmt::format(":{:02}", seconds % 60);
  if (time.milliseconds % 1000 != 0) text += fmt::format(".{:03}", time.milliseconds % 1000);
  return text;
}

}  // namespace

std::optional<Date> Date::from(int year, int month, int day) {
  const auto whole = Month::from(year, month);
  if (!whole || day < 1 || day > 31) return std::nullopt;
  const Date date = whole->first_day() + (day - 1);
  if (day > 28 && date > whole->last_day()) return std::nullopt;
  return date;
}

int Date::year() const { return static_cast<int>(civil(*this).year()); }
int Date::day() const { return static_cast<int>(static_cast<unsigned>(civil(*this).day())); }

Month Date::month() const {
  const auto date = civil(*this);
  return {static_cast<int>(date.year()), static_cast<int>(static_cast<unsigned>(date.month()))};
}

Date Date::plus_months(int months) const {
  const Month target = month() + months;
  return std::min(target.first_day() + (day() - 1), target.last_day());
}

std::optional<Month> Month::from(int year, int number) {
  if (year < kFirstYear || year > kLastYear || number < 1 || number > 12) return std::nullopt;
  return Month(year, number);
}

Date Month::first_day() const {
  const chrono::sys_days first = chrono::year(year()) / number() / 1;
  return Date(static_cast<std::int32_t>(first.time_since_epoch().count()));
}

std::string to_string(Date date) { return fmt::format("{}-{:02}", date.month(), date.day()); }
std::string to_string(Month month) { return fmt::format("{:04}-{:02}", month.year(), month.number()); }
std::string to_string(TimeOfDay time) { return clock_text(time, false); }
std::string to_string(Time time) { return fmt::format("{}T{}", time.date(), clock_text(time.time_of_day(), true)); }

std::string_view month_name(int number) {
  static constexpr std::array kNames{"January", "February", "March",     "April",   "May",      "June",
                                     "July",    "August",   "September", "October", "November", "December"};
  return kNames.at(number - 1);
}

char month_letter(int number) { return std::string_view("FGHJKMNQUVXZ").at(number - 1); }

std::optional<Date> parse_date(std::string_view text) {
  if (text.size() != 10 || text[4] != '-' || text[7] != '-') return std::nullopt;
  return Date::from(digits_at(text, 0, 4), digits_at(text, 5, 2), digits_at(text, 8, 2));
}

std::optional<Month> parse_month(std::string_view text) {
  if (text.size() != 7 || text[4] != '-') return std::nullopt;
  return Month::from(digits_at(text, 0, 4), digits_at(text, 5, 2));
}

std::optional<TimeOfDay> parse_time_of_day(std::string_view text) {
  if (text.size() < 5 || text[2] != ':' || (text.size() > 5 && text[5] != ':')) return std::nullopt;
  const int hour = digits_at(text, 0, 2);
  const int minute = digits_at(text, 3, 2);
  const int second = text.size() > 5 ? digits_at(text, 6, 2) : 0;
  if (hour < 0 || hour > 23 || minute < 0 || minute > 59 || second < 0 || second > 59) return std::nullopt;
  TimeOfDay time = TimeOfDay::at(hour, minute, second);
  if (text.size() <= 8) return time;

  const std::string_view fraction = text.substr(9);
  if (text[8] != '.' || fraction.empty() || fraction.find_first_not_of("0123456789") != std::string_view::npos) {
    return std::nullopt;
  }
  const int milliseconds = digits_at(std::string(fraction) + "00", 0, 3);
  // A moment past the second stays past it, so that rounding never rescues a late instruction.
  const bool just_after = milliseconds == 0 && fraction.find_first_not_of('0') != std::string_view::npos;
  time.milliseconds += just_after ? 1 : milliseconds;
  return time;
}

std::optional<Time> parse_time(std::string_view text) {
  if (text.size() < 11 || (text[10] != 'T' && text[10] != ' ')) return std::nullopt;
  const auto date = parse_date(text.substr(0, 10));
  const auto time = parse_time_of_day(text.substr(11));
  if (!date || !time) return std::nullopt;
  return Time(*date, *time);
}

}  // namespace sheaf
