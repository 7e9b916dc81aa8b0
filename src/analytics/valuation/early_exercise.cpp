#include "analytics/valuation/early_exercise.hpp"

#include <cmath>

#include "analytics/valuation/marks.hpp"

namespace sheaf {
namespace {

bool is_better_exercised(const Modelled& option, bool rate_given) {
  const Mark& mark = option.mark;
  const Underlying& underlying = option.underlying;
  if (!underlying.american || !mark.intrinsic || !mark.intrinsic->is_positive()) return false;
  // A mark at intrinsic value for want of a volatility does not say that the time value is gone.
  if (mark.date >= underlying.last_trading_day || mark.source == MarkSource::intrinsic) return false;
  const Premium time_value = mark.premium - underlying.premium_at(in_quoted_unit(*mark.intrinsic));
  // At no rate a model leaves any option some time value, but under half a tick of it cannot be sold.
  if (!rate_given) return time_value * 2 < underlying.premium_at(in_quoted_unit(underlying.tick));
  return !time_value.is_positive();
}

}  // namespace

std::optional<EarlyExercise> early_exercise(const Modelled& option, std::optional<double> rate, Quantity quantity) {
  if (quantity.is_zero() || (rate && *rate <= 0) || !is_better_exercised(option, rate.has_value())) return std::nullopt;
  const Underlying& underlying = option.underlying;
  const Instrument& series = option.mark.series;
  const Price intrinsic = *option.mark.intrinsic;
  EarlyExercise early{.series = series,
                      .quantity = quantity,
                      .future = underlying.leg1,
                      .futures = series.right == Right::call ? quantity : -quantity,
                      .intrinsic = intrinsic,
                      .cash = underlying.premium_at(in_quoted_unit(intrinsic)) * quantity};
  if (rate)
    early.interest =
        Money(std::llround(static_cast<double>(early.cash.units()) * std::expm1(*rate * option.option.years)));
  return early;
}

}  // namespace sheaf
