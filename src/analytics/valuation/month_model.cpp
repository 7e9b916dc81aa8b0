#include "analytics/valuation/month_model.hpp"

#include <algorithm>
#include <cmath>

#include "analytics/valuation/volatility.hpp"
#include "base/sorting.hpp"
#include "pricing/price.hpp"

namespace sheaf {
namespace {

/// The months of options on one future that have ever settled and have not ended.
std::multimap<Contract, Underlying> live_settled_months(const Rulebook& rules, const ClearingHouse& house, Date date) {
  std::multimap<Contract, Underlying> months;
  const auto& options = house.prices.options;
  for (auto series = options.begin(); series != options.end();) {
    const ProductMonth name = series->first.product_month();
    // No option ends after the month that names it.
    if (name.month.leg1 < date.month()) {
      series = options.lower_bound({name.product, {date.month()}});
      continue;
    }
    const auto underlying = underlying_of(rules, house, name);
    if (underlying && !underlying->is_spread() && underlying->last_trading_day >= date)
      months.emplace(underlying->leg1, *underlying);
    series = settled_in(house.prices, name).end();
  }
  return months;
}

void take_fit(MonthModel& model, const MarketFit& fit, MarkSource source) {
  model.smile = fit.smile;
  model.source = source;
  model.evidence_of = fit.evidence_of;
}

}  // namespace

pricing::Option MonthModel::with_volatilities(const Instrument& series) const {
  pricing::Option inputs = option(series);
  if (legs) {
    inputs.vol1 = legs->vol1;
    inputs.vol2 = legs->vol2;
    inputs.corr = corr.value_or(0);
  } else if (smile && !underlying.is_spread()) {
    inputs.vol1 = smile->vol_at(inputs.strike);
  }
  return inputs;
}

std::optional<double> MonthModel::normal_vol(Strike strike) const {
  if (corr) return pricing::normal_vol(with_volatilities({}));
  if (!smile) return std::nullopt;
  return smile->vol_at(in_quoted_unit(strike)) * (underlying.is_spread() ? 1 : in_quoted_unit(prices->leg1));
}

const std::optional<MarketFit>& MonthModels::settled_fit(const MonthDay& day) {
  const auto [entry, is_new] = fits_.try_emplace(day.underlying.name);
  if (is_new && day.years > 0) entry->second = fit_to_settlements(rules_.calendar(), house_.prices, day);
  return entry->second;
}

const std::vector<MonthModels::SettledMonth>& MonthModels::settled_on(const Contract& future) {
  const auto [entry, is_new] = settled_.try_emplace(future);
  if (!is_new) return entry->second;
  if (!ever_settled_) ever_settled_ = live_settled_months(rules_, house_, date_);
  for (auto [month, end] = ever_settled_->equal_range(future); month != end; ++month) {
    const MonthDay day = month_on(house_, month->second, date_);
    if (const auto& fit = settled_fit(day)) {
      const double vol = fit->smile.vol_at(in_quoted_unit(day.prices->leg1));
      entry->second.push_back(
          {day.underlying.last_trading_day, {vol, MarkSource::fitted_to_settlements, fit->evidence_of}});
    }
  }
  sort_stably(entry->second, {}, &SettledMonth::last_trading_day);
  return entry->second;
}

std::optional<SourcedVolatility> MonthModels::future_volatility(const Contract& future, Date expiry) {
  if (const std::vector<SettledMonth>& months = settled_on(future); !months.empty()) {
    const auto later = std::ranges::lower_bound(months, expiry, {}, &SettledMonth::last_trading_day);
    if (later == months.end()) return months.back().at_the_money;
    if (later == months.begin() || later->last_trading_day == expiry) return later->at_the_money;
    // Variance adds up over time, so it is that which runs straight from one expiry to the next.
    const SettledMonth& earlier = *std::prev(later);
    const auto variance = [&](const SettledMonth& month) {
      return month.at_the_money.value * month.at_the_money.value * (month.last_trading_day - date_);
    };
    const double along =
        (expiry - earlier.last_trading_day) / static_cast<double>(later->last_trading_day - earlier.last_trading_day);
    return SourcedVolatility{std::sqrt(std::lerp(variance(earlier), variance(*later), along) / (expiry - date_)),
                             MarkSource::fitted_to_settlements,
                             std::min(earlier.at_the_money.evidence_of, later->at_the_money.evidence_of)};
  }
  if (const auto given = assumed(house_.assumptions, {future.future, {future.month}}, &Assumed::vol1, date_))
    return SourcedVolatility{*given, MarkSource::volatilities};
  if (const auto shown = historical_volatility(rules_.calendar(), house_.prices, future, future, date_))
    return SourcedVolatility{shown->vol1, MarkSource::history, shown->through};
  return std::nullopt;
}

/// A figure that the user gives for the option's own product wins over the view of the future.
std::optional<SourcedVolatility> MonthModels::leg_volatility(const Underlying& underlying, const Contract& leg,
                                                             AssumedFigure own) {
  const auto given = assumed(house_.assumptions, underlying.name, own, date_);
  return given ? SourcedVolatility{*given, MarkSource::volatilities}
               : future_volatility(leg, underlying.last_trading_day);
}

void MonthModels::model_one_future(MonthModel& model) {
  if (const auto& fit = settled_fit(model)) return take_fit(model, *fit, MarkSource::fitted_to_settlements);
  if (const auto vol = leg_volatility(model.underlying, model.underlying.leg1, &Assumed::vol1)) {
    model.smile = pricing::Smile(std::min(vol->value, highest_volatility(model.years)));
    model.source = vol->source;
    model.evidence_of = vol->evidence_of;
  }
}

void MonthModels::model_spread(MonthModel& model) {
  const Underlying& underlying = model.underlying;
  const auto given = [&](AssumedFigure figure) { return assumed(house_.assumptions, underlying.name, figure, date_); };
  const auto vol1 = leg_volatility(underlying, underlying.leg1, &Assumed::vol1);
  const auto vol2 = leg_volatility(underlying, underlying.leg2, &Assumed::vol2);
  const double highest = highest_volatility(model.years);
  // Where the spread has a volatility of its own, the legs' only share the risk between them.
  if (vol1 && vol2) model.legs = {std::min(vol1->value, highest), std::min(vol2->value, highest)};

  const auto& settled = settled_fit(model);
  const auto normal_vol = given(&Assumed::normal_vol);
  const auto history = historical_volatility(rules_.calendar(), house_.prices, underlying.leg1, underlying.leg2, date_);
  const auto corr = given(&Assumed::corr) || !history ? given(&Assumed::corr) : history->corr;
  const bool by_legs = model.legs && corr;
  const bool user_has_a_view =
      normal_vol || (by_legs && (given(&Assumed::corr) || vol1->source == MarkSource::volatilities ||
                                 vol2->source == MarkSource::volatilities));
  const auto traded = user_has_a_view ? std::nullopt : fit_to_trades(rules_.calendar(), house_, model);

  if (traded && (!settled || settled->evidence_of < traded->evidence_of))
    return take_fit(model, *traded, MarkSource::fitted_to_trades);
  if (settled) return take_fit(model, *settled, MarkSource::fitted_to_settlements);
  if (normal_vol) {
    model.smile = pricing::Smile(*normal_vol);
    model.source = MarkSource::volatilities;
  } else if (by_legs) {
    // The mark is named for the weakest thing that it rests on.
    model.corr = corr;
    model.source =
        std::max({vol1->source, vol2->source, given(&Assumed::corr) ? MarkSource::volatilities : MarkSource::history});
    model.evidence_of = std::max(vol1->evidence_of, vol2->evidence_of);
    if (!given(&Assumed::corr)) model.evidence_of = history->through;
  }
}

const MonthModel* MonthModels::of(const ProductMonth& name) {
  const auto [entry, is_new] = months_.try_emplace(name);
  std::optional<MonthModel>& model = entry->second;
  if (const auto underlying = is_new ? underlying_of(rules_, house_, name) : std::nullopt) {
    model = MonthModel{month_on(house_, *underlying, date_)};
    if (model->prices) model->source = MarkSource::intrinsic;
    if (model->years > 0) underlying->is_spread() ? model_spread(*model) : model_one_future(*model);
  }
  return model ? &*model : nullptr;
}

pricing::Option at_normal_vol(pricing::Option option, double normal_vol) {
  // The normal model reads only the legs' difference, so both may be raised until leg 1's volatility is in range and
  // leg 2 has a price. A whole number keeps that difference exact.
  const double raised = std::ceil(normal_vol) + 1;
  option.f1 += raised;
  option.f2 += raised;
  option.vol1 = normal_vol / option.f1;
  option.vol2 = 0;
  option.corr = 0;
  return option;
}

}  // namespace sheaf
