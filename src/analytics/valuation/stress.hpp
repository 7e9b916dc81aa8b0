// What a sudden move in the futures, their volatility or their correlation would do.
#pragma once

#include <set>
#include <span>
#include <vector>

#include "analytics/valuation/revalue.hpp"
#include "analytics/valuation/valuer.hpp"

namespace sheaf {

/// Moves of every future on which anything `held` depends, and of those `also` named: a grid for each pair that makes
/// a spread, with the pairs of `products` first, and a row for each future left over. Then, if an option is held, the
/// near months of each calendar spread, the volatilities and the correlations.
std::vector<Scenario> stress_scenarios(const Rulebook& rules, const std::set<Code>& products,
                                       std::span<const HeldInstrument> held, const std::set<Code>& also, Date date);

/// The scenario, struck on `date`.
Shock shock_of(const Scenario& scenario, Date date);

/// For one long contract, in each scenario. `shocks` are those of the scenarios.
std::vector<StressResult> stress_one_contract(const Modelled& held, std::span<const Scenario> scenarios,
                                              std::span<const Shock> shocks);

void add_stress(std::vector<StressResult>& sum, std::span<const StressResult> one_contract, Quantity quantity);

}  // namespace sheaf
