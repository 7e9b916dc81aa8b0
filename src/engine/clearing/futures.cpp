// The life of a futures position: daily marks (Rule 814), first notice and the last day.
#include <algorithm>

#include "engine/clearing/handlers.hpp"

namespace sheaf {
namespace {

std::vector<Contract> held_futures(const Positions& positions) {
  std::vector<Contract> contracts;
  for (const Holders* holders : positions.futures()) contracts.push_back(holders->instrument().contract());
  return contracts;
}

bool settles_in_cash(const Rulebook& rules, const Contract& contract) {
  return rules.future(contract.future)->terms_of(contract.month).cash_settled;
}

/// A copy, since events change the original. By account name.
std::vector<Holding> holdings_in(const ClearingHouse& house, const Contract& contract) {
  std::vector<Holding> holdings = house.positions.find(Instrument::of(contract))->holdings();
  std::erase_if(holdings, [](const Holding& each) { return each.quantity.is_zero() && each.carried.is_zero(); });
  std::ranges::sort(holdings, {},
                    [&](const Holding& each) -> const std::string& { return house.accounts[each.account].name; });
  return holdings;
}

void warn_holders(Step& step, const Contract& contract, Date date, std::string_view what, const std::string& mend) {
  for (const Holding& holding : holdings_in(step.house(), contract)) {
    if (holding.account == kMarket || holding.quantity.is_zero()) continue;
    const std::string reason =
        fmt::format("{} is {} {} {} {}", step.house().accounts[holding.account].name,
                    holding.quantity.is_positive() ? "long" : "short", holding.quantity.abs(), contract, what);
    step.emit(Warned{date, holding.account, {{}, {.reason = reason, .mend = mend}}});
  }
}

/// Without a price an open position keeps its last mark, but a closed one still settles up.
void pay_variation(Step& step, const Contract& contract, std::optional<Price> mark, Date date,
                   std::span<const AccountId> by_name) {
  const Money point_value = step.rules().future(contract.future)->terms_of(contract.month).point_value();
  // Every account is marked in every future each day, so the names are sorted once a day and not for each.
  std::vector<Holding> by_id(by_name.size());
  for (const Holding& each : step.house().positions.find(Instrument::of(contract))->holdings())
    by_id[index_of(each.account)] = each;
  for (const AccountId id : by_name) {
    const Holding& holding = by_id[index_of(id)];
    if (id == kMarket || holding.account != id || (!mark && !holding.quantity.is_zero())) continue;
    const Money now = worth(mark.value_or(Price()), holding.quantity, point_value);
    step.pay(date, holding.account, kMarket, CashKind::variation, Instrument::of(contract), now - holding.carried);
  }
}

void warn_of_missed_mark(Step& step, const Contract& contract, Date date) {
  if (step.house().missed_marks.contains(contract)) return;
  if (step.house().positions.find(Instrument::of(contract))->open_interest().is_zero()) return;
  step.emit(MarkMissed{date, contract});
  step.emit(Warned{date,
                   std::nullopt,
                   {{},
                    {"814", fmt::format("{} is held but has no settlement for {}", contract, date),
                     "it keeps its last mark on that day, and on any other without one"}}});
}

/// The last mark stands in for the final settlement, so the account lacks whatever the price did after it.
void note_missing_final(Step& step, const Contract& contract, Date date) {
  for (const Holding& holding : holdings_in(step.house(), contract)) {
    if (holding.account == kMarket || holding.quantity.is_zero()) continue;
    contradict(step, date, holding.account, contract.future,
               {{},
                {.reason = fmt::format("{} has no settlement for {}, its last day", contract, date),
                 .mend = "add that settlement"}});
  }
}

// Delivering grain is not Sheaf's job. A future that settles in cash has been paid by its last mark.
void close_out(Step& step, const Contract& contract, std::optional<Price> price, Date date) {
  if (!settles_in_cash(step.rules(), contract)) {
    warn_holders(step, contract, date, fmt::format("at the end of its last trading day, {}", date),
                 price ? fmt::format("it is closed at its last settlement, {}; Sheaf does not deliver grain", *price)
                       : std::string("it never settled, so it is closed at cost; Sheaf does not deliver grain"));
  }
  for (const Holding& holding : holdings_in(step.house(), contract)) {
    if (!holding.quantity.is_zero()) step.emit(FutureClosed{date, holding.account, contract, holding.quantity, price});
  }
  step.emit(FutureEnded{date, contract});
}

}  // namespace

void warn_of_delivery(Step& step, Date date) {
  for (const Contract& contract : held_futures(step.house().positions)) {
    if (first_notice_day(contract.month, step.calendar()) != date || settles_in_cash(step.rules(), contract)) continue;
    warn_holders(step, contract, date, fmt::format("into its first notice day, {}", date),
                 "from then it may be delivered: close or roll it");
  }
}

void mark_futures(Step& step, Date date) {
  const std::vector<Contract> held = held_futures(step.house().positions);
  if (held.empty()) return;
  const std::vector<AccountId> by_name = step.house().accounts.by_name();
  for (const Contract& contract : held) {
    const Future& future = *step.rules().future(contract.future);
    const auto latest = step.house().prices.latest({future.full_size(), contract.month}, date);
    const bool settled = latest && latest->date == date;
    const bool ends = date >= last_trading_day(future, contract.month, step.calendar());
    const auto mark = settled || (ends && latest) ? std::optional(latest->price) : std::nullopt;
    if (!settled) warn_of_missed_mark(step, contract, date);
    pay_variation(step, contract, mark, date, by_name);
    if (ends && !settled && future.bad_rows == BadRows::warn) note_missing_final(step, contract, date);
    if (ends) close_out(step, contract, mark, date);
  }
}

}  // namespace sheaf
