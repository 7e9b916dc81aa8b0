#include "analytics/margin/risk_table.hpp"

#include <algorithm>
#include <cmath>

namespace sheaf {

RiskArray future_array(double price_scan) {
  RiskArray losses{};
  for (std::size_t i = 0; i < kRiskScenarios; ++i) {
    const double gain = price_scan * kScenarioThirds[i] / 3 * (is_extreme(i) ? kExtremeCover : 1);
    losses[i] = 0 - (std::abs(kScenarioThirds[i]) == 3 ? gain : std::clamp(std::round(gain), -price_scan, price_scan));
  }
  return losses;
}

void split_into_legs(ContractRisk& option, double delta, const RiskArray& combination, std::span<const RiskLeg> legs) {
  for (std::size_t i = 0; i < kRiskScenarios; ++i) option.losses[i] -= delta * combination[i];
  for (const RiskLeg& leg : legs) option.legs.push_back({leg.future, delta * leg.contracts});
  option.delta = 0;
  option.caveats.add(Caveat::split_estimate);
}

std::uint32_t RiskTable::add(CombinedCommodity terms, MarginSource source) {
  const ByClass ratio = terms.initial_ratio;
  commodities_.push_back({std::move(terms), {real(ratio.member), real(ratio.hedger), real(ratio.speculator)}, source});
  return static_cast<std::uint32_t>(commodities_.size() - 1);
}

void RiskTable::add(CommoditySpread terms, MarginSource source) {
  Spread spread{.source = source};
  if (terms.method == CreditMethod::scanning) {
    std::erase_if(terms.legs, [&](const CreditLeg& leg) { return !leg.required && !find(leg.commodity); });
    const auto target = find(terms.target.commodity);
    if (!target) return;
    spread.target = *target;
  }
  for (const CreditLeg& leg : terms.legs) {
    const auto commodity = find(leg.commodity);
    if (!commodity) return;
    spread.legs.push_back(*commodity);
  }
  if (spread.legs.empty()) return;
  spread.terms = std::move(terms);
  spreads_.insert(std::ranges::upper_bound(spreads_, source, {}, &Spread::source), std::move(spread));
}

const ContractRisk& RiskTable::add(ContractRisk contract) {
  contract.number = static_cast<std::uint32_t>(contracts_.size());
  return contracts_.emplace_back(std::move(contract));
}

void RiskTable::drop_spreads(MarginSource source) {
  std::erase_if(spreads_, [&](const Spread& spread) { return spread.source == source; });
}

std::optional<std::uint32_t> RiskTable::find(std::string_view code) const {
  for (std::uint32_t i = 0; i < commodities_.size(); ++i) {
    if (commodities_[i].terms.code == code) return i;
  }
  return std::nullopt;
}

}  // namespace sheaf
