#include "run/whatif/rehearsal.hpp"

#include <algorithm>

#include "engine/exchange.hpp"
#include "run/continue_run.hpp"

namespace sheaf {
namespace {

/// Every future settles at its moved price, on each business day of the what-if.
void write_moved_prices(State& state, Date date, const Shock& shock) {
  const Calendar& calendar = state.rules.calendar();
  const Date last = shock.date.value_or(date);
  const Date first = last > date ? std::min(state.open_day(), last) : date;
  for (auto& [contract, days] : state.house.prices.futures) {
    const auto latest = state.house.prices.latest(contract, date);
    const Date ends = last_trading_day(*state.rules.future(contract.future), contract.month, calendar);
    if (!latest || ends < date) continue;
    const FuturePrice moved{latest->price + move_in(shock, contract)};
    for (Date day = first; day <= std::min(last, ends); day = calendar.next_business_day(day)) days[day] = moved;
  }
}

Traded book_ticket(Exchange& exchange, Date day, const TrialTicket& ticket, Events& events) {
  const auto before = std::ssize(events);
  const Checked<> booked = exchange.apply(Trade{.date = day,
                                                .side = ticket.side,
                                                .account = ticket.account.value(),
                                                .instrument = ticket.instrument,
                                                .quantity = ticket.quantity,
                                                .price = ticket.price.value()},
                                          {}, events);
  // A row of a book may be passed over with a warning. A trial trade that counted for nothing would mislead.
  Refusal why = booked ? Refusal{.reason = "it cannot be cleared"} : booked.error();
  for (auto event = events.begin() + before; event != events.end(); ++event) {
    if (const auto* traded = std::get_if<Traded>(&*event)) return *traded;
    if (const auto* warned = std::get_if<Warned>(&*event)) why = warned->problem.what;
  }
  why.reason = fmt::format("'{}': {}", ticket.words, why.reason);
  why.field = "trade";
  throw BadInput(std::vector<Problem>{{{}, why}});
}

}  // namespace

Rehearsal rehearse(State state, Date date, std::span<const TrialTicket> tickets, const Shock& shock,
                   std::uint64_t seed) {
  state.market = {};
  state.allowances.forget();
  if (!shock.moves.empty() || shock.date) write_moved_prices(state, date, shock);
  const Date trade_day = std::max(state.open_day(), date);

  Exchange exchange(std::move(state), seed);
  Events events;
  std::vector<Traded> trades;
  for (const TrialTicket& ticket : tickets) trades.push_back(book_ticket(exchange, trade_day, ticket, events));
  if (shock.date && *shock.date >= exchange.state().today()) {
    const auto send = [&](const Command& command) {
      require(exchange.apply(command, {}, events).has_value(), "a what-if's clock only goes forward");
    };
    if (*shock.date > exchange.state().today()) send(AdvanceClock{Time(*shock.date)});
    for (const Command& command : closing_commands(exchange)) send(command);
  }
  return {std::move(exchange).take_state(), std::move(trades), std::move(events)};
}

}  // namespace sheaf
