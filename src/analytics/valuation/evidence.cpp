#include "analytics/valuation/evidence.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "analytics/valuation/volatility.hpp"
#include "clearing/expiry.hpp"
#include "pricing/implied.hpp"

namespace sheaf {
namespace {

/// How many business days back settlements and trades still count.
constexpr int kRecentDays = 10;
/// Where the user gives no rate, a settlement may be discounted at up to this one, which is above any since 2001.
constexpr double kHighestUsualRate = 0.06;
/// A trade's spread counts as known if the day's range is under this share of the option's time value.
constexpr double kWidestRange = 0.1;

struct Evidence {
  Instrument series;
  double price = 0;
  double lots = 0;
  double vol = 0;
};

/// Keeps those whose price gives a volatility, and fills it in. No more time value than a tick is a courtesy, and says
/// nothing of volatility.
void imply_volatilities(const MonthDay& then, std::vector<Evidence>& evidence) {
  const double tick = in_quoted_unit(then.underlying.tick);
  std::erase_if(evidence,
                [&](const Evidence& each) { return each.price - then.least_price(each.series) <= tick * (1 + 1e-9); });
  if (evidence.empty()) return;
  std::vector<pricing::Option> options;
  options.reserve(evidence.size());
  for (const Evidence& each : evidence) options.push_back(then.option(each.series));
  const pricing::Batch batch = pricing::batch_of(options);
  const pricing::Column<double> prices{&evidence.front().price, sizeof(Evidence)};
  std::vector<pricing::Implied> implied(evidence.size());
  const bool spread = then.underlying.is_spread();
  or_broken(spread ? pricing::implied_normal_vol(batch, prices, implied, {})
                   : pricing::implied_vol(batch, prices, implied, {quoting_model(then.underlying)}));
  for (std::size_t i = 0; i < evidence.size(); ++i) evidence[i].vol = implied[i].found() ? implied[i].value : 0;
  const double highest = highest_volatility(then.years);
  std::erase_if(evidence, [&](const Evidence& each) { return each.vol <= 0 || (!spread && each.vol > highest); });
}

/// A point for each strike. Of a call and a put, the one out of the money is the better witness.
std::optional<pricing::Smile> settled_smile(const Prices& prices, const MonthDay& then) {
  std::vector<Evidence> evidence;
  for (const auto& [series, days] : settled_in(prices, then.underlying.name)) {
    const auto day = days.find(then.date);
    if (day != days.end() && !day->second.ours)
      evidence.push_back({series, then.underlying.price_of(day->second.premium)});
  }
  imply_volatilities(then, evidence);
  if (evidence.empty()) return std::nullopt;
  const Price spread = then.prices->spread();
  std::ranges::sort(evidence, {}, [&](const Evidence& each) {
    return std::tuple(each.series.strike, in_the_money_by(each.series, spread), each.series.right);
  });
  std::vector<pricing::SmilePoint> points;
  for (const Evidence& each : evidence) {
    const double strike = in_quoted_unit(each.series.strike);
    if (points.empty() || points.back().strike != strike) points.push_back({strike, each.vol});
  }
  return pricing::Smile(then.underlying.is_spread() ? pricing::Model::normal : pricing::Model::black76,
                        in_quoted_unit(spread), then.years, in_quoted_unit(then.underlying.tick), std::move(points));
}

/// Trades are too few to show a smile. Each counts by its lots and its vega.
std::optional<pricing::Smile> traded_level(const std::vector<const Holders*>& traded, const MonthDay& then,
                                           Price range) {
  std::vector<Evidence> evidence;
  for (const Holders* holders : traded) {
    const Turnover& day = holders->turnover();
    if (day.date != then.date || day.lots.is_zero()) continue;
    const auto lots = static_cast<double>(day.lots.units());
    const double price = then.underlying.price_of(Premium(day.premium.units())) / lots;
    if (in_quoted_unit(range) <= kWidestRange * (price - then.least_price(holders->instrument())))
      evidence.push_back({holders->instrument(), price, lots});
  }
  imply_volatilities(then, evidence);
  const double scale = then.underlying.is_spread() ? 1 : in_quoted_unit(then.prices->leg1);
  double weights = 0;
  double sum = 0;
  for (const Evidence& each : evidence) {
    const double away = in_quoted_unit(then.prices->spread() - as_price(each.series.strike)) / (each.vol * scale);
    const double weight = each.lots * std::exp(-away * away / (2 * then.years));
    weights += weight;
    sum += weight * each.vol;
  }
  return weights > 0 ? std::optional(pricing::Smile(sum / weights)) : std::nullopt;
}

/// What `fit` makes of the latest recent day of which it makes anything.
template <class Fit>
std::optional<MarketFit> latest_fit(const Calendar& calendar, const Prices& prices, const MonthDay& today, Fit fit) {
  MonthDay then = today;
  for (int back = 0; back <= kRecentDays; ++back, then.date = calendar.previous_business_day(then.date)) {
    then.prices = leg_prices(prices, then.underlying, then.date);
    // A price tells little beside an older spread, unless that is still the latest.
    if (!then.prices || (then.prices->date != then.date && then.date < today.prices->date)) continue;
    then.years = years_left(then.underlying, *then.prices, then.date);
    if (then.years == 0) continue;
    if (const auto smile = fit(then))
      return MarketFit{smile->moved_to(in_quoted_unit(today.prices->spread()), today.years), then.date};
  }
  return std::nullopt;
}

}  // namespace

const OptionPrice* exchange_settlement(const Prices& prices, const Instrument& series, Date date) {
  const OptionPrice* settled = prices.settlement(series, date);
  return settled != nullptr && !settled->ours ? settled : nullptr;
}

pricing::Option MonthDay::option(const Instrument& series) const {
  return {.f1 = in_quoted_unit(prices->leg1),
          .f2 = in_quoted_unit(prices->leg2),
          .strike = in_quoted_unit(series.strike),
          .years = years,
          .rate = rate,
          .call = series.right == Right::call};
}

double MonthDay::least_price(const Instrument& series) const {
  const double discount = underlying.american && rate > 0 ? 1 : std::exp(-rate * years);
  return in_quoted_unit(in_the_money_by(series, prices->spread())) * discount;
}

bool MonthDay::is_stale(const Instrument& series, Premium settlement) const {
  if (prices->date != date) return false;
  // An American option can be turned into its intrinsic value today, so no discount explains less.
  const double highest_rate = underlying.american ? 0 : rate_given ? std::max(rate, 0.0) : kHighestUsualRate;
  const double least = in_quoted_unit(in_the_money_by(series, prices->spread())) * std::exp(-highest_rate * years);
  return settlement < underlying.premium_at(least - in_quoted_unit(underlying.tick));
}

MonthDay month_on(const ClearingHouse& house, const Underlying& underlying, Date date) {
  const auto rate = assumed(house.assumptions, underlying.name, &Assumed::rate, date);
  MonthDay day{.underlying = underlying,
               .date = date,
               .prices = leg_prices(house.prices, underlying, std::min(date, underlying.last_trading_day)),
               .rate = rate.value_or(0),
               .rate_given = rate.has_value()};
  if (day.prices) day.years = years_left(underlying, *day.prices, date);
  // Over a mistyped century a rate would take the models out of their range. No listed month comes near this.
  if (day.years > 0) day.rate = std::clamp(day.rate, -2 / day.years, 2 / day.years);
  return day;
}

pricing::Model quoting_model(const Underlying& underlying) {
  if (underlying.is_spread()) return pricing::Model::normal;
  return underlying.american ? pricing::Model::american : pricing::Model::black76;
}

std::optional<MarketFit> fit_to_settlements(const Calendar& calendar, const Prices& prices, const MonthDay& today) {
  if (settled_in(prices, today.underlying.name).empty()) return std::nullopt;
  return latest_fit(calendar, prices, today, [&](const MonthDay& then) { return settled_smile(prices, then); });
}

std::optional<MarketFit> fit_to_trades(const Calendar& calendar, const ClearingHouse& house, const MonthDay& today) {
  const auto found = house.prices.spread_trades.find(today.underlying.name);
  if (found == house.prices.spread_trades.end()) return std::nullopt;
  const SpreadRange& range = found->second;
  if (range.date > today.date || calendar.add_business_days(range.date, kRecentDays) < today.date) return std::nullopt;
  MonthDay then = today;
  then.date = range.date;
  // The normal model reads only the legs' difference.
  then.prices->leg1 = then.prices->leg2 + Price((range.lowest + range.highest).units() / 2);
  then.years =
      years_between(std::min(range.date, then.underlying.last_trading_day - 1), then.underlying.last_trading_day);
  const auto level = traded_level(house.positions.in_month(then.underlying.name), then, range.highest - range.lowest);
  return level ? std::optional(MarketFit{*level, range.date}) : std::nullopt;
}

std::optional<MarketFit> rough_fit_to_trades(const Calendar& calendar, const ClearingHouse& house,
                                             const MonthDay& today) {
  const std::vector<const Holders*> traded = house.positions.in_month(today.underlying.name);
  return latest_fit(calendar, house.prices, today,
                    [&](const MonthDay& then) { return traded_level(traded, then, Price()); });
}

}  // namespace sheaf
