#include "analytics/valuation/limit_delta.hpp"

#include <cmath>

#include "analytics/valuation/volatility.hpp"
#include "pricing/implied.hpp"
#include "pricing/vanilla.hpp"

namespace sheaf {
namespace {

struct SourcedVolatility {
  double value = 0;
  MarkSource source = MarkSource::intrinsic;
};

SourcedVolatility spread_volatility(const MonthModel& model, const Instrument& series, pricing::Vanilla option,
                                    const OptionPrice* settled) {
  if (settled != nullptr) {
    option.rate = model.rate;
    const auto implied = pricing::implied_normal_vol(option, per_bushel(settled->premium, model.underlying.bushels));
    if (implied && implied->found() && implied->value > 0) return {implied->value, MarkSource::settlement};
  }
  return {model.normal_vol(series.strike).value_or(0), model.source};
}

SourcedVolatility future_volatility(const Rulebook& rules, const ClearingHouse& house, const MonthModel& model,
                                    const Instrument& series) {
  const Contract& future = model.underlying.leg1;
  if (const auto own = settled_volatility(house.prices, model.underlying, series, model.prices->date))
    return {*own, MarkSource::settlement};
  if (const auto near = standard_option_volatility(rules, house, future, model.prices->date))
    return {*near, MarkSource::fitted_to_settlements};
  if (const auto given = assumed(house.assumptions, {future.future, {future.month}}, &Assumed::vol1, model.date))
    return {*given, MarkSource::volatilities};
  if (const auto shown = historical_volatility(rules.calendar(), house.prices, future, future, model.date))
    return {shown->vol1, MarkSource::history};
  return {};
}

}  // namespace

const MonthModel* LimitDeltas::month(const ProductMonth& name) {
  if (const auto known = months_.find(name); known != months_.end()) return &known->second;
  const auto underlying = underlying_of(rules_, house_, name, date_);
  if (!underlying) return nullptr;
  if (underlying->is_spread()) return &(months_[name] = model_month(rules_, house_, *underlying, date_));
  MonthModel& model = months_[name] = {
      .underlying = *underlying, .date = date_, .years = years_between(date_, underlying->last_trading_day)};
  if (const auto latest = house_.prices.latest(underlying->leg1, date_))
    model.prices = LegPrices{latest->date, latest->price};
  return &model;
}

std::optional<LimitDelta> LimitDeltas::of(const Instrument& series) {
  const MonthModel* model = series.is_option() ? month(series.product_month()) : nullptr;
  if (model == nullptr) return std::nullopt;
  const bool call = series.right == Right::call;
  // With no price at all it counts in full, since a limit must not be passed unseen.
  LimitDelta delta{
      .millionths = call ? kMillion : -kMillion, .leg1 = model->underlying.leg1, .leg2 = model->underlying.leg2};

  const OptionPrice* settled = exchange_settlement(house_.prices, series, date_);
  if (settled == nullptr && model->prices) settled = exchange_settlement(house_.prices, series, model->prices->date);
  if (settled != nullptr && settled->delta_millionths)
    return LimitDelta{*settled->delta_millionths, true, MarkSource::settlement, delta.leg1, delta.leg2};
  if (!model->prices) return delta;

  pricing::Vanilla option{
      in_quoted_unit(model->prices->spread()), in_quoted_unit(series.strike), 0, model->years, 0, call};
  const bool spread = model->underlying.is_spread();
  const auto [vol, source] =
      spread ? spread_volatility(*model, series, option, settled) : future_volatility(rules_, house_, *model, series);
  option.vol = vol;
  const auto greeks = spread ? pricing::price_normal(option) : pricing::price_black76(option);
  if (!greeks) return delta;
  constexpr std::int64_t kStep = 100;
  delta.millionths = std::llround(greeks->delta * kMillion / kStep) * kStep;
  delta.source = source;
  return delta;
}

}  // namespace sheaf
