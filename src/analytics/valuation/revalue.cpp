#include "analytics/valuation/revalue.hpp"

#include <algorithm>
#include <cmath>

#include "pricing/price.hpp"

namespace sheaf {
namespace {

constexpr double kUsualVolatility = 0.25;
constexpr double kOnePoint = 0.01;

/// What a normal volatility gains as its legs' volatilities gain 1.
double normal_vol_per_shift(const Modelled& modelled) {
  const double legs = (modelled.option.vol1 + modelled.option.vol2) / 2;
  return modelled.normal_vol / (legs > 0 ? legs : kUsualVolatility);
}

/// As `modelled.model()` must be given it.
pricing::Option inputs_under(const Modelled& modelled, const Shock& shock) {
  const Underlying& underlying = modelled.underlying;
  pricing::Option option = modelled.option;
  const auto moved = [&](double price, const Contract& leg) {
    return std::max(price + shock.move_of(leg), std::min(price, in_quoted_unit(underlying.tick)));
  };
  option.f1 = moved(option.f1, underlying.leg1);
  if (underlying.is_spread()) option.f2 = moved(option.f2, underlying.leg2);
  if (shock.date && *shock.date > modelled.mark.date)
    option.years = std::min(option.years, years_between(*shock.date, underlying.last_trading_day));
  if (modelled.model() == pricing::Model::normal) {
    const double vol = modelled.normal_vol * shock.vol_scale + normal_vol_per_shift(modelled) * shock.vol_shift;
    return at_normal_vol(option, std::max(vol, 0.0));
  }
  const double highest = 9.99 / std::sqrt(std::max(option.years, 1.0));  // the pricer's range
  for (double* vol : {&option.vol1, &option.vol2})
    *vol = std::clamp(*vol * shock.vol_scale + shock.vol_shift, 0.0, highest);
  option.corr = std::clamp(option.corr + shock.corr_shift, -1.0, 1.0);
  return option;
}

bool same_inputs(const pricing::Option& a, const pricing::Option& b) {
  return a.f1 == b.f1 && a.f2 == b.f2 && a.vol1 == b.vol1 && a.vol2 == b.vol2 && a.corr == b.corr && a.years == b.years;
}

Revalued in_dollars_a_contract(const Modelled& modelled, const pricing::Option& inputs, const pricing::Greeks& g) {
  constexpr double kDaysAYear = 365;
  const double size = modelled.underlying.point_value;
  Revalued worth{.theta = size * g.theta / kDaysAYear};
  if (modelled.model() != pricing::Model::normal) {
    return {0,
            size * g.delta1,
            size * g.delta2,
            size * g.gamma11,
            size * g.gamma12,
            size * g.gamma22,
            size * (g.vega1 + g.vega2) * kOnePoint,
            size * g.dcorr * kOnePoint,
            worth.theta};
  }
  // All the volatility is put on leg 1, so leg 2's derivatives are the spread's own.
  worth.delta1 = -size * g.delta2;
  worth.gamma11 = size * g.gamma22;
  worth.vega = size * g.vega1 / inputs.f1 * normal_vol_per_shift(modelled) * kOnePoint;
  if (modelled.underlying.is_spread()) {
    worth.delta2 = -worth.delta1;
    worth.gamma12 = -worth.gamma11;
    worth.gamma22 = worth.gamma11;
  }
  return worth;
}

}  // namespace

double Shock::move_of(const Contract& contract) const {
  auto found = moves.find(contract);
  if (found == moves.end()) found = moves.find({contract.future});
  return found == moves.end() ? 0 : found->second;
}

Revalued revalue(const Modelled& modelled, const Shock& shock) { return revalue(modelled, {&shock, 1}).front(); }

std::vector<Revalued> revalue(const Modelled& modelled, std::span<const Shock> shocks) {
  const double size = modelled.underlying.point_value;
  const double mark = static_cast<double>(modelled.mark.premium.units()) / 100;
  std::vector<Revalued> all(shocks.size(), {.value = mark});
  if (!modelled.mark.series.is_option()) {
    for (std::size_t i = 0; i < all.size(); ++i)
      all[i] = {.value = mark + size * shocks[i].move_of(modelled.underlying.leg1), .delta1 = size};
    return all;
  }
  if (!modelled.mark.spread) return all;

  // Most shocks of a large set are to other futures, and share the first row.
  std::vector<pricing::Option> inputs{inputs_under(modelled, {})};
  std::vector<std::size_t> rows;
  rows.reserve(shocks.size());
  for (const Shock& shock : shocks) {
    const pricing::Option shocked = inputs_under(modelled, shock);
    const bool unmoved = same_inputs(shocked, inputs.front());
    rows.push_back(unmoved ? 0 : inputs.size());
    if (!unmoved) inputs.push_back(shocked);
  }
  const auto greeks = or_broken(pricing::price(inputs, {modelled.model()}));
  for (std::size_t i = 0; i < all.size(); ++i) {
    const pricing::Option& option = inputs[rows[i]];
    all[i] = in_dollars_a_contract(modelled, option, greeks[rows[i]]);
    // What the model misses the mark by, as with a cabinet price, is time value, and is gone by expiry.
    const double left = option.years < modelled.option.years ? option.years / modelled.option.years : 1;
    const double base = size * greeks.front().price;
    all[i].value = std::max(mark + (size * greeks[rows[i]].price - base) - (1 - left) * (mark - base), 0.0);
  }
  return all;
}

double model_value(const Modelled& modelled) {
  const double size = modelled.underlying.point_value;
  if (!modelled.mark.series.is_option()) return size * modelled.option.f1;
  if (!modelled.mark.spread) return 0;
  return size * or_broken(pricing::price(inputs_under(modelled, {}), modelled.model())).price;
}

}  // namespace sheaf
