#include "analytics/attribution/greeks.hpp"

#include <tsl/robin_map.h>

#include <cmath>

#include "analytics/valuation/day_view.hpp"

namespace sheaf {

void GreekSum::add(const Underlying& legs, const Revalued& one_contract, Quantity quantity) {
  if (quantity.is_zero()) return;
  const auto lots = static_cast<double>(quantity.units());
  Dollars& first = legs_[legs.leg1];
  first.delta += one_contract.delta1 * lots;
  first.gamma += one_contract.gamma11 * lots;
  first.vega += one_contract.vega * lots;
  first.theta += one_contract.theta * lots;
  if (!legs.is_spread()) return;
  Dollars& second = legs_[legs.leg2];
  second.delta += one_contract.delta2 * lots;
  second.gamma += one_contract.gamma22 * lots;
}

AccountGreeks GreekSum::total(const Rulebook& rules, std::string account) const {
  AccountGreeks greeks{std::move(account)};
  const auto money = [](double dollars) { return Money(std::llround(dollars * 100)); };
  for (const auto& [contract, sum] : legs_) {
    const Unit unit = rules.future(contract.future)->terms_of(contract.month).unit;
    const auto bushels = [&](double dollars) {
      return std::llround(dollars * 100 / static_cast<double>(unit.point_value(1).units()));
    };
    greeks.contracts.push_back({contract, unit.measure, bushels(sum.delta), money(sum.delta), bushels(sum.gamma),
                                money(sum.gamma), money(sum.vega), money(sum.theta)});
    greeks.vega += money(sum.vega);
    greeks.theta += money(sum.theta);
  }
  return greeks;
}

BookGreeks greeks_of(const Rulebook& rules, const ClearingHouse& house, const Valuation& valuation) {
  DayView day(rules, house, valuation.date);
  tsl::robin_map<Instrument, std::optional<std::pair<Underlying, Revalued>>, InstrumentHash> known;
  BookGreeks greeks;
  for (const AccountValuation& account : valuation.accounts) {
    GreekSum sum;
    for (const PositionValue& position : account.positions) {
      const auto [entry, is_new] = known.try_emplace(position.instrument);
      if (const auto modelled = is_new ? day.model(position.instrument) : std::nullopt)
        entry.value().emplace(modelled->underlying, revalue(*modelled));
      if (const auto& each = entry->second) sum.add(each->first, each->second, position.quantity);
    }
    greeks.accounts.push_back(sum.total(rules, account.account));
  }
  return greeks;
}

}  // namespace sheaf
