#include "results/accounting.hpp"

#include <algorithm>

namespace sheaf {

void apply_accounting(Results& results, const Accounting& accounting) {
  const Date last = results.state.rules.calendar().on_or_before(results.last_day());
  if (accounting.from > last) {
    throw BadInput({}, fmt::format("the period begins on {}, after its last business day, {}", *accounting.from, last),
                   "give an earlier --from, or a later --through");
  }
  results.from = accounting.from;
  if (accounting.lots == LotMethod::average) return;
  if (results.set != ReportSet::all)
    throw BadInput({}, "the clearing reports have no lots", "leave out --reports clearing, or --lots");
  results.lots = match_lots(results);
  restate_at_lot_cost(results, *results.lots);
}

DayProfit period_profit(const Results& results, const AccountValuation& account) {
  if (account.days.empty()) return {};
  DayProfit profit = account.days.back();
  if (profit.date < results.valuation.date) profit.change = Money();
  const auto first = std::ranges::lower_bound(account.days, results.period_start(), {}, &DayProfit::date);
  if (first == account.days.begin()) return profit;
  for (const auto part : {&DayProfit::realised, &DayProfit::open, &DayProfit::fees, &DayProfit::total})
    profit.*part -= (*std::prev(first)).*part;
  return profit;
}

std::vector<Money> brought_forward(const Results& results) {
  std::vector<Money> balances(results.state.house.accounts.all().size());
  for (const CashLine& line : results.history.cash) {
    if (line.date >= results.period_start()) break;
    balances[index_of(line.account)] += line.amount;
  }
  return balances;
}

}  // namespace sheaf
