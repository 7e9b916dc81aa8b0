#include "analytics/valuation/underlying.hpp"

#include <algorithm>
#include <cmath>

namespace sheaf {
namespace {

constexpr double kCentsADollar = 100;

double as_dollars(Money money) { return static_cast<double>(money.units()) / kCentsADollar; }

}  // namespace

double Underlying::price_of(Premium premium) const {
  return static_cast<double>(premium.units()) / (point_value * kCentsADollar);
}

Premium Underlying::premium_at(double price) const {
  return Premium(std::llround(price * (point_value * kCentsADollar)));
}

Underlying underlying_of(const MonthTerms& month) {
  const Specification& terms = month.specification;
  return {month.name,
          month.leg1,
          month.leg2,
          as_dollars(terms.point_value()),
          month.last_trading_day,
          terms.tick,
          terms.style == ExerciseStyle::american};
}

std::optional<Underlying> underlying_of(const Rulebook& rules, const ClearingHouse& house, const ProductMonth& name) {
  const auto terms = terms_of(rules, house, name);
  return terms ? std::optional(underlying_of(*terms)) : std::nullopt;
}

std::optional<Underlying> underlying_of(const Rulebook& rules, const Contract& contract) {
  const Future* future = rules.future(contract.future);
  if (future == nullptr || !contract.month.is_set()) return std::nullopt;
  const FutureTerms& terms = future->terms_of(contract.month);
  return Underlying{.name = {contract.future, {contract.month}},
                    .leg1 = {future->full_size(), contract.month},
                    .point_value = as_dollars(terms.point_value()),
                    .last_trading_day = last_trading_day(*future, contract.month, rules.calendar()),
                    .tick = terms.tick};
}

std::optional<LegPrices> leg_prices(const Prices& prices, const Underlying& underlying, Date date) {
  auto first = prices.latest(underlying.leg1, date);
  if (!first) return std::nullopt;
  if (!underlying.is_spread()) return LegPrices{first->date, first->price};
  auto second = prices.latest(underlying.leg2, date);
  if (!second) return std::nullopt;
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

double years_between(Date date, Date last_trading_day) {
  constexpr int kDaysAYear = 365;
  constexpr int kMostDays = 100 * kDaysAYear;  // the pricer's range
  return std::clamp(last_trading_day - date, 0, kMostDays) / static_cast<double>(kDaysAYear);
}

double years_left(const Underlying& underlying, const LegPrices& prices, Date date) {
  const Date last = underlying.last_trading_day;
  return years_between(prices.date < last ? std::min(date, last - 1) : date, last);
}

Price like_a_cent(const Rulebook& rules, const Code& future, Date date) {
  constexpr double kDollarsACentOfCorn = 50;
  const double wanted = kDollarsACentOfCorn / as_dollars(rules.future(future)->terms.on(date).point_value());
  const auto miss = [&](Price move) { return std::abs(std::log(in_quoted_unit(move) / wanted)); };
  Price nearest = kPoint;
  for (Price power(1); power < kMaxPrice; power = power * 10) {
    for (const int times : {1, 2, 5}) nearest = miss(power * times) < miss(nearest) ? power * times : nearest;
  }
  return nearest;
}

}  // namespace sheaf
