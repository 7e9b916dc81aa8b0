#include "analytics/valuation/marks.hpp"

#include <algorithm>
#include <cmath>

#include "clearing/expiry.hpp"
#include "pricing/implied.hpp"
#include "pricing/price.hpp"

namespace sheaf {
namespace {

/// With less time value than this, in cents, a price no longer pins down what it implies.
constexpr double kTellingTimeValue = 0.01;

/// Some of a month's series, gathered for one batch.
class Gathered {
 public:
  template <class Test>
  Gathered(std::vector<ModelledSeries>& all, Test test) {
    for (ModelledSeries& each : all) {
      if (test(each)) chosen_.push_back(&each);
    }
  }

  template <class Take>
  void price(pricing::Model model, Take take) const {
    if (chosen_.empty()) return;
    const auto greeks = or_broken(pricing::price(options(model), {model, 1}));
    for (std::size_t i = 0; i < chosen_.size(); ++i) take(*chosen_[i], greeks[i]);
  }

  /// The correlation in the exact model, or the volatility in the normal one. `take` sees only those that are found.
  template <class Take>
  void imply(pricing::Model model, Take take) const {
    if (chosen_.empty()) return;
    std::vector<double> prices;
    prices.reserve(chosen_.size());
    for (const ModelledSeries* each : chosen_) prices.push_back(each->mark.price);
    const std::vector<pricing::Option> inputs = options(model);
    const pricing::Batch batch = pricing::batch_of(inputs);
    std::vector<pricing::Implied> implied(chosen_.size());
    or_broken(model == pricing::Model::exact ? pricing::implied_correlation(batch, {prices.data()}, implied, {model, 1})
                                             : pricing::implied_normal_vol(batch, {prices.data()}, implied, 1));
    for (std::size_t i = 0; i < chosen_.size(); ++i) {
      if (implied[i].found()) take(*chosen_[i], implied[i].value);
    }
  }

 private:
  std::vector<pricing::Option> options(pricing::Model model) const {
    std::vector<pricing::Option> inputs;
    inputs.reserve(chosen_.size());
    for (const ModelledSeries* each : chosen_)
      inputs.push_back(model == pricing::Model::exact ? each->option : at_normal_vol(each->option, each->normal_vol));
    return inputs;
  }

