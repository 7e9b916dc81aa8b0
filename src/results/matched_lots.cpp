#include "results/matched_lots.hpp"

#include <algorithm>
#include <map>

#include "analytics/lots/share.hpp"
#include "results/results.hpp"
#include "rulebook/contract_size.hpp"

namespace sheaf {
namespace {

using Movements = std::map<std::pair<AccountId, Instrument>, std::vector<Movement>>;

LotCause cause_of(Outcome outcome) { return parse_enum<LotCause>(to_string(outcome)).value_or(LotCause::expired); }

/// An option that is carried in with no price costs its first mark.
Money at_first_mark(const Valuation& valuation, const Instrument& series, const TradeLine& carried) {
  const auto first =
      std::find_if(std::ranges::lower_bound(valuation.marks, carried.date, {}, &Mark::date), valuation.marks.end(),
                   [&](const Mark& mark) { return mark.series == series && mark.source != MarkSource::none; });
  return first == valuation.marks.end() ? Money() : first->premium * carried.quantity;
}

void add_endings(const Results& results, Movements& movements) {
  const History& history = results.history;
  std::map<std::tuple<Date, AccountId, Instrument>, Money> paid;
  for (const CashLine& line : history.cash) {
    if (line.kind == CashKind::settlement)
      paid[{line.date, line.account, history.instruments[line.instrument]}] += line.amount;
  }
  for (const OptionExpired& e : history.expiries) {
    const Money worth = e.outcome == Outcome::cash_settled ? -paid[{e.date, e.account, e.series}] : Money();
    movements[{e.account, e.series}].push_back({e.date, cause_of(e.outcome), -e.quantity, worth});
  }
  for (const Delivered& e : history.deliveries)
    movements[{e.account, Instrument::of(e.contract)}].push_back({e.date, LotCause::delivery, e.quantity, e.worth});
  for (const FutureClosed& e : history.futures_closed) {
    const Instrument future = Instrument::of(e.contract);
    Movement& closing = movements[{e.account, future}].emplace_back(Movement{e.date, LotCause::last_day, -e.quantity});
    if (e.price)
      closing.worth = worth(*e.price, -e.quantity, contract_size(results.state.rules, future, e.date).point_value());
  }
}

// The order of a file's rows may decide nothing. So a day's trades go by their time, then by their id, and then with
// the lowest price first, as a broker matches them.
void put_in_order(const History& history, std::vector<Movement>& movements) {
  std::ranges::sort(movements, {}, [&](const Movement& each) {
    const TradeLine* trade = each.cause == LotCause::trade ? &history.trades[each.trade] : nullptr;
    const std::string_view id = trade != nullptr ? std::string_view(trade->id) : std::string_view();
    return std::tuple(each.date, each.cause, trade != nullptr ? trade->time : std::nullopt, id.size(), id,
                      each.worth.value_or(Money()).units() / each.quantity.units(), each.quantity, each.worth);
  });
}

void restate_days(std::vector<DayProfit>& days, const std::map<Date, Money>& realised_on) {
  Money realised;
  auto next = realised_on.begin();
  for (DayProfit& day : days) {
    for (; next != realised_on.end() && next->first <= day.date; ++next) realised += next->second;
    day.open += day.realised - realised;
    day.realised = realised;
  }
}

PositionValue* position_in(AccountValuation& account, const Instrument& instrument) {
  const PositionValue* found = account.position(instrument);
  return found == nullptr ? nullptr : &account.positions[static_cast<std::size_t>(found - account.positions.data())];
}

void restate_position(Results& results, AccountValuation& account, const MatchedLots& matched) {
  PositionValue* position = position_in(account, matched.instrument);
  const auto oldest = std::ranges::find_if(matched.lots, [](const Lot& lot) { return !lot.closed; });
  if (position == nullptr || oldest == matched.lots.end()) return;
  Money added = -position->cost;
  for (auto lot = oldest; lot != matched.lots.end(); ++lot) added += lot->cost();
  for (PositionValue* each : {position, position_in(results.valuation.total, matched.instrument)}) {
    if (each == nullptr) continue;
    each->cost += added;
    each->open -= added;
  }
  position->entered = oldest->opened.date;
  position->entry =
      average_price(position->cost, position->quantity,
                    contract_size(results.state.rules, matched.instrument, results.valuation.date).point_value());
}

}  // namespace

std::vector<MatchedLots> match_lots(const Results& results) {
  const History& history = results.history;
  Movements movements;
  for (std::size_t i = 0; i < history.trades.size(); ++i) {
    const TradeLine& trade = history.trades[i];
    const Instrument& instrument = history.instruments[trade.instrument];
    movements[{trade.account, instrument}].push_back(
        {trade.date, trade.carried_in ? LotCause::carried_in : LotCause::trade, trade.quantity,
         trade.price ? trade.worth : at_first_mark(results.valuation, instrument, trade), i});
  }
  add_endings(results, movements);

  std::vector<MatchedLots> matched;
  for (auto& [holding, own] : movements) {
    if (is_house(holding.first)) continue;
    std::erase_if(own, [](const Movement& each) { return each.quantity.is_zero(); });
    put_in_order(history, own);
    matched.push_back({holding.first, holding.second, match_first_in(own)});
  }
  std::ranges::stable_sort(
      matched, {}, [&](const MatchedLots& each) -> const std::string& { return results.account(each.account).name; });
  return matched;
}

std::vector<LotLine> lot_lines(const Results& results, const MatchedLots& matched) {
  const std::string& account = results.account(matched.account).name;
  const Money point_value =
      contract_size(results.state.rules, matched.instrument, results.valuation.date).point_value();
  const auto end_of = [&](const Movement& movement) {
    LotEnd end{movement.date, movement.cause};
    if (movement.worth) end.price = average_price(*movement.worth, movement.quantity, point_value);
    if (movement.cause == LotCause::trade) end.id = results.history.trades[movement.trade].id;
    return end;
  };
  const PositionValue* position = results.valuation.find(account)->position(matched.instrument);
  std::vector<LotLine> lines;
  for (const Lot& lot : matched.lots) {
    if (lot.closed && lot.closed->date < results.period_start()) continue;
    LotLine& line = lines.emplace_back(
        LotLine{account, matched.instrument, lot.opened.quantity, end_of(lot.opened), {}, lot.cost(), lot.realised()});
    if (lot.closed) {
      line.closed = end_of(*lot.closed);
    } else if (position != nullptr) {
      line.profit = share_of(position->value, line.quantity.abs(), position->quantity.abs()) - line.cost;
    }
  }
  return lines;
}

void restate_at_lot_cost(Results& results, const std::vector<MatchedLots>& matched) {
  std::map<Date, Money> in_all;
  auto next = matched.begin();
  for (AccountValuation& account : results.valuation.accounts) {
    std::map<Date, Money> realised_on;
    for (; next != matched.end() && results.account(next->account).name <= account.account; ++next) {
      for (const Lot& lot : next->lots) {
        if (lot.closed) realised_on[lot.closed->date] += lot.realised();
      }
      restate_position(results, account, *next);
    }
    restate_days(account.days, realised_on);
    for (const auto& [date, amount] : realised_on) in_all[date] += amount;
  }
  restate_days(results.valuation.total.days, in_all);
}

}  // namespace sheaf
