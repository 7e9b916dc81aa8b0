#include "analytics/hedge/price_curves.hpp"

#include <algorithm>
#include <cmath>

#include "analytics/valuation/revalue.hpp"
#include "base/sorting.hpp"

namespace sheaf {
namespace {

constexpr std::int64_t kStepsEachWay = 20;

/// About a hundredth of the price, and round, so that the points fall on strikes.
Price curve_step(Price price) {
  for (Price tenfold(kMillion / 100);; tenfold = tenfold * 10) {
    for (const std::int64_t halves : {2, 5, 10}) {
      if (const Price step(tenfold.units() * halves / 2); step * 140 >= price) return step;
    }
  }
}

std::vector<CurvePoint> points_around(Price price) {
  const Price step = curve_step(price);
  const Price below = step * (price.units() / step.units());
  std::vector<CurvePoint> points;
  for (std::int64_t i = -kStepsEachWay; i <= kStepsEachWay; ++i) {
    if (const Price at = below + step * i; at.is_positive()) points.push_back({at});
    if (i == 0 && below != price) points.push_back({price});
  }
  return points;
}

bool moves_with(const PriceCurve& curve, const Contract& contract) {
  return curve.alone ? contract == curve.contract : contract.future == curve.contract.future;
}

}  // namespace

const Modelled* PriceCurves::model(const Instrument& instrument) {
  const auto [known, is_new] = models_.try_emplace(instrument);
  if (is_new) known->second = day_.model(instrument);
  return known->second ? &*known->second : nullptr;
}

const std::vector<CurvePoint>& PriceCurves::points_of(const Modelled& modelled, const PriceCurve& curve) {
  std::vector<CurvePoint>& points = points_[{modelled.mark.series, curve.contract, curve.alone}];
  if (!points.empty()) return points;
  const Contract moved = curve.alone ? curve.contract : Contract{curve.contract.future};
  std::vector<Shock> shocks;
  for (const CurvePoint& point : curve.points) {
    Shock shock{.moves = {{moved, in_quoted_unit(point.price - curve.price)}}};
    shocks.push_back(shock);
    shock.date = std::max(date_, modelled.underlying.last_trading_day);
    shocks.push_back(std::move(shock));
  }
  const auto worths = revalue(modelled, shocks);
  const double now = revalue(modelled).value;
  const auto change = [&](std::size_t shock) { return Money(std::llround((worths[shock].value - now) * 100)); };
  for (std::size_t i = 0; i < curve.points.size(); ++i)
    points.push_back({curve.points[i].price, change(2 * i), change(2 * i + 1)});
  return points;
}

void PriceCurves::add_position(const PositionValue& position, PriceCurve& curve) {
  const Modelled* modelled = model(position.instrument);
  if (modelled == nullptr) return;
  if (!moves_with(curve, modelled->underlying.leg1) && !moves_with(curve, modelled->underlying.leg2)) return;
  const std::vector<CurvePoint>& each = points_of(*modelled, curve);
  for (std::size_t i = 0; i < each.size(); ++i) {
    curve.points[i].today += each[i].today * position.quantity.units();
    curve.points[i].expiry += each[i].expiry * position.quantity.units();
  }
}

std::vector<PriceCurve> PriceCurves::of(std::span<const PositionValue> positions, std::span<const HedgeLine> grain) {
  // A commodity's curve shows the price of the month with the most grain, or else of the nearest.
  std::map<std::pair<Contract, bool>, std::int64_t> legs;
  for (const HedgeLine& line : grain) legs[{line.contract, false}] += line.cover.bushels;
  for (const PositionValue& position : positions) {
    const Modelled* modelled = model(position.instrument);
    if (modelled == nullptr) continue;
    const Underlying& under = modelled->underlying;
    legs.try_emplace({under.leg1, false});
    if (under.is_spread()) legs.try_emplace({under.leg2, false});
    if (under.leg1.future == under.leg2.future) legs.try_emplace({under.leg1, true});
  }
  std::vector<std::pair<std::pair<Contract, bool>, std::int64_t>> by_grain(legs.begin(), legs.end());
  sort_stably(by_grain, {}, [](const auto& leg) { return std::pair(leg.first.second, -std::abs(leg.second)); });

  std::vector<PriceCurve> curves;
  for (const auto& [leg, bushels] : by_grain) {
    const Contract& contract = leg.first;
    const auto latest = house_.prices.latest(contract, date_);
    const auto covers = [&](const PriceCurve& curve) { return !leg.second && moves_with(curve, contract); };
    if (!latest || std::ranges::any_of(curves, covers)) continue;
    PriceCurve& curve = curves.emplace_back(PriceCurve{rules_.future(contract.future)->name, contract, leg.second,
                                                       latest->price, points_around(latest->price)});
    for (const PositionValue& position : positions) add_position(position, curve);
    for (const HedgeLine& line : grain) {
      if (!moves_with(curve, line.contract)) continue;
      for (CurvePoint& point : curve.points)
        point.grain += grain_gain(rules_, line.contract, line.cover.bushels, point.price - curve.price);
    }
  }
  return curves;
}

}  // namespace sheaf
