#include "analytics/margin/scenario_set.hpp"

#include <algorithm>
#include <cstdlib>

namespace sheaf {
namespace {

/// CME's weights for the deltas at moves of 0, 1, 2 and 3 thirds either way.
constexpr std::array kDeltaWeights{0.270, 0.217, 0.111, 0.037};
/// A scan range is about the move of two days that is passed once in a hundred times: 2.33 sqrt(2 / 252) of a year's.
constexpr double kScanRangeInYearlyDeviations = 0.2076;

}  // namespace

ScenarioSet::ScenarioSet(const Calendar& calendar, Date date, const Underlying& underlying, const ScanRanges& ranges,
                         const Shock& start)
    : ranges_(ranges) {
  const Date next_day = calendar.next_business_day(std::max(date, start.date.value_or(date)));
  shocks_.reserve(kRiskScenarios + 1);
  for (std::size_t i = 0; i < kRiskScenarios; ++i) {
    const double move = ranges.price * kScenarioThirds[i] / 3;
    const double scale = 1 + ranges.volatility * volatility_move(i);
    Shock& shock =
        shocks_.emplace_back(Shock{{}, start.vol_scale * scale, start.vol_shift * scale, start.corr_shift, next_day});
    shock.moves[underlying.leg1] = start.move_of(underlying.leg1) + move * ranges.leg1_share;
    if (underlying.is_spread())
      shock.moves[underlying.leg2] = start.move_of(underlying.leg2) - move * (1 - ranges.leg1_share);
  }
  shocks_.push_back(start);
}

BuiltArray ScenarioSet::build(const Modelled& option) const {
  BuiltArray built{.lacks_volatility = option.mark.model == RiskModel::none && option.option.years > 0};
  std::vector<Revalued> values;
  double unmarked = 0;
  if (built.lacks_volatility) {
    // At no volatility a short option beyond the scan range would need nothing.
    Modelled assumed = option;
    assumed.mark.model = RiskModel::normal;
    assumed.normal_vol = ranges_.price / kScanRangeInYearlyDeviations;
    // A mark at intrinsic value leaves the time value out of equity, so the scenarios must make it up.
    if (option.mark.source == MarkSource::intrinsic) {
      assumed.mark.premium = Premium(in_whole_cents(model_value(assumed)).units());
      unmarked = in_real_dollars((assumed.mark.premium - option.mark.premium) * Quantity(1));
    }
    values = revalue(assumed, shocks_);
  } else {
    values = revalue(option, shocks_);
  }

  // Figures are rounded, so that the last bits of a model do not differ from one machine to the next.
  constexpr int kPlaces = 4;
  built.value = rounded(std::max(values.back().value - unmarked, 0.0), 2);
  for (std::size_t i = 0; i < kRiskScenarios; ++i) {
    built.losses[i] = rounded((built.value - values[i].value) * (is_extreme(i) ? kExtremeCover : 1), 2);
    if (is_extreme(i)) continue;
    const double delta = values[i].delta1 * ranges_.leg1_share - values[i].delta2 * (1 - ranges_.leg1_share);
    built.delta += delta * kDeltaWeights.at(std::abs(kScenarioThirds[i])) / 2;
  }
  built.delta = rounded(built.delta / option.underlying.point_value, kPlaces);
  return built;
}

}  // namespace sheaf
