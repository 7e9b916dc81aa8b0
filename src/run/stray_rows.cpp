#include "run/stray_rows.hpp"

#include <algorithm>
#include <map>

namespace sheaf {
namespace {

/// A gap that a mistyped year would make, even in a book of some months.
constexpr int kDaysOfWrongYear = 300;

struct RowCount {
  std::int64_t rows = 0;
  std::int64_t settlements = 0;
};

/// Days with no gap of more than kMostDaysPastTheRest between them.
struct DatedStretch {
  Date first;
  Date last;
  int days = 0;
  RowCount count;
};

std::vector<DatedStretch> stretches_of(const Book& book) {
  std::map<Date, RowCount> days;
  auto latest = days.end();
  const auto count_on = [&](Date date) -> RowCount& {
    if (latest == days.end() || latest->first != date) latest = days.try_emplace(date).first;
    ++latest->second.rows;
    return latest->second;
  };
  for (const TradeRow& row : book.trades) count_on(row.trade.date);
  for (const BookRow& row : book.rows) {
    if (row.day) count_on(*row.day).settlements += std::holds_alternative<Settlement>(row.command) ? 1 : 0;
  }
  std::vector<DatedStretch> stretches;
  for (const auto& [date, count] : days) {
    if (stretches.empty() || date - stretches.back().last > kMostDaysPastTheRest) stretches.push_back({date, date});
    DatedStretch& stretch = stretches.back();
    stretch.last = date;
    ++stretch.days;
    stretch.count.rows += count.rows;
    stretch.count.settlements += count.settlements;
  }
  return stretches;
}

/// One slip may be copied to both sides of a trade, or to all of a day's prices. But a book may also hold just a
/// trade's day and its expiry's, months apart, so several rows with prices among them must be about a year out.
bool is_astray(const DatedStretch& tail, int gap, const RowCount& before) {
  if (tail.count.rows == 1) return true;
  if (gap > kDaysOfWrongYear) return tail.days <= 2 && tail.count.rows < before.rows;
  return tail.days == 1 && tail.count.settlements == 0 && before.settlements > 0;
}

/// The last day of the rest, where some rows are strays.
std::optional<Date> last_sound_day(std::vector<DatedStretch> stretches, std::optional<Date> reached) {
  std::optional<Date> last;
  while (stretches.size() > 1 && stretches.back().last > reached) {
    const DatedStretch tail = stretches.back();
    stretches.pop_back();
    RowCount before;
    for (const DatedStretch& each : stretches)
      before = {before.rows + each.count.rows, before.settlements + each.count.settlements};
    const int gap = tail.first - std::max(stretches.back().last, reached.value_or(Date::earliest()));
    // Behind one stray, only a wrong year makes another: a book of one price a month is not all strays.
    if (gap <= (last ? kDaysOfWrongYear : kMostDaysPastTheRest) || !is_astray(tail, gap, before)) break;
    last = stretches.back().last;
  }
  return last;
}

}  // namespace

std::vector<Problem> stray_rows(const Book& book, std::optional<Date> reached) {
  const auto last = last_sound_day(stretches_of(book), reached);
  if (!last) return {};
  std::vector<Problem> problems;
  const auto check = [&](Date date, RowPlace place) {
    if (date <= *last) return;
    problems.push_back({book.origin(place),
                        {.reason = fmt::format("is dated {}, which is {} after the rest of the book ends on {}", date,
                                               counted(date - *last, "day"), *last),
                         .mend = fmt::format("check its year and month; if it is right, give --through {}", date),
                         .field = "date"}});
  };
  for (const TradeRow& row : book.trades) check(row.trade.date, row.place);
  for (const BookRow& row : book.rows) {
    if (row.day) check(*row.day, row.place);
  }
  sort_by_place(problems);
  return problems;
}

}  // namespace sheaf
