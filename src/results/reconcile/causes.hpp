// Looks for the one slip that would explain a difference.
#pragma once

#include <span>

#include "results/reconcile/account_history.hpp"
#include "results/reconcile/reconcile.hpp"

namespace sheaf {

/// For all the differences of one day, in the order of account and instrument.
void explain_positions(std::span<PositionDifference> differences, const AccountHistories& histories);

/// `positions` are the same account's on that day, already explained.
void explain_cash(CashDifference& difference, std::span<const PositionDifference> positions,
                  const AccountHistory& history);

/// `purchase of 10 at 4.625 on 2025-05-13 (T1)`
std::string trade_in_words(const TradeLine& trade);

}  // namespace sheaf
