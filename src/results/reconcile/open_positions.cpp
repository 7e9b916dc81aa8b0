#include "results/reconcile/open_positions.hpp"

#include <algorithm>
#include <deque>
#include <tuple>

#include "base/sorting.hpp"
#include "rulebook/premium.hpp"

namespace sheaf {
namespace {

void close_or_open(std::deque<FutureLot>& open, FutureLot lot, bool newest_first) {
  while (!lot.quantity.is_zero() && !open.empty() &&
         open.front().quantity.is_positive() != lot.quantity.is_positive()) {
    FutureLot& other = newest_first ? open.back() : open.front();
    const Quantity closed = other.quantity.abs() < lot.quantity.abs() ? other.quantity : -lot.quantity;
    other.quantity -= closed;
    lot.quantity += closed;
    if (other.quantity.is_zero()) newest_first ? open.pop_back() : open.pop_front();
  }
  if (!lot.quantity.is_zero()) open.push_back(lot);
}

std::vector<FutureLot> without_day_trades(std::vector<FutureLot> lots) {
  sort_stably(lots, {}, [](const FutureLot& lot) { return std::pair(lot.date, lot.price); });
  std::vector<FutureLot> left;
  std::deque<FutureLot> of_the_day;
  for (std::size_t i = 0; i < lots.size(); ++i) {
    close_or_open(of_the_day, lots[i], false);
    if (i + 1 < lots.size() && lots[i + 1].date == lots[i].date) continue;
    left.insert(left.end(), of_the_day.begin(), of_the_day.end());
    of_the_day.clear();
  }
  return left;
}

}  // namespace

std::vector<FutureLot> open_lots(std::vector<FutureLot> lots, Matching matching) {
  if (matching == Matching::daily) return {};
  if (matching == Matching::day_trades_first) lots = without_day_trades(std::move(lots));
  std::deque<FutureLot> open;
  for (const FutureLot& lot : lots) close_or_open(open, lot, matching == Matching::newest_first);
  return {open.begin(), open.end()};
}

Money BookPosition::open_gain(std::vector<FutureLot> all, Matching matching) const {
  Money gain;
  for (const FutureLot& lot : open_lots(std::move(all), matching))
    gain += worth_at(mark, lot.quantity) - worth_at(lot.price, lot.quantity);
  return gain;
}

OpenPositions::OpenPositions(const AccountHistory& history, Date date, const std::map<Instrument, Quote>& stated)
    : history_(history), date_(date), stated_(stated) {
  for (const auto& [instrument, quantity] : history.positions) {
    BookPosition& held = add(instrument);
    held.quantity = quantity;
    if (instrument.is_option()) price_option(instrument, held);
  }
  // A future is carried at what it cost, and all the variation since.
  const auto take = [&](const Instrument& instrument, const FutureLot& lot, Money cost) {
    const auto held = instrument.is_future() ? held_.find(instrument) : held_.end();
    if (held == held_.end()) return;
    if (!lot.quantity.is_zero()) held->second.lots.push_back(lot);
    held->second.value += cost;
  };
  for (const auto* trades : {&history.carried_in, &history.trades}) {
    for (const TradeLine* trade : *trades) {
      const Price price(trade->price.value_or(Quote()).millionths);
      take(history.instrument(*trade), {trade->date, trade->quantity, price, trade->carried_in ? nullptr : trade},
           trade->worth);
    }
  }
  for (const Delivered* leg : history.deliveries)
    take(Instrument::of(leg->contract), {leg->date, leg->quantity, leg->price}, leg->worth);
  for (const CashLine* line : history.cash) {
    if (line->kind == CashKind::variation)
      take(history.results->history.instruments[line->instrument], {}, line->amount);
  }
  for (auto& [instrument, held] : held_) {
    sort_stably(held.lots, {}, &FutureLot::date);
    if (!held.settlement && !held.lots.empty()) held.mark = held.lots.back().price;
  }
}

BookPosition& OpenPositions::add(const Instrument& instrument) {
  const State& state = history_.results->state;
  BookPosition& held = held_[instrument];
  held.size = contract_size(state.rules, instrument, date_);
  if (instrument.is_option()) return held;
  const Contract priced{state.rules.future(instrument.product)->full_size(), instrument.month.leg1};
  held.settlement = state.house.prices.latest(priced, date_);
  if (!held.settlement) return held;
  held.mark = held.settlement->price;
  if (const auto before = state.house.prices.latest(priced, held.settlement->date - 1)) held.previous = before->price;
  return held;
}

/// The broker marks at the Exchange's settlement, however stale, so Sheaf's own opinion of it does not count here.
void OpenPositions::price_option(const Instrument& series, BookPosition& held) const {
  const Results& results = *history_.results;
  const Money point_value = held.size.point_value();
  const auto price_of = [&](Premium each) {
    return Price(checked_multiply(each.units(), kMillion) / point_value.units());
  };
  const Date day = results.state.rules.calendar().on_or_before(date_);
  const auto stated = stated_.find(series);
  Premium premium;
  if (const OptionPrice* settled = results.state.house.prices.settlement(series, day)) {
    premium = settled->premium;
    held.settlement = DatedPrice{day, price_of(premium)};
  } else if (stated != stated_.end()) {
    premium = premium_of(Price(stated->second.millionths), stated->second.cabinet ? Money(100) : point_value);
  } else {
    const auto& marks = results.valuation.marks;
    const auto mark = std::ranges::lower_bound(marks, std::pair(day, series), {},
                                               [](const Mark& each) { return std::pair(each.date, each.series); });
    // On the tick, so that a whole number of ticks can bridge the gap to the broker's price.
    const std::int64_t tick = premium_of(held.size.tick, point_value).units();
    if (mark != marks.end() && mark->date == day && mark->series == series)
      premium = Premium((mark->premium.units() + tick / 2) / tick * tick);
  }
  held.mark = price_of(premium);
  held.value = premium * held.quantity;
}

const BookPosition& OpenPositions::of(const Instrument& instrument) {
  if (const auto known = held_.find(instrument); known != held_.end()) return known->second;
  BookPosition& held = add(instrument);
  if (instrument.is_option()) price_option(instrument, held);
  return held;
}

Money OpenPositions::open_trade_equity(Matching matching) const {
  Money equity;
  for (const auto& [instrument, held] : held_) {
    if (!instrument.is_future() || held.quantity.is_zero() || matching == Matching::daily) continue;
    equity += held.value - held.worth_at(held.mark, held.quantity) + held.open_gain(held.lots, matching);
  }
  return equity;
}

Money OpenPositions::option_value() const {
  Money value;
  for (const auto& [instrument, held] : held_) {
    if (instrument.is_option()) value += held.value;
  }
  return value;
}

}  // namespace sheaf
