#include "analytics/valuation/stress.hpp"

#include <algorithm>
#include <cmath>

namespace sheaf {
namespace {

// In cents for a grain, and in `like_a_cent` for any other future.
constexpr std::array kPriceMoves{-50, -25, -10, 0, 10, 25, 50};
constexpr std::array kCalendarMoves{-25, -10, -5, 5, 10, 25};
constexpr std::array kVolatilityPercents{-50, -25, -10, 10, 25, 50};
constexpr std::array kCorrelationShifts{-0.2, -0.1, -0.05, 0.05, 0.1, 0.2};

struct FuturesToMove {
  std::set<std::pair<Code, Code>> pairs;
  std::set<Code> alone;
  std::set<Contract> near_months;  ///< of calendar spreads
};

FuturesToMove futures_to_move(const Rulebook& rules, const std::set<Code>& products,
                              std::span<const HeldInstrument> held, const std::set<Code>& also, Date date) {
  FuturesToMove futures{.alone = also};
  for (const HeldInstrument& each : held) {
    const Underlying& underlying = each.modelled.underlying;
    if (underlying.is_spread() && underlying.leg1.future != underlying.leg2.future) {
      futures.pairs.emplace(underlying.leg1.future, underlying.leg2.future);
      continue;
    }
    futures.alone.insert(underlying.leg1.future);
    if (underlying.is_spread()) futures.near_months.insert(underlying.leg1);
  }
  const auto drop_paired = [&] {
    for (const auto& [first, second] : futures.pairs) {
      futures.alone.erase(first);
      futures.alone.erase(second);
    }
  };
  drop_paired();
  for (const bool held_once : {true, false}) {
    for (const Product& product : rules.products()) {
      const Specification& legs = product.terms.on(date).specification;
      if (products.contains(product.id) == held_once &&
          (futures.alone.contains(legs.leg1) || futures.alone.contains(legs.leg2)))
        futures.pairs.emplace(legs.leg1, legs.leg2);
      drop_paired();
    }
  }
  return futures;
}

bool lacks_model(const Modelled& held, const Scenario& scenario, const Shock& shock) {
  if (!held.mark.series.is_option() || (held.mark.spread && held.option.years == 0)) return false;
  const Underlying& underlying = held.underlying;
  if (scenario.kind == StressKind::correlation) return underlying.is_spread() && held.mark.model != RiskModel::exact;
  return held.mark.model == RiskModel::none &&
         (scenario.kind == StressKind::volatility || shock.move_of(underlying.leg1) != 0 ||
          shock.move_of(underlying.leg2) != 0);
}

}  // namespace

std::vector<Scenario> stress_scenarios(const Rulebook& rules, const std::set<Code>& products,
                                       std::span<const HeldInstrument> held, const std::set<Code>& also, Date date) {
  const FuturesToMove futures = futures_to_move(rules, products, held, also, date);
  std::vector<Scenario> scenarios;
  for (const auto& [leg1, leg2] : futures.pairs) {
    const Price step1 = like_a_cent(rules, leg1, date);
    const Price step2 = like_a_cent(rules, leg2, date);
    for (const int move1 : kPriceMoves) {
      for (const int move2 : kPriceMoves)
        scenarios.push_back({StressKind::prices, leg1, leg2, step1 * move1, step2 * move2});
    }
  }
  for (const Code& future : futures.alone) {
    for (const int move : kPriceMoves)
      scenarios.push_back({.leg1 = future, .move1 = like_a_cent(rules, future, date) * move});
  }
  if (std::ranges::none_of(held, [](const HeldInstrument& each) { return each.instrument.is_option(); }))
    return scenarios;
  for (const auto& [future, month] : futures.near_months) {
    for (const int move : kCalendarMoves) {
      scenarios.push_back({.kind = StressKind::calendar,
                           .leg1 = future,
                           .move1 = like_a_cent(rules, future, date) * move,
                           .through = month});
    }
  }
  for (const int percent : kVolatilityPercents)
    scenarios.push_back({.kind = StressKind::volatility, .volatility_percent = percent});
  for (const double shift : kCorrelationShifts)
    scenarios.push_back({.kind = StressKind::correlation, .correlation = shift});
  return scenarios;
}

Shock shock_of(const Scenario& scenario, Date date) {
  Shock shock{.vol_scale = 1 + scenario.volatility_percent / 100.0, .corr_shift = scenario.correlation};
  if (scenario.through) {
    for (Month month = std::min(date.month(), *scenario.through); month <= *scenario.through; month = month + 1)
      shock.moves[{scenario.leg1, month}] = in_quoted_unit(scenario.move1);
    return shock;
  }
  if (!scenario.leg1.empty()) shock.moves[{scenario.leg1}] = in_quoted_unit(scenario.move1);
  if (!scenario.leg2.empty()) shock.moves[{scenario.leg2}] = in_quoted_unit(scenario.move2);
  return shock;
}

std::vector<StressResult> stress_one_contract(const Modelled& held, std::span<const Scenario> scenarios,
                                              std::span<const Shock> shocks) {
  const std::vector<Revalued> shocked = revalue(held, shocks);
  const Money mark = held.mark.premium * Quantity(1);
  std::vector<StressResult> results;
  results.reserve(shocks.size());
  for (std::size_t i = 0; i < shocks.size(); ++i) {
    results.push_back(
        {Money(std::llround(shocked[i].value * 100)) - mark, lacks_model(held, scenarios[i], shocks[i]) ? 1 : 0});
  }
  return results;
}

void add_stress(std::vector<StressResult>& sum, std::span<const StressResult> one_contract, Quantity quantity) {
  sum.resize(one_contract.size());
  if (quantity.is_zero()) return;
  for (std::size_t i = 0; i < sum.size(); ++i) {
    sum[i].change += one_contract[i].change * quantity.units();
    sum[i].unmodelled += one_contract[i].unmodelled;
  }
}

}  // namespace sheaf
