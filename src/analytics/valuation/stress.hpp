// What a sudden move in the legs, their volatility or their correlation would do.
#pragma once

#include <set>
#include <span>
#include <vector>

#include "analytics/valuation/valuer.hpp"

namespace sheaf {

/// A grid of moves for the legs of each of `products` on which anything `held` depends, and for enough other pairs to
/// move every future held; then, if an option is held, the volatilities and correlations.
std::vector<Scenario> stress_scenarios(const Rulebook& rules, const std::set<Code>& products,
                                       std::span<const HeldInstrument> held, Date date);

/// For one long contract, in each scenario.
std::vector<StressResult> stress_one_contract(const Rulebook& rules, const HeldInstrument& held,
                                              std::span<const Scenario> scenarios);

void add_stress(std::vector<StressResult>& sum, std::span<const StressResult> one_contract, Quantity quantity);

}  // namespace sheaf
