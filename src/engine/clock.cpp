#include "engine/clock.hpp"

#include <algorithm>

#include "engine/clearing/handlers.hpp"
#include "engine/market/handlers.hpp"
#include "engine/state/guards.hpp"

namespace sheaf {
namespace {

void close_day(Step& step, Date date) {
  close_market(step, date);
  exercise_early(step, date);
  expire_months(step, date);
  // After expiry, so that the delivered futures are marked that same day (Rule 814).
  mark_futures(step, date);
  list_for_next_day(step, date);
  step.emit(DayClosed{date});
}

bool is_open(const State& state, Date date) {
  return date > state.closed_through && state.rules.calendar().is_business_day(date);
}

}  // namespace

Checked<> handle(Step& step, const AdvanceClock& command) {
  const State& state = step.state();
  if (state.clock && command.time < *state.clock) {
    return refuse("", fmt::format("the clock shows {} and cannot go back to {}", *state.clock, command.time),
                  "give a later time", "time");
  }
  while (state.clock && state.today() < command.time.date()) {
    run_market_until(step, Time(state.today() + 1));
    if (is_open(state, state.today())) close_day(step, state.today());
    step.emit(ClockMoved{Time(state.today() + 1)});
    conform_months(step);
    conform_market(step);
    if (is_open(state, state.today())) warn_of_delivery(step, state.today());
  }
  if (state.clock) run_market_until(step, command.time);
  if (state.clock != command.time) step.emit(ClockMoved{command.time});
  return {};
}

Time earliest_close(const State& state) {
  Time earliest = state.clock.value();
  for (const auto& [name, month] : state.house.months) {
    if (month.expired || month.terms.last_trading_day != state.today()) continue;
    if (const auto deadline = exercise_deadline(state.rules, month)) earliest = std::max(earliest, *deadline);
  }
  return earliest;
}

Checked<> handle(Step& step, const CloseDay& command) {
  const State& state = step.state();
  if (const auto set = check_clock(state); !set) return set;
  if (command.date != state.today() || !is_open(state, command.date)) {
    return refuse("", fmt::format("{} is not today's open business day", command.date),
                  fmt::format("the next day to close is {}, once the clock has reached it", state.open_day()), "date");
  }
  if (const Time earliest = earliest_close(state); earliest > *state.clock) {
    return refuse("", fmt::format("holders may give instructions until {}", earliest.time_of_day()),
                  "close the day after that", "date");
  }
  close_day(step, command.date);
  return {};
}

}  // namespace sheaf
