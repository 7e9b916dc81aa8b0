// The accountant's choices: which days the statements cover, and how purchases are matched with sales. Neither changes
// a balance or a total profit.
#pragma once

#include <optional>

#include "results/results.hpp"

namespace sheaf {

struct Accounting {
  std::optional<Date> from;
  LotMethod lots = LotMethod::average;
};

/// Throws BadInput for a period with no business day in the book, or lots without the reports that they need.
void apply_accounting(Results& results, const Accounting& accounting);

/// What an account made in the results' period. `open` is the change in its open profit.
DayProfit period_profit(const Results& results, const AccountValuation& account);

/// Each account's cash before the period, by its id.
std::vector<Money> brought_forward(const Results& results);

}  // namespace sheaf
