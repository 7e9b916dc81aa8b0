#include "analytics/margin/held_commodity.hpp"

#include <algorithm>
#include <cmath>

namespace sheaf {

WorstScenario worst_of(const RiskArray& losses) {
  double largest = losses[0];
  for (const double loss : losses) largest = std::max(largest, loss);
  return {static_cast<std::size_t>(std::ranges::find(losses, largest) - losses.begin()), std::max(largest, 0.0)};
}

void HeldCommodity::clear() {
  months.clear();
  *this = {.months = std::move(months)};
}

HeldMonth& HeldCommodity::month(Month month) {
  if (months.empty() || months.back().month < month) return months.emplace_back(HeldMonth{.month = month});
  // Counting has no branch to mispredict, as a search has.
  const auto place =
      months.begin() + std::ranges::count_if(months, [&](const HeldMonth& held) { return held.month < month; });
  return place->month == month ? *place : *months.insert(place, {.month = month});
}

RiskArray HeldCommodity::losses(const Tier& tier) const {
  RiskArray sum{};
  for (const HeldMonth& held : months) {
    if (!tier.holds(held.month)) continue;
#pragma GCC unroll 16
    for (std::size_t i = 0; i < kRiskScenarios; ++i) sum[i] += held.losses[i];
  }
  return sum;
}

double HeldCommodity::left_on_side(const Tier& tier, double sign) const {
  double sum = 0;
  for (const HeldMonth& held : months) sum += tier.holds(held.month) ? std::max(held.left * sign, 0.0) : 0;
  return sum;
}

double HeldCommodity::net_left(const Tier& tier) const {
  double sum = 0;
  for (const HeldMonth& held : months) sum += tier.holds(held.month) ? held.left : 0;
  return sum;
}

void HeldCommodity::use(const Tier& tier, double sign, double deltas) {
  for (HeldMonth& held : months) {
    if (!tier.holds(held.month)) continue;
    const double taken = std::min(std::max(held.left * sign, 0.0), deltas);
    held.left -= taken * sign;
    deltas -= taken;
  }
}

double HeldCommodity::price_risk_per_delta(const Tier& tier, PriceRiskMethod method) const {
  double delta = 0;
  double price_scan = 0;
  for (const HeldMonth& held : months) {
    if (!tier.holds(held.month)) continue;
    delta += held.delta;
    price_scan = std::max(price_scan, held.price_scan);
  }
  if (method == PriceRiskMethod::scan_range) return price_scan;
  if (delta == 0) return 0;

  // Averaging the worst scenario with its twin takes out volatility, and the first two take out the passing of time.
  const RiskArray sum = losses(tier);
  const std::size_t worst = worst_of(sum).scenario;
  const std::size_t twin = is_extreme(worst) ? worst : worst ^ 1;
  const double weighted = std::max((sum[worst] + sum[twin]) / 2 - (sum[0] + sum[1]) / 2, 0.0) / std::abs(delta);
  return method == PriceRiskMethod::capped_at_scan_range ? std::min(weighted, price_scan) : weighted;
}

}  // namespace sheaf
