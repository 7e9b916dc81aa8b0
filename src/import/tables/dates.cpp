#include "import/tables/dates.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <string>
#include <utility>

#include "base/chicago.hpp"
#include "base/encoding.hpp"
#include "import/tables/numbers.hpp"

namespace sheaf {
namespace {

/// The runs of digits and of letters in a date, without weekdays and the `th` of `24th`.
class DateWords {
 public:
  explicit DateWords(std::string_view text) {
    for (std::size_t at = 0; at < text.size();) {
      if (std::string_view(" -/.,'_").contains(text[at])) {
        ++at;
        continue;
      }
      const auto belongs = is_digit(text[at]) ? is_digit : is_letter;
      const std::size_t start = at;
      while (at < text.size() && belongs(text[at])) ++at;
      const std::string_view word = text.substr(start, at - start);
      if (is_filler(word)) continue;
      if (word.empty() || count_ == words_.size()) {
        count_ = 0;
        return;
      }
      words_[count_++] = word;
    }
  }

  std::size_t size() const { return count_; }
  std::string_view operator[](std::size_t index) const { return words_[index]; }

 private:
  static bool is_filler(std::string_view word) {
    return !word.empty() && is_letter(word[0]) &&
           is_among(word,
                    "st nd rd th mon tue tues wed thu thur thurs fri sat sun monday tuesday wednesday thursday friday "
                    "saturday sunday");
  }

