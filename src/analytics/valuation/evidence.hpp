// The volatility that a month's settlements and trades show.
#pragma once

#include <optional>
#include <ranges>

#include "analytics/valuation/underlying.hpp"
#include "pricing/option.hpp"
#include "pricing/smile.hpp"

namespace sheaf {

/// Null unless the Exchange itself settled the series on that day.
const OptionPrice* exchange_settlement(const Prices& prices, const Instrument& series, Date date);

/// The month's series that have ever settled, each with its settlements by day.
inline auto settled_in(const Prices& prices, const ProductMonth& name) {
  const Instrument past_the_puts{name.product, name.month, Right::put, Strike(INT64_MAX)};
  return std::ranges::subrange(prices.options.lower_bound({name.product, name.month}),
                               prices.options.upper_bound(past_the_puts));
}

/// A month on one day: all but its volatility.
struct MonthDay {
  Underlying underlying;
  Date date;
  std::optional<LegPrices> prices;
  double years = 0;
  double rate = 0;
  bool rate_given = false;  ///< else it is zero

  // These need `prices`.
  /// With no volatility.
  pricing::Option option(const Instrument& series) const;
  /// What the series is worth with no volatility.
  double least_price(const Instrument& series) const;
  /// Whether a settlement of this day is further below the intrinsic value than discounting and a tick explain.
  bool is_stale(const Instrument& series, Premium settlement) const;
};

MonthDay month_on(const ClearingHouse& house, const Underlying& underlying, Date date);

/// A spread is quoted by its normal volatility, and an option on one future by that future's own.
pricing::Model quoting_model(const Underlying& underlying);

struct MarketFit {
  pricing::Smile smile;  ///< in the quoting model, as of the day asked for
  Date evidence_of;
};

/// From the latest of the last ten business days on which the month had settlements that say anything.
std::optional<MarketFit> fit_to_settlements(const Calendar& calendar, const Prices& prices, const MonthDay& today);

/// One volatility, from the month's trades on the day of its latest trades in the spread itself. Those must have kept
/// to a narrow range, for a trade says nothing of volatility unless the spread at its time is known.
std::optional<MarketFit> fit_to_trades(const Calendar& calendar, const ClearingHouse& house, const MonthDay& today);

/// The same from any recent day's trades, as though they were made at its close. That is near enough for a delta. It
/// must never set a mark, which would then hide all that the option gained or lost between the trade and the close.
std::optional<MarketFit> rough_fit_to_trades(const Calendar& calendar, const ClearingHouse& house,
                                             const MonthDay& today);

/// The result of a model whose inputs Sheaf has already bounded.
template <class T>
T or_broken(pricing::Checked<T> result) {
  if (!result) require(false, result.error().reason.c_str());
  if constexpr (!std::is_void_v<T>) return *std::move(result);
}

}  // namespace sheaf
