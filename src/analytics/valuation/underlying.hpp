// What a month's options are written on, and its price.
#pragma once

#include <optional>

#include "clearing/clearing_house.hpp"

namespace sheaf {

struct Underlying {
  ProductMonth name;
  Contract leg1;
  Contract leg2;           ///< no future for an option on one
  double point_value = 0;  ///< the dollars that one contract gains as its price rises by one quoted unit
  Date last_trading_day;
  Price tick;
  bool american = false;

  bool is_spread() const { return !leg2.future.empty(); }
  /// In the quoted unit.
  double price_of(Premium premium) const;
  /// To the nearest cent.
  Premium premium_at(double price) const;
};

Underlying underlying_of(const MonthTerms& month);
/// Also of a month that is not listed. Nothing if the rules know of no such month.
std::optional<Underlying> underlying_of(const Rulebook& rules, const ClearingHouse& house, const ProductMonth& name);
/// A future stands for its own underlying, with the full-sized contract as leg 1. Nothing if the rules do not know it.
std::optional<Underlying> underlying_of(const Rulebook& rules, const Contract& contract);

struct LegPrices {
  Date date;  ///< the older's, if the legs have never settled on the same day
  Price leg1;
  Price leg2;  ///< zero where there is one leg

  Price spread() const { return leg1 - leg2; }
};

/// The latest day, up to `date`, on which every leg settled.
std::optional<LegPrices> leg_prices(const Prices& prices, const Underlying& underlying, Date date);

/// Calendar days over 365, and never negative.
double years_between(Date date, Date last_trading_day);
/// The same, but on the last day a day is left until the legs settle, so that the morning's marks keep their time
/// value.
double years_left(const Underlying& underlying, const LegPrices& prices, Date date);

/// The round move in a full-sized future that is worth about as much as a cent is in corn: 50 cents a ton for meal, and
/// a tenth of a cent a pound for oil. Stress and the preview count in these.
Price like_a_cent(const Rulebook& rules, const Code& future, Date date);

}  // namespace sheaf
