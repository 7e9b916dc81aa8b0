#include "analytics/valuation/stress.hpp"

#include <algorithm>

#include "pricing/price.hpp"

namespace sheaf {
namespace {

constexpr std::array kMovesInCents{-50, -25, -10, 0, 10, 25, 50};
constexpr std::array kVolatilityPercents{-50, -25, -10, 10, 25, 50};
constexpr std::array kCorrelationShifts{-0.2, -0.1, -0.05, 0.05, 0.1, 0.2};

using LegPair = std::pair<Code, Code>;

std::set<LegPair> pairs_to_move(const Rulebook& rules, const std::set<Code>& products,
                                std::span<const HeldInstrument> held, Date date) {
  std::set<LegPair> pairs;
  std::set<Code> futures;
  for (const HeldInstrument& each : held) {
    if (each.option) {
      pairs.emplace(each.option->underlying.leg1.future, each.option->underlying.leg2.future);
    } else {
      futures.insert(rules.future(each.instrument.product)->full_size());
    }
  }
  const auto cover = [&](const Product& product) {
    for (const auto& [first, second] : pairs) {
      futures.erase(first);
      futures.erase(second);
    }
    const Specification& legs = product.terms.on(date).specification;
    if (futures.contains(legs.leg1) || futures.contains(legs.leg2)) pairs.emplace(legs.leg1, legs.leg2);
  };
  for (const Code& product : products) cover(*rules.product(product));
  for (const Product& product : rules.products()) cover(product);
  return pairs;
}

Price move_of(const Scenario& scenario, const Code& future) {
  if (future == scenario.leg1) return scenario.move1;
  return future == scenario.leg2 ? scenario.move2 : Price();
}

pricing::Option shocked(const ModelledSeries& series, const Scenario& scenario) {
  const double lowest_price = in_quoted_unit(kEighth);
  const double scale = 1 + scenario.volatility_percent / 100.0;
  pricing::Option option = series.option;
  option.f1 = std::max(option.f1 + in_quoted_unit(move_of(scenario, series.underlying.leg1.future)), lowest_price);
  option.f2 = std::max(option.f2 + in_quoted_unit(move_of(scenario, series.underlying.leg2.future)), lowest_price);
  if (series.mark.model != RiskModel::exact) return at_normal_vol(option, series.normal_vol * scale);
  option.vol1 *= scale;
  option.vol2 *= scale;
  option.corr = std::clamp(option.corr + scenario.correlation, -1.0, 1.0);
  return option;
}

bool lacks_model(const ModelledSeries& series, const Scenario& scenario) {
  if (series.mark.spread && series.option.years == 0) return false;
  if (scenario.kind == StressKind::correlation) return series.mark.model != RiskModel::exact;
  const bool moved = scenario.kind == StressKind::volatility ||
                     !move_of(scenario, series.underlying.leg1.future).is_zero() ||
                     !move_of(scenario, series.underlying.leg2.future).is_zero();
  return moved && series.mark.model == RiskModel::none;
}

/// The unshocked price comes last.
std::vector<double> shocked_prices(const ModelledSeries& series, std::span<const Scenario> scenarios) {
  std::vector<double> prices(scenarios.size() + 1);
  if (!series.mark.spread) return prices;
  std::vector<pricing::Option> options;
  options.reserve(prices.size());
  for (const Scenario& scenario : scenarios) options.push_back(shocked(series, scenario));
  options.push_back(shocked(series, {}));
  const pricing::Model model = series.mark.model == RiskModel::exact ? pricing::Model::exact : pricing::Model::normal;
  or_broken(pricing::price(pricing::batch_of(options), {.price = prices.data()}, {model, 1}));
  return prices;
}

}  // namespace

std::vector<Scenario> stress_scenarios(const Rulebook& rules, const std::set<Code>& products,
                                       std::span<const HeldInstrument> held, Date date) {
  std::vector<Scenario> scenarios;
  for (const auto& [leg1, leg2] : pairs_to_move(rules, products, held, date)) {
    for (const int move1 : kMovesInCents) {
      for (const int move2 : kMovesInCents)
        scenarios.push_back({StressKind::prices, leg1, leg2, kPoint * move1, kPoint * move2});
    }
  }
  if (std::ranges::none_of(held, [](const HeldInstrument& each) { return each.option.has_value(); })) return scenarios;
  for (const int percent : kVolatilityPercents)
    scenarios.push_back({.kind = StressKind::volatility, .volatility_percent = percent});
  for (const double shift : kCorrelationShifts)
    scenarios.push_back({.kind = StressKind::correlation, .correlation = shift});
  return scenarios;
}

std::vector<StressResult> stress_one_contract(const Rulebook& rules, const HeldInstrument& held,
                                              std::span<const Scenario> scenarios) {
  std::vector<StressResult> results(scenarios.size());
  if (!held.option) {
    const Code future = rules.future(held.instrument.product)->full_size();
    for (std::size_t i = 0; i < results.size(); ++i)
      results[i].change = worth(move_of(scenarios[i], future), Quantity(1), Money(held.bushels));
    return results;
  }
  const std::vector<double> prices = shocked_prices(*held.option, scenarios);
  for (std::size_t i = 0; i < results.size(); ++i)
    results[i] = {per_contract(prices[i] - prices.back(), held.bushels) * Quantity(1),
                  lacks_model(*held.option, scenarios[i]) ? 1 : 0};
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
