#include "analytics/valuation/exposure.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace sheaf {
namespace {

/// How far a payoff is drawn beyond its strikes and the spread: in cents, or what is like them.
constexpr int kPayoffMargin = 25;

const FutureTerms& full_size_terms(const Rulebook& rules, const Contract& leg) {
  return rules.future(leg.future)->terms_of(leg.month);
}

/// Calls `take` with each future, and with each month's options together.
template <class Take>
void for_each_month(std::span<const PositionValue> positions, Take take) {
  while (!positions.empty()) {
    const ProductMonth name = positions.front().instrument.product_month();
    const auto end = std::ranges::find_if(
        positions, [&](const PositionValue& each) { return each.instrument.product_month() != name; });
    take(name, std::span(positions.begin(), end));
    positions = {end, positions.end()};
  }
}

/// Where the profit changes sign, on the straight lines through the points and beyond their ends.
std::vector<double> break_evens_of(const std::vector<PayoffPoint>& points) {
  std::vector<double> spreads;
  for (std::size_t i = 1; i < points.size(); ++i) {
    const auto before = static_cast<double>(points[i - 1].profit.units());
    const auto after = static_cast<double>(points[i].profit.units());
    if (before == after) continue;
    const double along = before / (before - after);
    if ((along < 0 && i > 1) || (along > 1 && i + 1 < points.size())) continue;
    const double spread =
        rounded(std::lerp(in_quoted_unit(points[i - 1].spread), in_quoted_unit(points[i].spread), along), 3);
    if (spreads.empty() || spreads.back() != spread) spreads.push_back(spread);
  }
  return spreads;
}

Payoff payoff_of(const Rulebook& rules, const ClearingHouse& house, const MonthTerms& month,
                 std::span<const PositionValue> options, Date date) {
  Payoff payoff{month.name, month.last_trading_day};
  if (const auto prices = leg_prices(house.prices, underlying_of(month), date)) payoff.spread = prices->spread();
  std::vector<Price> spreads;
  Money cost;
  for (const PositionValue& option : options) {
    spreads.push_back(as_price(option.instrument.strike));
    cost += option.cost;
  }
  const Price margin = like_a_cent(rules, month.leg1.future, date) * kPayoffMargin;
  const auto [lowest, highest] = std::ranges::minmax(spreads);
  spreads.push_back(std::min(lowest, payoff.spread.value_or(lowest)) - margin);
  spreads.push_back(std::max(highest, payoff.spread.value_or(highest)) + margin);
  std::ranges::sort(spreads);
  spreads.erase(std::ranges::unique(spreads).begin(), spreads.end());

  // From the lowest point upward the puts' slope unwinds, and the calls' builds: each strike adds its quantity.
  Money value;
  Quantity slope;
  std::vector<Quantity> bends(spreads.size());
  for (const PositionValue& option : options) {
    value +=
        worth(in_the_money_by(option.instrument, spreads.front()), option.quantity, month.specification.point_value());
    if (option.instrument.right == Right::put) slope -= option.quantity;
    bends[std::ranges::lower_bound(spreads, as_price(option.instrument.strike)) - spreads.begin()] += option.quantity;
  }
  for (std::size_t i = 0; i < spreads.size(); ++i) {
    if (i > 0) value += worth(spreads[i] - spreads[i - 1], slope, month.specification.point_value());
    slope += bends[i];
    payoff.points.push_back({spreads[i], value, value - cost});
  }
  payoff.break_evens = break_evens_of(payoff.points);
  return payoff;
}

}  // namespace

PositionValue position_value(const Rulebook& rules, const HeldInstrument& held, const CostedPosition& position) {
  PositionValue value{.instrument = held.instrument,
                      .quantity = position.quantity,
                      .cost = position.cost,
                      .value = held.mark ? *held.mark * position.quantity : position.cost};
  value.open = value.value - value.cost;
  const Mark& mark = held.modelled.mark;
  const Underlying& underlying = held.modelled.underlying;
  value.source = mark.source;
  if (held.mark) value.price = mark.price;
  const auto full_sized = [&](double delta, const Contract& leg) {
    const double cents = static_cast<double>(position.quantity.units()) * underlying.point_value * 100;
    return rounded(delta * cents / static_cast<double>(full_size_terms(rules, leg).point_value().units()), 4);
  };
  value.delta1 = full_sized(mark.delta1, underlying.leg1);
  if (underlying.is_spread()) value.delta2 = full_sized(mark.delta2, underlying.leg2);
  return value;
}

std::vector<LegDelta> leg_deltas(const Rulebook& rules, const ClearingHouse& house,
                                 std::span<const PositionValue> positions) {
  std::map<Contract, LegDelta> legs;
  for_each_month(positions, [&](const ProductMonth& name, std::span<const PositionValue> month) {
    if (month.front().instrument.is_future()) {
      legs[{rules.future(name.product)->full_size(), name.month.leg1}].futures += month.front().delta1;
      return;
    }
    const MonthTerms& terms = house.month(name)->terms;
    for (const PositionValue& option : month) {
      legs[terms.leg1].options += option.delta1;
      if (!terms.leg2.future.empty()) legs[terms.leg2].options += option.delta2;
    }
  });
  std::vector<LegDelta> deltas;
  for (const auto& [contract, leg] : legs) {
    const double contracts = rounded(leg.options + leg.futures, 4);
    const FutureTerms& terms = full_size_terms(rules, contract);
    deltas.push_back({contract, rounded(leg.options, 4), rounded(leg.futures, 4), contracts,
                      std::llround(rounded(contracts * static_cast<double>(terms.size), 2)), terms.unit.measure});
  }
  return deltas;
}

std::vector<Payoff> payoffs_at_expiry(const Rulebook& rules, const ClearingHouse& house,
                                      std::span<const PositionValue> positions, Date date) {
  std::vector<Payoff> payoffs;
  for_each_month(positions, [&](const ProductMonth& name, std::span<const PositionValue> month) {
    if (month.front().instrument.is_option())
      payoffs.push_back(payoff_of(rules, house, house.month(name)->terms, month, date));
  });
  return payoffs;
}

}  // namespace sheaf
