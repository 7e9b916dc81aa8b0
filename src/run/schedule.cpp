#include "run/schedule.hpp"

#include <algorithm>

#include "base/sorting.hpp"

namespace sheaf {
namespace {

const Notice* closing_notice(const BookRow& row) {
  const auto* notice = std::get_if<Notice>(&row.command);
  return notice != nullptr && notice->kind == NoticeKind::close_day ? notice : nullptr;
}

Date last_dated_day(const Book& book) {
  Date last = Date::earliest();
  for (const TradeRow& row : book.trades) last = std::max(last, row.trade.date);
  for (const BookRow& row : book.rows) last = std::max(last, row.day.value_or(last));
  return last;
}

}  // namespace

Schedule::Schedule(const Book& book, const Rulebook& rules, std::optional<Date> through)
    : book_(book), last_day_(through.value_or(last_dated_day(book))) {
  Calendar calendar = rules.calendar();
  for (const BookRow& row : book.rows) {
    if (const Notice* closing = closing_notice(row)) calendar.close(closing->date);
  }

  bool has_dated_row = false;
  for (const BookRow& row : book.rows) {
    if (!row.time) {
      undated_.push_back(&row);
      continue;
    }
    Time time = *row.time;
    // A closed day must be known the business day before, since a month that would end on it ends then (xx01.I).
    if (const Notice* closing = closing_notice(row))
      time = std::min(time, Time(calendar.previous_business_day(closing->date)));
    if (std::max(time.date(), row.day.value_or(time.date())) > last_day_) continue;
    days_[time.date()].rows.push_back({time, &row});
    has_dated_row = has_dated_row || row.day;
  }
  for (const TradeRow& row : book.trades) {
    if (row.trade.date > last_day_) continue;
    days_[row.trade.date].trades.push_back(&row);
    has_dated_row = true;
  }
  if (!has_dated_row) {
    throw BadInput(
        {},
        through ? fmt::format("the book has no settlement or trade on or before {}", *through)
                : "the book has no settlement or trade",
        through ? "ask about a later day" : "add settlements.csv, with the columns date, contract and settle");
  }

  first_day_ = days_.begin()->first;
  rows_ = std::ssize(undated_);
  for (auto& [date, day] : days_) {
    sort_stably(day.rows, {}, [](const TimedRow& timed) {
      return std::tuple(timed.time, closing_notice(*timed.row) == nullptr,
                        !std::holds_alternative<Notice>(timed.row->command));
    });
    rows_ += std::ssize(day.rows) + std::ssize(day.trades);
  }
  rows_left_out_ = std::ssize(book.rows) + std::ssize(book.trades) - rows_;
}

void Schedule::play(const Submit& submit, const std::function<void(Date)>& at_evening) const {
  std::optional<Time> clock;
  const auto move_clock = [&](Time time) {
    if (clock < time) submit(AdvanceClock{*(clock = time)}, {});
  };
  // One of each, used again for every row, so that a million trades allocate nothing.
  Origin origin;
  Command trade = Trade{};
  const auto submit_from = [&](const Command& command, RowPlace place) {
    if (const std::string& file = book_.files[place.file].name; origin.file != file) origin.file = file;
    origin.line = place.line;
    submit(command, origin);
  };

  move_clock(Time(first_day_));
  for (const BookRow* row : undated_) submit_from(row->command, row->place);
  for (const auto& [date, day] : days_) {
    move_clock(Time(date));
    auto timed = day.rows.begin();
    for (; timed != day.rows.end() && timed->time == clock; ++timed)
      submit_from(timed->row->command, timed->row->place);
    for (const TradeRow* row : day.trades) {
      row->trade.write_to(std::get<Trade>(trade));
      submit_from(trade, row->place);
    }
    auto evening = day.rows.end();
    while (evening != timed && std::prev(evening)->row->day > date) --evening;
    for (; timed != day.rows.end(); ++timed) {
      move_clock(timed->time);
      if (at_evening && timed >= evening) at_evening(date);
      submit_from(timed->row->command, timed->row->place);
    }
  }
  move_clock(Time(last_day_));
}

}  // namespace sheaf