  std::array<std::string_view, 3> words_;
  std::size_t count_ = 0;
};

/// -1 for anything but a short run of digits.
int small_number(std::string_view word) {
  return all_digits(word) && word.size() <= 4 ? static_cast<int>(*parse_integer(word)) : -1;
}

/// 7 for `jul`, `july` and CME's `jly`; otherwise 0.
int named_month(std::string_view word) {
  if (word == "jly") return 7;
  for (int number = 1; word.size() >= 3 && number <= 12; ++number) {
    if (equal_ignoring_case(month_name(number).substr(0, word.size()), word)) return number;
  }
  return 0;
}

int lettered_month(std::string_view word) {
  for (int number = 1; word.size() == 1 && number <= 12; ++number) {
    if (word[0] == month_letter(number) - 'A' + 'a') return number;
  }
  return 0;
}

int full_year(std::string_view word, std::optional<Date> near = {}) {
  const int year = small_number(word);
  if (year < 0 || word.size() > 2) return year;
  if (!near) return word.size() == 1 ? -1 : year + (year < 70 ? 2000 : 1900);
  // A contract is seldom named long after it has ended, so one digit looks further ahead than back.
  const int span = word.size() == 1 ? 10 : 100;
  const int earliest = near->year() - (word.size() == 1 ? 1 : 50);
  return earliest + (year - earliest % span + span) % span;
}

std::optional<Date> three_part_date(const DateWords& words, DateOrder order, bool hyphens) {
  const auto date = [&](std::size_t year, int month, std::size_t day) {
    return Date::from(full_year(words[year]), month, small_number(words[day]));
  };
  if (const int month = named_month(words[0])) return date(2, month, 1);
  if (const int month = named_month(words[1])) return words[0].size() == 4 ? date(0, month, 2) : date(2, month, 0);
  if (words[0].size() == 4) return date(0, small_number(words[1]), 2);
  if (order == DateOrder::month_first) return date(2, small_number(words[0]), 1);
  if (order == DateOrder::day_first) return date(2, small_number(words[1]), 0);
  return hyphens && words[2].size() == 2 ? date(0, small_number(words[1]), 2) : std::nullopt;
}

std::optional<Date> date_alone(std::string_view text, DateOrder order) {
  const DateWords words(text);
  if (words.size() == 3) return three_part_date(words, order, text.contains('-'));
  if (text.ends_with(".0")) text.remove_suffix(2);
  if (text.size() != 8 || !all_digits(text)) return std::nullopt;
  return Date::from(small_number(text.substr(0, 4)), small_number(text.substr(4, 2)), small_number(text.substr(6)));
}

std::optional<WrittenDate> serial_date(std::string_view text) {
  constexpr double kYear1970 = 25'569;
  constexpr double kYear2100 = 73'051;
  if (text.size() < 5 || !all_digits(text.substr(0, 5))) return std::nullopt;
  const auto days = read_real(text, text.contains(',') ? DecimalMark::comma : DecimalMark::point);
  if (!days || *days < kYear1970 || *days >= kYear2100) return std::nullopt;
  const Time time = time_of_serial(*days);
  if (time.time_of_day() == TimeOfDay{}) return WrittenDate{time.date()};
  return WrittenDate{time.date(), WrittenClock{time.time_of_day()}};
}

/// Reads what follows a clock into it, and says whether that was a time zone.
bool read_zone(std::string_view zone, WrittenClock& clock) {
  if (zone.starts_with('(') && zone.ends_with(')')) zone = zone.substr(1, zone.size() - 2);
  if (zone.empty()) return true;
  if (strip_prefix(zone, "utc") || strip_prefix(zone, "gmt") || (zone == "z" && strip_prefix(zone, "z"))) {
    clock.minutes_east = 0;
  } else if (is_letter(zone.front())) {
    return (clock.zone = read_zone_name(zone)).has_value();
  }
  if (zone.empty()) return true;
  const bool west = zone.starts_with('-');
  if (!west && !zone.starts_with('+')) return false;
  std::string digits(zone.substr(1));
  std::erase(digits, ':');
  const int number = small_number(digits) * (digits.size() <= 2 ? 100 : 1);
  if (number < 0 || number > 1400 || number % 100 > 59) return false;
  clock.minutes_east = (number / 100 * 60 + number % 100) * (west ? -1 : 1);
  return true;
}

/// `2025-06-16;103105 EDT` or `20250616103105`.
std::optional<WrittenDate> date_and_bare_clock(std::string_view text, DateOrder order) {
  const bool is_joined = text.size() == 14 && all_digits(text);
  for (std::size_t at = 8; at + 6 <= text.size(); ++at) {
    if (!all_digits(text.substr(at, 6)) || (!is_joined && !std::string_view(";, t-_").contains(text[at - 1]))) continue;
    const auto date = date_alone(text.substr(0, is_joined ? at : at - 1), order);
    const auto clock = read_clock(text.substr(at));
    return date && clock ? std::optional(WrittenDate{*date, clock}) : std::nullopt;
  }
  return std::nullopt;
}

/// A spreadsheet makes `2011-07` the first of July 2011, and `Jul-11` the eleventh of July of the year it is typed in.
std::optional<Month> month_of_date(std::string_view text, std::optional<Date> near) {
  std::optional<Month> by_day;
  for (const DateOrder order : {DateOrder::month_first, DateOrder::day_first}) {
    const auto written = read_date(text, order);
    if (!written) continue;
    if (written->date.day() == 1) return written->date.month();
    const int year = 2000 + written->date.day();
    if (!near || year < near->year() || year > near->year() + 3) continue;
    const Month month(year, written->date.month().number());
    if (by_day && by_day != month) return std::nullopt;
    by_day = month;
  }
  return by_day;
}

}  // namespace

Time WrittenClock::on(Date date, Zone unnamed) const {
  const Time clock(date, time);
  return minutes_east ? chicago_time(clock, *minutes_east) : chicago_time(clock, zone.value_or(unnamed));
}

std::optional<Time> read_unix_time(std::string_view text) {
  const std::string_view whole = text.substr(0, text.find('.'));
  const std::string_view fraction = text.substr(std::min(whole.size() + 1, text.size()));
  if (whole.size() < 10 || whole.size() > 19 || whole.size() % 3 != 1 || !all_digits(whole)) return std::nullopt;
  if (whole.front() == '0' || whole.front() > '3' || (!fraction.empty() && !all_digits(fraction))) return std::nullopt;
  return chicago_time(*parse_integer(fmt::format("{}{}000", whole, fraction).substr(0, 13)));
}

std::optional<WrittenDate> read_compact_date(std::string_view text) {
  if (text.size() != 8 && text.size() != 15) return std::nullopt;
  bool is_figures = true;
  const auto pair_at = [&](std::size_t at) {
    is_figures &= is_digit(text[at]) && is_digit(text[at + 1]);
    return (text[at] - '0') * 10 + (text[at + 1] - '0');
  };
  const auto date = Date::from(pair_at(0) * 100 + pair_at(2), pair_at(4), pair_at(6));
  if (!is_figures || !date) return std::nullopt;
  if (text.size() == 8) return WrittenDate{*date};
  const int hour = pair_at(9), minute = pair_at(11), second = pair_at(13);
  if (!is_figures || is_digit(text[8]) || text[8] == '.' || hour > 23 || minute > 59 || second > 59)
    return std::nullopt;
  return WrittenDate{*date, WrittenClock{TimeOfDay::at(hour, minute, second)}};
}

WrittenClock clock_in_heading(std::string_view heading) {
  const std::string text = folded(heading);
  WrittenClock clock;
  if (const std::size_t at = std::min(text.find("utc"), text.find("gmt")); at != std::string::npos) {
    const std::string_view zone = trim(std::string_view(text).substr(at, text.find_first_of(")]", at) - at));
    if (!read_zone(zone, clock)) clock.minutes_east = 0;
    return clock;
  }
  for (const char* joints : {"()[]", " _()[],/"}) {
    for (const std::string_view words : split(text, joints)) {
      if (!clock.zone) clock.zone = read_zone_name(words);
    }
  }
  return clock;
}

std::optional<WrittenClock> read_clock(std::string_view text) {
  const std::string plain = folded(text);
  const std::size_t end = std::min(plain.find_first_not_of("0123456789:.,"), plain.size());
  std::string digits = (plain.find(':') == 1 ? "0" : "") + plain.substr(0, end);
  std::ranges::replace(digits, ',', '.');
  if (all_digits(digits.substr(0, digits.find('.'))) && std::min(digits.find('.'), digits.size()) == 6)
    digits.insert(4, 1, ':').insert(2, 1, ':');
  const auto time = parse_time_of_day(digits);
  if (!time) return std::nullopt;

  WrittenClock clock{*time};
  std::string_view rest = trim(std::string_view(plain).substr(end));
  const bool afternoon = strip_prefix(rest, "pm") || strip_prefix(rest, "p.m.");
  if (afternoon || strip_prefix(rest, "am") || strip_prefix(rest, "a.m.")) {
    const int noon = TimeOfDay::at(12, 0).milliseconds;
    if (!afternoon && *time >= TimeOfDay::at(13, 0)) return std::nullopt;
    clock.time.milliseconds = time->milliseconds % noon + (afternoon ? noon : 0);
  }
  if (!read_zone(rest, clock)) return std::nullopt;
  return clock;
}

std::optional<WrittenDate> read_date(std::string_view text, DateOrder order) {
  const std::string plain = folded(text);
  text = plain;
  const std::size_t colon = text.find(':');
  if (colon == std::string_view::npos) {
    const auto date = date_alone(text, order);
    if (date) return WrittenDate{*date};
    const auto stamped = date_and_bare_clock(text, order);
    return stamped ? stamped : serial_date(text);
  }
  const std::size_t before_clock = text.substr(0, colon).find_last_not_of("0123456789");
  if (before_clock == std::string_view::npos) return std::nullopt;
  const auto date = date_alone(text.substr(0, before_clock), order);
  const auto clock = read_clock(text.substr(before_clock + 1));
  if (!date || !clock) return std::nullopt;
  return WrittenDate{*date, clock};
}

std::optional<Month> read_month(std::string_view text, std::optional<Date> near) {
  std::string plain = folded(text);
  if (plain.size() == 8 && (plain.ends_with(".0") || (all_digits(plain) && plain.ends_with("00")))) plain.resize(6);
  if (plain.size() == 6 && all_digits(plain)) plain.insert(4, 1, '-');
  const DateWords words(plain);
  if (words.size() != 2) return month_of_date(plain, near);
  if (const int month = named_month(words[0]) + lettered_month(words[0]))
    return Month::from(full_year(words[1], near), month);
  if (const int month = named_month(words[1]) + lettered_month(words[1]))
    return Month::from(full_year(words[0], near), month);
  // `2011.1` may be October with its zero lost.
  if (words[0].size() == 4 && !plain.ends_with(".1"))
    return Month::from(small_number(words[0]), small_number(words[1]));
  if (words[1].size() == 4) return Month::from(small_number(words[1]), small_number(words[0]));
  if (words[1].size() == 2 && plain.contains('/'))
    return Month::from(full_year(words[1], near), small_number(words[0]));
  return month_of_date(plain, near);
}

Time time_of_serial(double days) {
  constexpr Date kDayZero(-25'569);   // 1899-12-30
  constexpr std::int64_t kNoise = 5;  // a serial written with seven decimals is off by up to so many milliseconds
  const std::int64_t milliseconds = std::llround(days * static_cast<double>(Time::kMillisecondsPerDay));
  const std::int64_t whole_seconds = (milliseconds + 500) / 1000 * 1000;
  return Time(kDayZero).plus_milliseconds(std::abs(milliseconds - whole_seconds) <= kNoise ? whole_seconds
                                                                                           : milliseconds);
}

}  // namespace sheaf
