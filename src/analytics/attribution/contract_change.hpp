// Why one long contract is worth more or less than it was the day before.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "analytics/valuation/marks.hpp"

namespace sheaf {

struct ContractChange {
  Money leg1;  ///< or a future's own move
  Money leg2;
  Money time;
  Money volatility;
  Money correlation;
};

/// One instrument on two days.
struct ModelledPair {
  const Modelled* before = nullptr;  ///< null if it was not held
  const Modelled* now = nullptr;
};

/// Gives yesterday's model today's inputs one at a time, in the order of the fields, and values it in full after each.
/// So no term is left over for gamma, and what the steps miss is a change of rate, or a mark that no model gives.
std::vector<ContractChange> explain_changes(std::span<const ModelledPair> pairs);

/// What closing one contract on the day is measured against: its mark, but an expiring option's amount in the money.
std::optional<Premium> closing_value(const Modelled& now);

}  // namespace sheaf
