// Looks for the slips that would explain a day's differences.
#pragma once

#include <span>

#include "results/reconcile/account_history.hpp"
#include "results/reconcile/reconcile.hpp"

namespace sheaf {

/// For all the differences of one day, in the order of account and instrument.
void explain_positions(std::span<PositionDifference> differences, const AccountHistories& histories);

/// `purchase of 10 at 4.625 on 2025-05-13 (T1)`
std::string trade_in_words(const TradeLine& trade);

/// That the statement lacks a trade of the book's, or has it `turned` to the other side. `others` are the account's
/// trades in the same instrument.
std::pair<Cause, std::string> slip_in(const TradeLine& trade, std::span<const TradeLine* const> others, bool turned);

/// The futures that an option delivers; none if it settles in cash.
std::vector<Contract> legs_of(const Instrument& series, const Results& results);

}  // namespace sheaf
