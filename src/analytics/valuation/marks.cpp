#include "analytics/valuation/marks.hpp"

#include <algorithm>
#include <cmath>

#include "analytics/valuation/volatility.hpp"
#include "clearing/expiry.hpp"
#include "pricing/implied.hpp"
#include "pricing/price.hpp"

namespace sheaf {
namespace {

/// With less time value than this share of a tick, a price no longer pins down what it implies.
constexpr double kTellingTicks = 0.08;

/// Some of a month's series, gathered for one batch in one model.
class Gathered {
 public:
  template <class Test>
  Gathered(std::vector<Modelled>& all, pricing::Model model, Test test) : model_(model) {
    for (Modelled& each : all) {
      if (!test(each)) continue;
      chosen_.push_back(&each);
      options_.push_back(model == pricing::Model::normal ? at_normal_vol(each.option, each.normal_vol) : each.option);
    }
  }

  template <class Take>
  void price(Take take) const {
    if (chosen_.empty()) return;
    const auto greeks = or_broken(pricing::price(options_, {model_}));
    for (std::size_t i = 0; i < chosen_.size(); ++i) take(*chosen_[i], greeks[i]);
  }

  /// The correlation in the exact model, and the volatility in any other. `take` sees only those that are found.
  template <class Take>
  void imply(Take take) const {
    if (chosen_.empty()) return;
    std::vector<double> prices;
    prices.reserve(chosen_.size());
    for (const Modelled* each : chosen_) prices.push_back(each->mark.price);
    const pricing::Batch batch = pricing::batch_of(options_);
    std::vector<pricing::Implied> implied(chosen_.size());
    if (model_ == pricing::Model::normal) {
      or_broken(pricing::implied_normal_vol(batch, {prices.data()}, implied, {}));
    } else {
      or_broken(model_ == pricing::Model::exact ? implied_correlation(batch, {prices.data()}, implied, {model_})
                                                : implied_vol(batch, {prices.data()}, implied, {model_}));
    }
    for (std::size_t i = 0; i < chosen_.size(); ++i) {
      if (implied[i].found()) take(*chosen_[i], implied[i].value);
    }
  }

