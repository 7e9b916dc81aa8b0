// What an account's open positions come to: their values, deltas by leg, and payoffs at expiry.
#pragma once

#include <span>
#include <vector>

#include "analytics/valuation/valuer.hpp"

namespace sheaf {

PositionValue position_value(const Rulebook& rules, const HeldInstrument& held, const CostedPosition& position);

// `positions` are in the order of their instruments.
std::vector<LegDelta> leg_deltas(const Rulebook& rules, const ClearingHouse& house,
                                 std::span<const PositionValue> positions);
std::vector<Payoff> payoffs_at_expiry(const Rulebook& rules, const ClearingHouse& house,
                                      std::span<const PositionValue> positions, Date date);

}  // namespace sheaf
