// An order that would breach a limit if it filled is itself a violation (xx01.F).
#pragma once

#include <string_view>

#include "analytics/limits/lot_count.hpp"
#include "analytics/valuation/limit_delta.hpp"

namespace sheaf {

/// One who answers for the account that orders.
struct CountedPerson {
  std::string_view name;
  const LotCount& lots;
  bool has_other_accounts = false;
};

/// Counts the person's positions and working orders at the last close's deltas. Working orders that would offset the
/// order are left out, since they may never fill. Returns how many more lots the person could order and be sure to stay
/// within every limit at any delta, which may be fewer than none.
Checked<Quantity> check_order(const LimitInputs& book, Date trade_date, const CountedPerson& person,
                              const PendingLots& order, LimitDeltas& deltas);

}  // namespace sheaf
