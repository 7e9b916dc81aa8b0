#include "import/brokers/local_clock.hpp"

#include <algorithm>
#include <set>

#include "import/book/trade_rows.hpp"

namespace sheaf {
namespace {

bool is_fill(const BookTable& table, const Row& row) {
  return row.cell(table["entry"]) == "trade" || row.cell(table["entry"]) == "order";
}

/// Wide enough for the minis, which close last, and for the longer hours of 2012.
bool may_be_trading(const Calendar& calendar, Time time) {
  const TimeOfDay opens = time.date().year() > 2013 ? TimeOfDay::at(19, 0) : TimeOfDay::at(17, 0);
  if (time.time_of_day() >= opens) return calendar.is_business_day(time.date() + 1);
  return time.time_of_day() <= TimeOfDay::at(14, 0) && calendar.is_business_day(time.date());
}

}  // namespace

std::optional<Zone> zone_by_trading_hours(BookTable& table) {
  const Column time = table["time"];
  const WrittenClock named = clock_in_heading(table.table().caption(time));
  if (!time || table.table().dialect().zone || named.zone || named.minutes_east) return std::nullopt;
  std::set<Time> clocks;
  std::set<std::string, std::less<>> products, grains;
  table.table().survey([&](const Row& row) {
    if (!is_fill(table, row) || row.has(table["date"]) || row.has(table["copy"])) return true;
    const WrittenDate written = row.date_and_clock(time);
    if (!written.clock || written.clock->zone || written.clock->minutes_east) return true;
    // Other markets keep other hours.
    const std::string product(row.cell(table["product"]));
    if (products.insert(product).second && table.series(row, written.date).kind != NamedSeries::Kind::foreign)
      grains.insert(product);
    if (grains.contains(product)) clocks.emplace(written.date, written.clock->time);
    return true;
  });
  const Calendar& calendar = table.rules().calendar();
  const auto fits = [&](Zone zone) {
    return std::ranges::all_of(clocks, [&](Time clock) { return may_be_trading(calendar, chicago_time(clock, zone)); });
  };
  if (fits(Zone::chicago)) return std::nullopt;
  for (const Zone zone :
       {Zone::eastern, Zone::mountain, Zone::pacific, Zone::central_europe, Zone::london, Zone::eastern_europe,
        Zone::sao_paulo, Zone::singapore, Zone::sydney, Zone::india, Zone::dubai}) {
    if (!fits(zone)) continue;
    const auto keeps_its_day = [&](Time clock) {
      return trade_date_of(calendar, clock) == trade_date_of(calendar, chicago_time(clock, zone));
    };
    if (std::ranges::all_of(clocks, keeps_its_day)) {
      add_note(table.source().file(), fmt::format("its times are taken as {}", zone));
      return zone;
    }
    table.source().book().warnings.push_back(
        {{table.source().file().name},
         {.reason =
              fmt::format("its times name no zone, and some are outside Chicago's trading hours; they are taken as "
                          "{}, which decides the trade dates",
                          zone),
          .mend = fmt::format("put times = \"{}\", or your computer's own zone, in {}", zone,
                              table.table().dialect().answer_in),
          .field = "time"}});
    return zone;
  }
  table.source().book().warnings.push_back(
      {{table.source().file().name},
       {.reason = "its times name no zone, and fit the trading hours of none; they are taken as Chicago's",
        .mend = fmt::format("put times = \"your computer's zone\" in {}", table.table().dialect().answer_in),
        .field = "time"}});
  return std::nullopt;
}

bool dates_run_a_day_early(const BookTable& table) {
  if (!table["date"] || !table["time"]) return false;
  bool is_early = false;
  table.table().survey([&](const Row& row) {
    if (!is_fill(table, row) || !row.has(table["date"])) return true;
    const WrittenDate written = row.date_and_clock(table["time"]);
    // Far to the east the session runs past midnight, but never so far into the morning.
    is_early = written.clock && !written.clock->minutes_east && written.clock->time >= TimeOfDay::at(6, 30) &&
               row.date(table["date"]) + 1 == written.date;
    return !is_early;
  });
  return is_early;
}

}  // namespace sheaf
