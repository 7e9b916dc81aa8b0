#include "analytics/valuation/volatility.hpp"

#include <algorithm>
#include <cmath>

#include "pricing/implied.hpp"

namespace sheaf {
namespace {

constexpr int kMostChanges = 60;
constexpr int kFewestChanges = 10;
constexpr double kTradingDaysAYear = 252;
/// As for the user's own: a price with a slipped decimal point must not take a model out of its range.
constexpr double kHighestVolatility = 3;

int business_days_between(const Calendar& calendar, Date earlier, Date later) {
  int days = 0;
  for (Date day = later; day > earlier; --day) days += calendar.is_business_day(day) ? 1 : 0;
  return std::max(days, 1);
}

}  // namespace

std::optional<double> assumed(const Assumptions& assumptions, const ProductMonth& subject, AssumedFigure figure,
                              Date date) {
  for (const ProductMonth& key : {subject, ProductMonth{subject.product}, ProductMonth{}}) {
    const auto days = assumptions.find(key);
    if (days == assumptions.end()) continue;
    for (auto day = std::make_reverse_iterator(days->second.upper_bound(date)); day != days->second.rend(); ++day) {
      if (const auto& value = day->second.*figure) return static_cast<double>(*value) / kMillion;
    }
  }
  return std::nullopt;
}

std::optional<HistoricalVolatility> historical_volatility(const Calendar& calendar, const Prices& prices,
                                                          const Contract& leg1, const Contract& leg2, Date date) {
  const auto first = prices.futures.find(leg1);
  const auto second = prices.futures.find(leg2);
  if (first == prices.futures.end() || second == prices.futures.end()) return std::nullopt;
  auto one = std::make_reverse_iterator(first->second.upper_bound(date));
  auto two = std::make_reverse_iterator(second->second.upper_bound(date));

  // A future has no drift, so the changes are taken about zero. One that spans a gap counts for all its days.
  double sum11 = 0;
  double sum22 = 0;
  double sum12 = 0;
  int changes = 0;
  int days = 0;
  Date through;
  std::optional<LegPrices> later;
  while (one != first->second.rend() && two != second->second.rend() && changes < kMostChanges) {
    if (one->first != two->first) {
      ++(one->first > two->first ? one : two);
      continue;
    }
    const LegPrices day{one->first, one->second.price, two->second.price};
    if (later) {
      const double change1 = std::log(in_quoted_unit(later->leg1) / in_quoted_unit(day.leg1));
      const double change2 = std::log(in_quoted_unit(later->leg2) / in_quoted_unit(day.leg2));
      sum11 += change1 * change1;
      sum22 += change2 * change2;
      sum12 += change1 * change2;
      days += business_days_between(calendar, day.date, later->date);
      ++changes;
    } else {
      through = day.date;
    }
    later = day;
    ++one;
    ++two;
  }
  if (changes < kFewestChanges) return std::nullopt;
  const auto yearly = [&](double sum) {
    return std::min(std::sqrt(sum * kTradingDaysAYear / days), kHighestVolatility);
  };
  const double corr = sum11 > 0 && sum22 > 0 ? std::clamp(sum12 / std::sqrt(sum11 * sum22), -1.0, 1.0) : 0;
  return HistoricalVolatility{through, yearly(sum11), yearly(sum22), corr};
}

std::optional<double> settled_volatility(const Prices& prices, const Underlying& underlying, const Instrument& series,
                                         Date date) {
  const OptionPrice* settled = exchange_settlement(prices, series, date);
  const auto future = prices.settlement(underlying.leg1, date);
  if (settled == nullptr || !future) return std::nullopt;
  const auto implied = pricing::implied_black76_vol({.forward = in_quoted_unit(*future),
                                                     .strike = in_quoted_unit(series.strike),
                                                     .years = years_between(date, underlying.last_trading_day),
                                                     .call = series.right == Right::call},
                                                    per_bushel(settled->premium, underlying.bushels));
  if (!implied || !implied->found() || implied->value <= 0 || implied->value > kHighestVolatility) return std::nullopt;
  return implied->value;
}

std::optional<double> standard_option_volatility(const Rulebook& rules, const ClearingHouse& house,
                                                 const Contract& contract, Date date) {
  const std::vector<std::string>& codes = rules.future(contract.future)->option_codes;
  const auto future = house.prices.settlement(contract, date);
  if (codes.empty() || !future) return std::nullopt;
  const ProductMonth name{Code(codes.front()), {contract.month}};

  std::vector<Instrument> settled;
  for (const auto& [series, days] : settled_in(house.prices, name)) {
    if ((series.right == Right::call) == (as_price(series.strike) >= *future) && days.contains(date))
      settled.push_back(series);
  }
  const auto underlying = settled.empty() ? std::nullopt : underlying_of(rules, house, name, date);
  if (!underlying) return std::nullopt;
  const Instrument& nearest = *std::ranges::min_element(
      settled, {}, [&](const Instrument& series) { return (as_price(series.strike) - *future).abs(); });
  return settled_volatility(house.prices, *underlying, nearest, date);
}

}  // namespace sheaf