 private:
  pricing::Model model_;
  std::vector<Modelled*> chosen_;
  std::vector<pricing::Option> options_;
};

RiskModel one_future_model(const Underlying& underlying) {
  return underlying.american ? RiskModel::american : RiskModel::black76;
}

Modelled unpriced(const MonthModel& model, const Prices& prices, const Instrument& series) {
  Modelled each{{model.date, series, model.source, model.evidence_of}, model.underlying};
  Mark& mark = each.mark;
  const OptionPrice* settled = exchange_settlement(prices, series, model.date);
  if (settled != nullptr && model.prices && model.is_stale(series, settled->premium)) {
    mark.stale_settlement = rounded(model.underlying.price_of(settled->premium), 4);
  } else if (settled != nullptr) {
    mark.source = MarkSource::settlement;
    mark.evidence_of = model.date;
    mark.price = model.underlying.price_of(settled->premium);
  }
  if (!model.prices) return each;
  mark.spread = model.prices->spread();
  mark.intrinsic = in_the_money_by(series, *mark.spread);
  if (mark.source == MarkSource::intrinsic) mark.price = in_quoted_unit(*mark.intrinsic);
  each.option = model.with_volatilities(series);
  if (!model.underlying.is_spread()) {
    if (model.smile) mark.model = one_future_model(model.underlying);
  } else if (const auto normal_vol = model.normal_vol(series.strike)) {
    each.normal_vol = *normal_vol;
    mark.model = model.corr ? RiskModel::exact : RiskModel::normal;
  }
  return each;
}

bool is_telling(const MonthModel& model, const Modelled& each) {
  if (!each.mark.intrinsic || model.years == 0 || each.mark.source == MarkSource::intrinsic) return false;
  return each.mark.price - model.least_price(each.mark.series) > kTellingTicks * in_quoted_unit(model.underlying.tick);
}

/// Gives the exact model the correlation at which it agrees with each mark. One that none will fit stays normal.
void fit_correlations(const MonthModel& model, std::vector<Modelled>& all) {
  for (Modelled& each : all) {
    if (each.mark.model == RiskModel::none || (model.corr && each.mark.source != MarkSource::settlement)) continue;
    each.mark.model = RiskModel::normal;
    const double first = each.option.f1 * each.option.vol1;
    const double second = each.option.f2 * each.option.vol2;
    if (is_telling(model, each) || first * second == 0) continue;
    const double corr = (first * first + second * second - each.normal_vol * each.normal_vol) / (2 * first * second);
    if (std::abs(corr) > 1) continue;
    each.option.corr = corr;
    each.mark.model = RiskModel::exact;
  }
  const Gathered telling(all, pricing::Model::exact, [&](const Modelled& each) {
    return each.mark.model == RiskModel::normal && is_telling(model, each);
  });
  telling.imply([](Modelled& each, double corr) {
    each.option.corr = corr;
    each.mark.model = RiskModel::exact;
  });
}

void fit_spread_models(const MonthModel& model, std::vector<Modelled>& all) {
  const Gathered telling(all, pricing::Model::normal, [&](const Modelled& each) { return is_telling(model, each); });
  telling.imply([](Modelled& each, double normal_vol) {
    each.normal_vol = normal_vol;
    if (each.mark.model == RiskModel::none) each.mark.model = RiskModel::normal;
  });
  if (model.legs) fit_correlations(model, all);
}

/// A settled option has the volatility that gives its own settlement, whatever the smile says.
void fit_settled_volatilities(const MonthModel& model, std::vector<Modelled>& all) {
  const Gathered telling(all, quoting_model(model.underlying), [&](const Modelled& each) {
    return each.mark.source == MarkSource::settlement && is_telling(model, each);
  });
  telling.imply([&](Modelled& each, double vol) {
    each.option.vol1 = std::min(vol, highest_volatility(model.years));
    each.mark.model = one_future_model(model.underlying);
  });
}

void take_greeks(Modelled& each, const pricing::Greeks& greeks) {
  constexpr double kDaysAYear = 365;
  Mark& mark = each.mark;
  const bool normal = each.model() == pricing::Model::normal;
  const pricing::Option option = each.model_inputs();
  // In the normal model all the volatility is put on leg 1, so leg 2's derivatives are the spread's own.
  mark.delta1 = rounded(normal ? -greeks.delta2 : greeks.delta1, 4);
  mark.delta2 = each.underlying.is_spread() ? rounded(greeks.delta2, 4) : 0;
  mark.gamma = rounded(normal ? greeks.gamma22 : greeks.gamma11, 6);
  mark.vega = rounded((greeks.vega1 * option.vol1 + greeks.vega2 * option.vol2) / 100, 4);
  mark.theta = rounded(greeks.theta / kDaysAYear, 4);
  if (mark.model == RiskModel::normal || mark.model == RiskModel::exact) mark.normal_vol = rounded(each.normal_vol, 2);
  if (!normal) mark.vol1 = rounded(option.vol1, 4);
  if (mark.model != RiskModel::exact) return;
  mark.vol2 = rounded(option.vol2, 4);
  mark.corr = rounded(option.corr, 4);
}

void round_to_the_cent(Modelled& each) {
  each.mark.premium = each.underlying.premium_at(each.mark.price);
  each.mark.price = rounded(each.underlying.price_of(each.mark.premium), 4);
}

}  // namespace

pricing::Model Modelled::model() const {
  using enum pricing::Model;
  constexpr std::array<pricing::Model, names_of(RiskModel{}).size()> kModels{normal, normal, exact, american, black76};
  return kModels.at(static_cast<std::size_t>(mark.model));
}

pricing::Option Modelled::model_inputs() const {
  return model() == pricing::Model::normal ? at_normal_vol(option, normal_vol) : option;
}

std::vector<Modelled> mark_month(const MonthModel& model, const Prices& prices, std::span<const Instrument> series) {
  std::vector<Modelled> all;
  all.reserve(series.size());
  for (const Instrument& each : series) all.push_back(unpriced(model, prices, each));

  const pricing::Model quoting = quoting_model(model.underlying);
  const Gathered unsettled(all, model.corr ? pricing::Model::exact : quoting, [](const Modelled& each) {
    return each.mark.model != RiskModel::none && each.mark.source != MarkSource::settlement;
  });
  unsettled.price([](Modelled& each, const pricing::Greeks& greeks) { each.mark.price = greeks.price; });
  model.underlying.is_spread() ? fit_spread_models(model, all) : fit_settled_volatilities(model, all);

  for (Modelled& each : all) {
    if (each.mark.model == RiskModel::none) each.option.rate = 0;  // an intrinsic value is not discounted
  }
  for (const pricing::Model used :
       {pricing::Model::normal, model.underlying.is_spread() ? pricing::Model::exact : quoting})
    Gathered(all, used, [&](const Modelled& each) {
      return each.mark.spread && each.model() == used;
    }).price(take_greeks);
  for (Modelled& each : all) round_to_the_cent(each);
  return all;
}

Modelled mark_future(const Underlying& underlying, const Prices& prices, Date date) {
  const Contract contract{underlying.name.product, underlying.leg1.month};
  Modelled future{{.date = date, .series = Instrument::of(contract), .delta1 = 1}, underlying};
  if (const auto latest = prices.latest(underlying.leg1, date)) {
    future.mark.source = MarkSource::settlement;
    future.mark.evidence_of = latest->date;
    future.mark.spread = latest->price;
    future.mark.price = future.option.f1 = in_quoted_unit(latest->price);
    round_to_the_cent(future);
  }
  return future;
}

}  // namespace sheaf
