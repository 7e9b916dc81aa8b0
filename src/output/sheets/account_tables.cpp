// Positions, trades, cash and the hedge, account by account.
#include <algorithm>

#include "output/reports/valuation_tables.hpp"
#include "output/sheets/tables.hpp"

namespace sheaf::sheets {
namespace {

std::string_view marked_at(MarkSource source) {
  if (source == MarkSource::settlement) return "settlement";
  if (source == MarkSource::none) return "cost";
  return source == MarkSource::intrinsic ? "intrinsic value" : "model";
}

/// An account's cash on one day, by CashKind.
struct DayCash {
  Date date;
  std::array<Money, names_of(CashKind{}).size()> kinds{};

  Money of(CashKind kind) const { return kinds.at(static_cast<std::size_t>(kind)); }
};

std::vector<std::vector<DayCash>> days_of_cash(const Results& results) {
  std::vector<std::vector<DayCash>> by_account(results.state.house.accounts.all().size());
  for (const CashLine& line : results.history.cash) {
    if (is_house(line.account) || line.date < results.period_start()) continue;
    std::vector<DayCash>& days = by_account[index_of(line.account)];
    if (days.empty() || days.back().date != line.date) days.push_back({line.date});
    days.back().kinds.at(static_cast<std::size_t>(line.kind)) += line.amount;
  }
  return by_account;
}

std::string unless_zero(Money amount) { return amount.is_zero() ? std::string() : to_string(amount); }

}  // namespace

SheetTable open_positions(const Results& results) {
  using enum Shown;
  // clang-format off
  SheetTable table{.columns = {{"Account"}, {"Instrument"}, {"Lots", whole}, {"Entered", date}, {"Entry price", price},
                               {"Mark", price}, {"Marked at"}, {"Delta, lots", price}, {"Open profit", money}}};
  // clang-format on
  std::size_t in_all = 0;
  for (const AccountValuation& account : results.valuation.accounts) {
    for (const PositionValue& each : account.positions) {
      ++in_all;
      if (!has_room(table)) continue;
      table.rows.push_back({account.account, plain_name(results.state.rules, each.instrument), to_string(each.quantity),
                            cell_or_empty(each.entered), cell_or_empty(each.entry), model_number(each.price),
                            std::string(marked_at(each.source)), model_number(rounded(each.delta1, 2)),
                            to_string(each.open)});
    }
  }
  and_more(table, in_all, "values.csv");
  if (in_all == table.rows.size()) add_total(table);
  table.sentences.push_back(
      in_all == 0 ? "Nothing is open."
                  : fmt::format("Lots are negative for a short. The entry price is {}.",
                                results.lots ? "that of the open lots, first in, first out" : "the average cost"));
  return table;
}

SheetTable trades_made(const Results& results) {
  using enum Shown;
  // clang-format off
  SheetTable table{.columns = {{"Date", date}, {"Account"}, {"Side"}, {"Lots", whole}, {"Instrument"}, {"Price", price},
                               {"Premium", money}, {"Id"}}};
  // clang-format on
  const History& history = results.history;
  std::vector<const TradeLine*> trades;
  for (const TradeLine& trade : history.trades) {
    if (!is_house(trade.account) && trade.date >= results.period_start()) trades.push_back(&trade);
  }
  for (const TradeLine* trade : trades) {
    if (!has_room(table)) break;
    const Instrument& instrument = history.instruments[trade->instrument];
    const bool bought = trade->quantity.is_positive();
    const std::string_view side =
        trade->carried_in ? (bought ? "carried in long" : "carried in short") : (bought ? "bought" : "sold");
    table.rows.push_back({to_string(trade->date), results.account(trade->account).name, std::string(side),
                          to_string(trade->quantity.abs()), plain_name(results.state.rules, instrument),
                          cell_or_empty(trade->price),
                          instrument.is_option() && !trade->carried_in ? to_string(-trade->worth) : "", trade->id});
  }
  and_more(table, trades.size(), "the statements");
  if (trades.size() == table.rows.size()) add_total(table);
  table.sentences.emplace_back(trades.empty() ? "There were no trades." : "A premium is positive when it is received.");
  return table;
}

SheetTable cash_by_day(const Results& results, const Summary& summary) {
  using enum Shown;
  // clang-format off
  SheetTable table{.columns = {{"Account"}, {"Date", date}, {"Opening balance", money}, {"Paid in", money},
                               {"Premium", money}, {"Cash settlement", money}, {"Futures variation", money},
                               {"Fees", money}, {"Closing balance", money}}};
  // clang-format on
  const auto by_account = days_of_cash(results);
  std::size_t in_all = 0;
  for (const AccountSummary& account : summary.accounts) {
    const std::vector<DayCash>& days = by_account[index_of(results.state.house.accounts.find(account.account).value())];
    in_all += days.size();
    Money balance = account.brought_forward;
    for (const DayCash& day : days) {
      if (!has_room(table)) break;
      const Money opening = balance;
      for (const Money amount : day.kinds) balance += amount;
      table.rows.push_back({account.account, to_string(day.date), to_string(opening),
                            unless_zero(day.of(CashKind::deposit) + day.of(CashKind::opening)),
                            unless_zero(day.of(CashKind::premium)), unless_zero(day.of(CashKind::settlement)),
                            unless_zero(day.of(CashKind::variation)), unless_zero(day.of(CashKind::fee)),
                            to_string(balance)});
    }
  }
  and_more(table, in_all, "cash.csv");
  table.sentences.emplace_back(in_all == 0 ? "No cash moved." : "An amount is positive when it is received.");
  return table;
}

SheetTable hedge_by_month(const Results& results) {
  using enum Shown;
  // clang-format off
  SheetTable table{.columns = {{"Account"}, {"Commodity"}, {"Against"}, {"Grain", whole}, {"Futures", whole},
                               {"Options", whole}, {"Open", whole}, {"Hedged", percent}, {"Settlement", price},
                               {"Basis", price}, {"Gain on the grain", money}}};
  // clang-format on
  std::size_t in_all = 0;
  for (const AccountHedge& account : results.hedges.accounts) {
    for (const HedgeLine& line : account.months) {
      ++in_all;
      if (!has_room(table)) continue;
      table.rows.push_back(
          {line.account, commodity_in_words(results.state.rules.future(line.contract.future)->name, line.unit),
           to_string(line.contract), std::to_string(line.cover.bushels), std::to_string(line.futures),
           std::to_string(line.options), std::to_string(line.cover.open), model_number(line.cover.hedged),
           cell_or_empty(line.settlement), cell_or_empty(line.basis), unless_zero(line.gain)});
    }
  }
  and_more(table, in_all, "hedge.csv");
  table.sentences.emplace_back(
      in_all == 0
          ? "The book has no grain. List it in physical.csv to see how much of it is hedged."
          : "In bushels, and negative for a short. Options count at their deltas. Open is the sum of the three.");
  return table;
}

}  // namespace sheaf::sheets