  std::vector<ModelledSeries*> chosen_;
};

ModelledSeries unpriced(const MonthModel& model, const Prices& prices, const Instrument& series) {
  ModelledSeries each{{model.date, series, model.source, model.evidence_of}, model.underlying};
  Mark& mark = each.mark;
  if (const OptionPrice* settled = exchange_settlement(prices, series, model.date)) {
    mark.source = MarkSource::settlement;
    mark.evidence_of = model.date;
    mark.price = per_bushel(settled->premium, model.underlying.bushels);
  }
  if (!model.prices) return each;
  mark.spread = model.prices->spread();
  mark.intrinsic = in_the_money_by(series, *mark.spread);
  if (mark.source == MarkSource::intrinsic) mark.price = in_quoted_unit(*mark.intrinsic);
  each.option = model.option(series);
  if (const auto normal_vol = model.normal_vol(series.strike)) {
    each.normal_vol = *normal_vol;
    mark.model = model.corr ? RiskModel::exact : RiskModel::normal;
  }
  return each;
}

bool is_telling(const ModelledSeries& each) {
  if (!each.mark.intrinsic || each.option.years == 0) return false;
  const double floor = in_quoted_unit(*each.mark.intrinsic) * std::exp(-each.option.rate * each.option.years);
  return each.mark.source != MarkSource::intrinsic && each.mark.price - floor > kTellingTimeValue;
}

/// Gives the exact model the correlation at which it agrees with each mark. One that none will fit stays normal.
void fit_correlations(const MonthModel& model, std::vector<ModelledSeries>& all) {
  for (ModelledSeries& each : all) {
    if (each.mark.model == RiskModel::none || (model.corr && each.mark.source != MarkSource::settlement)) continue;
    each.mark.model = RiskModel::normal;
    const double first = each.option.f1 * each.option.vol1;
    const double second = each.option.f2 * each.option.vol2;
    if (is_telling(each) || first * second == 0) continue;
    const double corr = (first * first + second * second - each.normal_vol * each.normal_vol) / (2 * first * second);
    if (std::abs(corr) > 1) continue;
    each.option.corr = corr;
    each.mark.model = RiskModel::exact;
  }
  const Gathered telling(
      all, [](const ModelledSeries& each) { return each.mark.model == RiskModel::normal && is_telling(each); });
  telling.imply(pricing::Model::exact, [](ModelledSeries& each, double corr) {
    each.option.corr = corr;
    each.mark.model = RiskModel::exact;
  });
}

void take_greeks(ModelledSeries& each, const pricing::Greeks& greeks) {
  constexpr double kDaysAYear = 365;
  Mark& mark = each.mark;
  const bool exact = mark.model == RiskModel::exact;
  const pricing::Option option = exact ? each.option : at_normal_vol(each.option, each.normal_vol);
  // In the normal model all the volatility is put on leg 1, so leg 2's derivatives are the spread's own.
  mark.delta1 = rounded(exact ? greeks.delta1 : -greeks.delta2, 4);
  mark.delta2 = rounded(greeks.delta2, 4);
  mark.gamma = rounded(exact ? greeks.gamma11 : greeks.gamma22, 6);
  mark.vega = rounded((greeks.vega1 * option.vol1 + greeks.vega2 * option.vol2) / 100, 4);
  mark.theta = rounded(greeks.theta / kDaysAYear, 4);
  if (mark.model != RiskModel::none) mark.normal_vol = rounded(each.normal_vol, 2);
  if (!exact) return;
  mark.vol1 = rounded(option.vol1, 4);
  mark.vol2 = rounded(option.vol2, 4);
  mark.corr = rounded(option.corr, 4);
}

}  // namespace

Premium per_contract(double price, std::int64_t bushels) {
  return Premium(std::llround(price * static_cast<double>(bushels)));
}

std::vector<ModelledSeries> mark_month(const MonthModel& model, const Prices& prices,
                                       std::span<const Instrument> series) {
  std::vector<ModelledSeries> all;
  all.reserve(series.size());
  for (const Instrument& each : series) all.push_back(unpriced(model, prices, each));

  Gathered(all,
           [](const ModelledSeries& each) {
             return each.mark.model != RiskModel::none && each.mark.source != MarkSource::settlement;
           })
      .price(model.corr ? pricing::Model::exact : pricing::Model::normal,
             [](ModelledSeries& each, const pricing::Greeks& greeks) { each.mark.price = greeks.price; });
  Gathered(all, is_telling).imply(pricing::Model::normal, [](ModelledSeries& each, double normal_vol) {
    each.normal_vol = normal_vol;
    if (each.mark.model == RiskModel::none) each.mark.model = RiskModel::normal;
  });
  if (model.legs) fit_correlations(model, all);

  for (ModelledSeries& each : all) {
    if (each.mark.model == RiskModel::none) each.option.rate = 0;  // an intrinsic value is not discounted
  }
  Gathered(all, [](const ModelledSeries& each) {
    return each.mark.model == RiskModel::exact;
  }).price(pricing::Model::exact, take_greeks);
  Gathered(all, [](const ModelledSeries& each) {
    return each.mark.model != RiskModel::exact && each.mark.spread;
  }).price(pricing::Model::normal, take_greeks);

  for (ModelledSeries& each : all) {
    each.mark.premium = per_contract(each.mark.price, model.underlying.bushels);
    each.mark.price = rounded(per_bushel(each.mark.premium, model.underlying.bushels), 4);
  }
  return all;
}

}  // namespace sheaf
