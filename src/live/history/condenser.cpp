#include "live/history/condenser.hpp"

#include <algorithm>
#include <utility>

namespace sheaf::history {
namespace {

template <class... Kinds>
bool is_any_of(const Event& event) {
  return (std::holds_alternative<Kinds>(event) || ...);
}

bool concerns_only_orders(const Event& event) {
  // An expiry's story tells of the instructions that were refused.
  if (const auto* refused = std::get_if<Refused>(&event)) return refused->command != Instruction::kRecordName;
  return is_any_of<OrderAccepted, OrderReplaced, OrderFilled, OrderCancelled, OrderBookOpened, DepthChanged,
                   BestPricesChanged, MarketTraded, IndicativeOpeningChanged, SeriesClosed, FillBusted>(event);
}

/// These neither read nor change a position or the clock. Any other event is safe only after the sums before it.
bool may_pass_the_sums(const Event& event) {
  if (const auto* moved = std::get_if<CashMoved>(&event)) return moved->kind == CashKind::deposit;
  return is_any_of<AccountOpened, FutureSettled, OptionSettled, SpreadTraded, MonthListed, LadderGrew, StrikeListed,
                   MarketStateChanged, InstructionAccepted, Warned, Refused>(event);
}

}  // namespace

bool Condenser::observe(const Event& event, Events& settled) {
  if (concerns_only_orders(event)) return false;
  const auto* clock = std::get_if<ClockMoved>(&event);
  const auto* cash = std::get_if<CashMoved>(&event);
  if (const auto* traded = std::get_if<Traded>(&event)) {
    add(*traded, settled);
  } else if (cash != nullptr && (cash->kind == CashKind::premium || cash->kind == CashKind::fee)) {
    add(*cash, settled);
  } else if (clock != nullptr && std::exchange(today_, clock->time.date()) == clock->time.date()) {
    clock_ = *clock;
  } else {
    if (!may_pass_the_sums(event)) settle(settled);
    settled.push_back(event);
  }
  return true;
}

void Condenser::add(const Traded& traded, Events& settled) {
  turn_to(traded.date, settled);
  const int side = traded.quantity.is_positive() ? -1 : -2;
  const auto [place, is_new] = places_.try_emplace({traded.account, kMarket, side, traded.instrument}, sums_.size());
  if (is_new) sums_.emplace_back(Traded{traded.date, traded.account, traded.instrument});
  auto& sum = std::get<Traded>(sums_[place->second]);
  sum.quantity += traded.quantity;
  sum.worth += traded.worth;
}

void Condenser::add(const CashMoved& moved, Events& settled) {
  turn_to(moved.date, settled);
  const auto [place, is_new] = places_.try_emplace(
      {moved.account, moved.counterparty, static_cast<int>(moved.kind), moved.instrument}, sums_.size());
  if (is_new) {
    sums_.emplace_back(moved);
  } else {
    std::get<CashMoved>(sums_[place->second]).amount += moved.amount;
  }
}

// A series' turnover depends on the order in which trade dates come.
void Condenser::turn_to(Date date, Events& settled) {
  if (std::exchange(date_, date) != date) settle(settled);
}

void Condenser::settle(Events& settled) {
  if (clock_) settled.emplace_back(*std::exchange(clock_, std::nullopt));
  std::ranges::move(sums_, std::back_inserter(settled));
  sums_.clear();
  places_.clear();
}

Events Condenser::open() const {
  Events events;
  events.reserve(sums_.size() + 1);
  if (clock_) events.emplace_back(*clock_);
  events.insert(events.end(), sums_.begin(), sums_.end());
  return events;
}

}  // namespace sheaf::history
