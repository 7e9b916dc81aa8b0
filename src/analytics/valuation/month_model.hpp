// All that is known on one day for valuing the options of one month.
#pragma once

#include <optional>
#include <ranges>
#include <vector>

#include "analytics/valuation/mark.hpp"
#include "clearing/clearing_house.hpp"
#include "pricing/option.hpp"

namespace sheaf {

/// What a month's options are written on.
struct Underlying {
  ProductMonth name;
  Contract leg1;
  Contract leg2;  ///< no future for a standard option
  std::int64_t bushels = 0;
  Date last_trading_day;

  bool is_spread() const { return !leg2.future.empty(); }
};

Underlying underlying_of(const MonthTerms& month);
/// Also of a month not listed, and of standard and calendar spread options. Nothing if the rules know of no such month.
std::optional<Underlying> underlying_of(const Rulebook& rules, const ClearingHouse& house, const ProductMonth& name,
                                        Date date);

struct LegPrices {
  Date date;  ///< the older's, if the legs have never settled on the same day
  Price leg1;
  Price leg2;

  Price spread() const { return leg1 - leg2; }
};

/// The latest day, up to `date`, on which both legs settled.
std::optional<LegPrices> leg_prices(const Prices& prices, const Underlying& underlying, Date date);

struct LegVolatilities {
  double vol1 = 0;
  double vol2 = 0;
};

struct SmilePoint {
  double strike = 0;
  double normal_vol = 0;
};

struct MonthModel {
  Underlying underlying;
  Date date;
  std::optional<LegPrices> prices;
  double years = 0;
  double rate = 0;
  /// Of the mark of a series that has no settlement.
  MarkSource source = MarkSource::none;
  std::optional<Date> evidence_of;
  std::optional<LegVolatilities> legs;
  /// Where the source gives the spread's own volatility: ascending, straight between the points and level beyond them.
  std::vector<SmilePoint> smile;
  /// Where the source gives the legs' instead.
  std::optional<double> corr;

  // These need `prices`.
  /// With the legs' volatilities and correlation, as far as they are known.
  pricing::Option option(const Instrument& series) const;
  std::optional<double> normal_vol(Strike strike) const;
};

/// Goes down the ladder of MarkSource until something gives a volatility. `underlying` is a spread.
MonthModel model_month(const Rulebook& rules, const ClearingHouse& house, const Underlying& underlying, Date date);

/// Calendar days over 365, and never negative.
double years_between(Date date, Date last_trading_day);

/// Null unless the Exchange itself settled the series on that day.
const OptionPrice* exchange_settlement(const Prices& prices, const Instrument& series, Date date);

/// The month's series that have ever settled, each with its settlements by day.
inline auto settled_in(const Prices& prices, const ProductMonth& name) {
  const Instrument past_the_puts{name.product, name.month, Right::put, Strike(INT64_MAX)};
  return std::ranges::subrange(prices.options.lower_bound({name.product, name.month}),
                               prices.options.upper_bound(past_the_puts));
}

/// Cents per bushel.
double per_bushel(Premium premium, std::int64_t bushels);

/// The same option, made such that the normal model reads this volatility from it.
pricing::Option at_normal_vol(pricing::Option option, double normal_vol);

/// The result of a model whose inputs Sheaf has already bounded.
template <class T>
T or_broken(pricing::Checked<T> result) {
  if (!result) require(false, result.error().reason.c_str());
  if constexpr (!std::is_void_v<T>) return *std::move(result);
}

}  // namespace sheaf
