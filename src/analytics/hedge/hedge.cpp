#include "analytics/hedge/hedge.hpp"

#include "analytics/lots/share.hpp"
#include "analytics/valuation/mark.hpp"

namespace sheaf {

Cover cover_of(std::int64_t bushels, std::int64_t hedge) {
  Cover cover{bushels, hedge, checked_add(bushels, hedge)};
  if (bushels != 0) cover.hedged = rounded(-static_cast<double>(hedge) / static_cast<double>(bushels), 4);
  return cover;
}

std::string commodity_in_words(const std::string& name, Measure unit) {
  return unit == Measure::bushel ? name : fmt::format("{}, in {}s", name, unit);
}

std::vector<CommodityCover> cover_by_commodity(const Rulebook& rules, std::span<const HedgeLine> months) {
  std::vector<CommodityCover> commodities;
  for (const HedgeLine& line : months) {
    const Code& code = line.contract.future;
    if (commodities.empty() || commodities.back().commodity != code)
      commodities.push_back({code, rules.future(code)->name, line.unit});
    Cover& sum = commodities.back().cover;
    sum = cover_of(checked_add(sum.bushels, line.cover.bushels), checked_add(sum.hedge, line.cover.hedge));
  }
  return commodities;
}

Money grain_gain(const Rulebook& rules, const Contract& contract, std::int64_t bushels, Price move) {
  const Money per_point = rules.future(contract.future)->terms_of(contract.month).unit.point_value(bushels);
  return Money(nearest_quotient(WideInteger{per_point.units()} * move.units(), kMillion));
}

Money grain_gain(const Rulebook& rules, const AccountHedge& account, const Scenario& scenario) {
  Money gain;
  for (const HedgeLine& line : account.months) {
    const Contract& contract = line.contract;
    if (contract.future == scenario.leg1 && contract.month <= scenario.through.value_or(contract.month)) {
      gain += grain_gain(rules, contract, line.cover.bushels, scenario.move1);
    } else if (contract.future == scenario.leg2) {
      gain += grain_gain(rules, contract, line.cover.bushels, scenario.move2);
    }
  }
  return gain;
}

}  // namespace sheaf
