#include "analytics/valuation/limit_delta.hpp"

#include <cmath>

#include "pricing/implied.hpp"
#include "pricing/vanilla.hpp"

namespace sheaf {
namespace {

std::optional<double> own_volatility(const MonthModel& model, pricing::Vanilla option, Premium settlement) {
  option.rate = model.rate;
  const double price = model.underlying.price_of(settlement);
  const auto of_one_future = model.underlying.american ? pricing::implied_american_vol : pricing::implied_black76_vol;
  const auto implied =
      model.underlying.is_spread() ? pricing::implied_normal_vol(option, price) : of_one_future(option, price);
  return implied && implied->found() && implied->value > 0 ? std::optional(implied->value) : std::nullopt;
}

}  // namespace

const MonthModel* LimitDeltas::month(const ProductMonth& name) {
  const MonthModel* model = models_.of(name);
  if (model == nullptr || model->source != MarkSource::intrinsic || model->years == 0) return model;
  // A rough volatility counts an option better than its moneyness alone does.
  const auto [entry, is_new] = roughly_.try_emplace(name, *model);
  if (const auto fit = is_new ? rough_fit_to_trades(rules_.calendar(), house_, *model) : std::nullopt) {
    entry->second.smile = fit->smile;
    entry->second.source = MarkSource::fitted_to_trades;
  }
  return &entry->second;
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
  const auto own = settled == nullptr ? std::nullopt : own_volatility(*model, option, settled->premium);
  option.vol = own      ? *own
               : spread ? model->normal_vol(series.strike).value_or(0)
                        : model->with_volatilities(series).vol1;
  const auto greeks = spread ? pricing::price_normal(option) : pricing::price_black76(option);
  if (!greeks) return delta;
  constexpr std::int64_t kStep = 100;
  delta.millionths = std::llround(greeks->delta * kMillion / kStep) * kStep;
  delta.source = own ? MarkSource::settlement : model->source;
  return delta;
}

}  // namespace sheaf
