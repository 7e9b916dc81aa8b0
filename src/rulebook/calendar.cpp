#include "rulebook/calendar.hpp"

#include <algorithm>

namespace sheaf {
namespace {

// The anonymous Gregorian computus, as in Meeus, Astronomical Algorithms, chapter 8.
Date easter_sunday(int year) {
  const int golden = year % 19;
  const int century = year / 100;
  const int moon = (19 * golden + century - century / 4 - (century - (century + 8) / 25 + 1) / 3 + 15) % 30;
  const int to_sunday = (32 + 2 * (century % 4) + 2 * (year % 100 / 4) - moon - year % 4) % 7;
  const int late = (golden + 11 * moon + 22 * to_sunday) / 451;
  return Month(year, 3).first_day() + (21 + moon + to_sunday - 7 * late);
}

Date nth_weekday(Month month, Weekday weekday, int nth) {
  const Date start = nth > 0 ? month.first_day() + 7 * (nth - 1) : month.last_day() - 6;
  return start + (static_cast<int>(weekday) - static_cast<int>(start.weekday()) + 7) % 7;
}

bool is_weekend(Date date) { return date.weekday() == Weekday::saturday || date.weekday() == Weekday::sunday; }

Date observed(Date date, const Holiday& holiday) {
  if (date.weekday() == Weekday::sunday) return date + 1;
  return date.weekday() == Weekday::saturday && holiday.closes_friday ? date - 1 : date;
}

}  // namespace

std::optional<Date> YearlyDay::in(int year) const {
  std::optional<Date> day;
  if (kind == Kind::fixed) day = Date::from(year, month, number);
  if (kind == Kind::nth_weekday) day = nth_weekday(Month(year, month), weekday, number);
  if (kind == Kind::easter) day = easter_sunday(year);
  if (kind == Kind::once && date.year() == year) day = date;
  return day ? std::optional(*day + days_after) : std::nullopt;
}

std::optional<int> parse_month_name(std::string_view text) {
  for (int number = 1; number <= 12; ++number) {
    const std::string_view name = month_name(number);
    if (equal_ignoring_case(text, name) || equal_ignoring_case(text, name.substr(0, 3))) return number;
    if (text.size() == 1 && text[0] == month_letter(number)) return number;
  }
  return std::nullopt;
}

std::optional<YearlyDay> parse_yearly_day(std::string_view text) {
  using Kind = YearlyDay::Kind;
  if (const auto date = parse_date(text)) return YearlyDay{.kind = Kind::once, .date = *date};

  auto words = split(text, " ");
  int days_after = 0;
  if (words.size() > 1 && (words.back().starts_with('+') || words.back().starts_with('-'))) {
    const auto days = parse_integer(words.back().substr(1));
    if (!days || *days < 0 || *days > 366) return std::nullopt;
    days_after = static_cast<int>(words.back().starts_with('-') ? -*days : *days);
    words.pop_back();
  }
  if (words.size() == 1 && words[0] == "Easter") return YearlyDay{.kind = Kind::easter, .days_after = days_after};
  if (words.size() == 2) {
    const auto month = parse_month_name(words[0]);
    const auto day = static_cast<int>(std::clamp<std::int64_t>(parse_integer(words[1]).value_or(0), 0, 32));
    if (!month || !Date::from(2000, *month, day)) return std::nullopt;
    return YearlyDay{.month = *month, .number = day, .days_after = days_after};
  }
  if (words.size() != 4 || words[2] != "of") return std::nullopt;
  constexpr std::array<std::string_view, 5> kOrdinals{"last", "first", "second", "third", "fourth"};
  const auto nth = static_cast<int>(std::ranges::find(kOrdinals, words[0]) - kOrdinals.begin());
  const auto weekday = parse_enum<Weekday>(words[1]);
  const auto month = parse_month_name(words[3]);
  if (nth > 4 || !weekday || !month) return std::nullopt;
  return YearlyDay{Kind::nth_weekday, *month, nth == 0 ? -1 : nth, *weekday, days_after};
}

Calendar::Calendar(const std::vector<Holiday>& holidays)
    : first_(Month(kFirstYear, 1).first_day()), days_(Month(kLastYear, 12).last_day() - first_ + 1, Day::ordinary) {
  for (const Holiday& holiday : holidays) {
    for (int year = holiday.from_year; year <= holiday.through_year; ++year) {
      const auto date = holiday.day.in(year);
      if (date && !holiday.early) close(observed(*date, holiday));
      if (date && holiday.early && is_business_day(*date)) set(*date, Day::early);
    }
  }
}

Calendar::Day Calendar::kind_of(Date date) const {
  const auto index = static_cast<std::size_t>(date - first_);
  return index < days_.size() ? days_[index] : Day::ordinary;
}

void Calendar::set(Date date, Day kind) {
  if (const auto index = static_cast<std::size_t>(date - first_); index < days_.size()) days_[index] = kind;
}

void Calendar::close(Date date) { set(date, Day::closed); }

bool Calendar::is_business_day(Date date) const { return !is_weekend(date) && kind_of(date) != Day::closed; }
bool Calendar::closes_early(Date date) const { return kind_of(date) == Day::early; }

std::vector<Date> Calendar::closed_weekdays(int year) const {
  std::vector<Date> closed;
  for (Date date = Month(year, 1).first_day(); date <= Month(year, 12).last_day(); ++date) {
    if (!is_weekend(date) && !is_business_day(date)) closed.push_back(date);
  }
  return closed;
}

Date Calendar::on_or_before(Date date) const {
  while (!is_business_day(date)) --date;
  return date;
}

Date Calendar::on_or_after(Date date) const {
  while (!is_business_day(date)) ++date;
  return date;
}

Date Calendar::add_business_days(Date date, int days) const {
  for (; days > 0; --days) date = next_business_day(date);
  for (; days < 0; ++days) date = previous_business_day(date);
  return date;
}

}  // namespace sheaf
