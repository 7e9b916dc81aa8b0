#include "analytics/valuation/volatility.hpp"

#include <algorithm>
#include <cmath>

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

double highest_volatility(double years) {
  // The models take a volatility over the whole life of up to 10, and a stress makes it half as large again.
  return 6 / std::sqrt(std::max(years, 1.0));
}

}  // namespace sheaf
