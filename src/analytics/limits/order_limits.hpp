// An order that would breach a limit if it filled is itself a violation (xx01.F).
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "analytics/limits/exposures.hpp"

namespace sheaf {

/// Lots of a spread option that may yet fill; negative for a sale.
struct PendingLots {
  Instrument series;
  Quantity lots;
};

using WorkingLots = std::function<std::vector<PendingLots>(AccountId)>;

/// How many more lots the accounts could order between them and be sure to stay within every limit, at any delta.
struct LimitRoom {
  std::vector<AccountId> accounts;  ///< all that share an owner with the one that ordered
  Quantity lots;
};

/// Counts the positions and working orders of everyone who answers for `account`, at the last close's deltas. Working
/// orders that would offset the order are left out, since they may never fill.
Checked<LimitRoom> check_order(const LimitInputs& book, Date trade_date, const std::string& account,
                               const PendingLots& order, const WorkingLots& working);

}  // namespace sheaf
