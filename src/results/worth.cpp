#include "results/worth.hpp"

#include <algorithm>
#include <map>

namespace sheaf {

AccountWorth worth_of(const AccountValuation& account, Date date) {
  const DayProfit& last = account.days.back();
  return {account.account,   last.realised, last.open, last.fees, last.total, last.date == date ? last.change : Money(),
          last.option_value, account.deltas};
}

std::optional<Worth> summarise_worth(const Results& results) {
  if (results.set != ReportSet::all) return std::nullopt;
  const Valuation& valuation = results.valuation;
  Worth worth{.date = valuation.date, .early_exercises = valuation.early_exercises};
  std::map<MarkSource, std::int64_t> counts;
  for (auto mark = valuation.marks.rbegin(); mark != valuation.marks.rend() && mark->date == valuation.date; ++mark) {
    ++counts[mark->source];
    if (mark->source == MarkSource::intrinsic &&
        mark->date < results.state.house.month(mark->series.product_month())->terms.last_trading_day)
      worth.lacks_volatility = true;
    if (mark->stale_settlement || mark->source_change) worth.flagged.push_back(*mark);
  }
  std::ranges::reverse(worth.flagged);
  for (const auto& [source, series] : counts) worth.marks.push_back({source, series});
  for (const AccountValuation& account : valuation.accounts)
    worth.accounts.push_back(worth_of(account, valuation.date));
  return worth;
}

}  // namespace sheaf
