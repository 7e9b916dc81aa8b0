#include "analytics/valuation/month_model.hpp"

#include <algorithm>
#include <cmath>

#include "analytics/valuation/volatility.hpp"
#include "clearing/expiry.hpp"
#include "pricing/implied.hpp"
#include "pricing/price.hpp"

namespace sheaf {
namespace {

/// How many business days back settlements and trades still count.
constexpr int kRecentDays = 10;
/// No more time value than the smallest price is a courtesy, and says nothing of volatility.
constexpr double kLeastTimeValue = 1.0 / kEighthsPerCent;

/// The future's first delivery month on or after `month`: an August option is on September.
Month delivery_month_from(const Future& future, Month month) {
  const std::vector<int>& months = future.terms_of(month).months;
  for (int ahead = 0; ahead < 12; ++ahead) {
    if (std::ranges::find(months, (month + ahead).number()) != months.end()) return month + ahead;
  }
  return month;
}

/// On the last day a day is left until the legs settle, so that the morning's marks keep their time value.
double years_left(const MonthModel& model) {
  const Date last = model.underlying.last_trading_day;
  return years_between(model.prices->date < last ? std::min(model.date, last - 1) : model.date, last);
}

struct Evidence {
  Instrument series;
  double price = 0;
  double lots = 0;
  double normal_vol = 0;
};

/// Keeps those whose price gives a volatility, and fills it in.
void imply_volatilities(const MonthModel& then, std::vector<Evidence>& evidence) {
  const auto intrinsic = [&](const Evidence& each) {
    return in_quoted_unit(in_the_money_by(each.series, then.prices->spread())) * std::exp(-then.rate * then.years);
  };
  std::erase_if(evidence, [&](const Evidence& each) { return each.price - intrinsic(each) <= kLeastTimeValue; });
  if (evidence.empty()) return;
  std::vector<pricing::Option> options;
  options.reserve(evidence.size());
  for (const Evidence& each : evidence) options.push_back(then.option(each.series));
  std::vector<pricing::Implied> implied(evidence.size());
  or_broken(
      pricing::implied_normal_vol(pricing::batch_of(options), {&evidence.front().price, sizeof(Evidence)}, implied, 1));
  for (std::size_t i = 0; i < evidence.size(); ++i) evidence[i].normal_vol = implied[i].found() ? implied[i].value : 0;
  std::erase_if(evidence, [](const Evidence& each) { return each.normal_vol <= 0; });
}

/// A point for each strike. Of a call and a put, the one out of the money is the better witness.
std::vector<SmilePoint> fit_to_settlements(const Prices& prices, const MonthModel& then) {
  std::vector<Evidence> evidence;
  for (const auto& [series, days] : settled_in(prices, then.underlying.name)) {
    const auto day = days.find(then.date);
    if (day != days.end() && !day->second.ours)
      evidence.push_back({series, per_bushel(day->second.premium, then.underlying.bushels)});
  }
  imply_volatilities(then, evidence);
  std::ranges::sort(evidence, {}, [&](const Evidence& each) {
    return std::tuple(each.series.strike, in_the_money_by(each.series, then.prices->spread()), each.series.right);
  });
  std::vector<SmilePoint> smile;
  for (const Evidence& each : evidence) {
    const double strike = in_quoted_unit(each.series.strike);
    if (smile.empty() || smile.back().strike != strike) smile.push_back({strike, each.normal_vol});
  }
  return smile;
}

/// One volatility: a trade was made at a spread that we do not know, so trades are too rough to show a smile. Each
/// counts by its lots and its vega.
std::vector<SmilePoint> fit_to_trades(const std::vector<const Holders*>& traded, const MonthModel& then) {
  std::vector<Evidence> evidence;
  for (const Holders* holders : traded) {
    const Turnover& day = holders->turnover();
    if (day.date != then.date || day.lots.is_zero()) continue;
    const auto lots = static_cast<double>(day.lots.units());
    evidence.push_back(
        {holders->instrument(), per_bushel(Premium(day.premium.units()), then.underlying.bushels) / lots, lots});
  }
  imply_volatilities(then, evidence);
  double weights = 0;
  double sum = 0;
  for (const Evidence& each : evidence) {
    const double away = in_quoted_unit(then.prices->spread() - as_price(each.series.strike)) / each.normal_vol;
    const double weight = each.lots * std::exp(-away * away / (2 * then.years));
    weights += weight;
    sum += weight * each.normal_vol;
  }
  return weights > 0 ? std::vector<SmilePoint>{{0, sum / weights}} : std::vector<SmilePoint>();
}

/// The latest day with anything to fit to, and on that day settlements before trades.
bool fit_to_market(const Calendar& calendar, const ClearingHouse& house, MonthModel& model) {
  const std::vector<const Holders*> traded = house.positions.in_month(model.underlying.name);
  MonthModel then{.underlying = model.underlying, .date = model.date, .rate = model.rate};
  for (int back = 0; back <= kRecentDays; ++back, then.date = calendar.previous_business_day(then.date)) {
    then.prices = leg_prices(house.prices, then.underlying, then.date);
    // A price tells little beside an older spread, unless that is still the latest.
    if (!then.prices || (then.prices->date != then.date && then.date < model.prices->date)) continue;
    then.years = years_left(then);
    model.smile = fit_to_settlements(house.prices, then);
    const bool settled = !model.smile.empty();
    if (!settled) model.smile = fit_to_trades(traded, then);
    if (model.smile.empty()) continue;
    model.source = settled ? MarkSource::fitted_to_settlements : MarkSource::fitted_to_trades;
    model.evidence_of = then.date;
    return true;
  }
  return false;
}

}  // namespace

Underlying underlying_of(const MonthTerms& month) {
  return {month.name, month.leg1, month.leg2, month.specification.point_value().units(), month.last_trading_day};
}

std::optional<Underlying> underlying_of(const Rulebook& rules, const ClearingHouse& house, const ProductMonth& name,
                                        Date date) {
  if (const ListedMonth* listed = house.month(name)) return underlying_of(listed->terms);
  if (!name.month.leg1.is_set()) return std::nullopt;
  if (const Product* product = rules.product(name.product)) {
    const auto terms = month_terms(rules, *product, name.month, date);
    return terms ? std::optional(underlying_of(*terms)) : std::nullopt;
  }
  const auto other = rules.find_other_option(name.product.text());
  if (!other) return std::nullopt;
  const Future& future = *other->future;
  Underlying underlying{.name = name,
                        .leg1 = {future.code, delivery_month_from(future, name.month.leg1)},
                        .bushels = future.terms_of(name.month.leg1).point_value().units(),
                        .last_trading_day = last_trading_day(name.month.leg1, rules.calendar())};
  if (other->calendar_spread) {
    const Month far = name.month.leg2.is_set() ? name.month.leg2 : underlying.leg1.month + 1;
    underlying.leg2 = {future.code, delivery_month_from(future, far)};
  }
  return underlying;
}

std::optional<LegPrices> leg_prices(const Prices& prices, const Underlying& underlying, Date date) {
  auto first = prices.latest(underlying.leg1, date);
  auto second = prices.latest(underlying.leg2, date);
  if (!first || !second) return std::nullopt;
  const LegPrices apart{std::min(first->date, second->date), first->price, second->price};
  while (first && second && first->date != second->date) {
    if (first->date > second->date) {
      first = prices.latest(underlying.leg1, second->date);
    } else {
      second = prices.latest(underlying.leg2, first->date);
    }
  }
  return first && second ? LegPrices{first->date, first->price, second->price} : apart;
}

pricing::Option MonthModel::option(const Instrument& series) const {
  const LegVolatilities vols = legs.value_or(LegVolatilities());
  return {in_quoted_unit(prices->leg1),
          in_quoted_unit(prices->leg2),
          in_quoted_unit(series.strike),
          vols.vol1,
          vols.vol2,
          corr.value_or(0),
          years,
          rate,
          series.right == Right::call};
}

std::optional<double> MonthModel::normal_vol(Strike strike) const {
  if (corr) return pricing::normal_vol(option({}));
  if (smile.empty()) return std::nullopt;
  const double at = in_quoted_unit(strike);
  const auto above = std::ranges::lower_bound(smile, at, {}, &SmilePoint::strike);
  if (above == smile.begin()) return above->normal_vol;
  const SmilePoint& below = *std::prev(above);
  if (above == smile.end()) return below.normal_vol;
  return std::lerp(below.normal_vol, above->normal_vol, (at - below.strike) / (above->strike - below.strike));
}

MonthModel model_month(const Rulebook& rules, const ClearingHouse& house, const Underlying& underlying, Date date) {
  const auto given = [&](const ProductMonth& subject, AssumedFigure figure) {
    return assumed(house.assumptions, subject, figure, date);
  };
  MonthModel model{.underlying = underlying,
                   .date = date,
                   .prices = leg_prices(house.prices, underlying, std::min(date, underlying.last_trading_day)),
                   .rate = given(underlying.name, &Assumed::rate).value_or(0)};
  if (!model.prices) return model;
  model.source = MarkSource::intrinsic;
  model.years = years_left(model);
  if (model.years == 0) return model;
  // Over a mistyped century a rate would take the models out of their range. No listed month comes near this.
  model.rate = std::clamp(model.rate, -2 / model.years, 2 / model.years);

  const auto history = historical_volatility(rules.calendar(), house.prices, underlying.leg1, underlying.leg2, date);
  bool from_history = false;
  const auto or_history = [&](std::optional<double> value, double HistoricalVolatility::* figure) {
    from_history = from_history || !value;
    return value || !history ? value : std::optional((*history).*figure);
  };
  const auto users_vol = [&](const Contract& leg, AssumedFigure figure) {
    const auto own = given(underlying.name, figure);
    return own ? own : given({leg.future, {leg.month}}, &Assumed::vol1);
  };
  auto vol1 = users_vol(underlying.leg1, &Assumed::vol1);
  auto vol2 = users_vol(underlying.leg2, &Assumed::vol2);

  if (fit_to_market(rules.calendar(), house, model)) {
    // The legs' volatilities then only share the risk between them, and the market's own serve best.
    if (!vol1) vol1 = standard_option_volatility(rules, house, underlying.leg1, model.prices->date);
    if (!vol2) vol2 = standard_option_volatility(rules, house, underlying.leg2, model.prices->date);
  } else if (const auto normal_vol = given(underlying.name, &Assumed::normal_vol)) {
    model.smile = {{0, *normal_vol}};
    model.source = MarkSource::volatilities;
  }
  vol1 = or_history(vol1, &HistoricalVolatility::vol1);
  vol2 = or_history(vol2, &HistoricalVolatility::vol2);
  // The exact model takes a volatility over the whole life of up to 10, and a stress makes it half as large again.
  const double highest = 6 / std::sqrt(model.years);
  if (vol1 && vol2) model.legs = {std::min(*vol1, highest), std::min(*vol2, highest)};
  if (!model.smile.empty() || !model.legs) return model;

  model.corr = or_history(given(underlying.name, &Assumed::corr), &HistoricalVolatility::corr);
  if (!model.corr) return model;
  model.source = from_history ? MarkSource::history : MarkSource::volatilities;
  if (from_history) model.evidence_of = history->through;
  return model;
}

double years_between(Date date, Date last_trading_day) {
  constexpr int kDaysAYear = 365;
  constexpr int kMostDays = 100 * kDaysAYear;  // the pricer's range
  return std::clamp(last_trading_day - date, 0, kMostDays) / static_cast<double>(kDaysAYear);
}

const OptionPrice* exchange_settlement(const Prices& prices, const Instrument& series, Date date) {
  const OptionPrice* settled = prices.settlement(series, date);
  return settled != nullptr && !settled->ours ? settled : nullptr;
}

double per_bushel(Premium premium, std::int64_t bushels) {
  return static_cast<double>(premium.units()) / static_cast<double>(bushels);
}

pricing::Option at_normal_vol(pricing::Option option, double normal_vol) {
  // The normal model reads only the legs' difference, so both may be raised until leg 1's volatility is in range. A
  // whole number of cents keeps that difference exact.
  const double raised = std::ceil(normal_vol);
  option.f1 += raised;
  option.f2 += raised;
  option.vol1 = normal_vol / option.f1;
  option.vol2 = 0;
  option.corr = 0;
  return option;
}

}  // namespace sheaf
