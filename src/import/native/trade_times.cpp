#include "import/native/trade_times.hpp"

#include "import/book/trade_rows.hpp"

namespace sheaf {
namespace {

bool has_clock_of_its_own(const Row& row, Column column) {
  const std::string_view text = row.cell(column);
  if (text.size() <= 10) return text.size() == 10 && read_unix_time(text);
  return read_unix_time(text) || ((text.contains(':') || text.size() >= 14) &&
                                  row.date_and_clock(column).clock.value_or(WrittenClock{}).time != TimeOfDay{});
}

}  // namespace

void TradeTimes::read_when(const Row& row, Trade& trade) const {
  const bool has_time = time_ && row.has(time_);
  if (date_ && (has_time || !has_clock_of_its_own(row, date_))) {
    trade.date = row.date(date_);
    if (!has_time) return;
    const Time time = row.time(time_, trade.date);
    trade.time = time.time_of_day();
    if (!row.is_clock_alone(time_)) trade.time_on = time.date();
    // Far to the east, Chicago's morning falls on the next day of the calendar.
    if (!trade.time_on && !names_trade_date_ && time.date() < trade.date)
      trade.date = trade_date_of(table_.rules().calendar(), time);
    return;
  }
  const Time time = row.time(date_ ? date_ : time_);
  trade.time = time.time_of_day();
  trade.time_on = time.date();
  trade.date = trade_date_of(table_.rules().calendar(), time);
}

Date TradeTimes::calendar_day(const Row& row) const {
  const Column when = date_ ? date_ : time_;
  const auto counted = read_unix_time(row.cell(when));
  return counted ? counted->date() : row.date(when);
}

}  // namespace sheaf
