// Volatilities from the user's table, from standard options, and from the futures' own history.
#pragma once

#include <optional>

#include "analytics/valuation/month_model.hpp"

namespace sheaf {

/// The latest figure on or before `date` for the month, else for its product, else for all products.
std::optional<double> assumed(const Assumptions& assumptions, const ProductMonth& subject, AssumedFigure figure,
                              Date date);

struct HistoricalVolatility {
  Date through;
  double vol1 = 0;
  double vol2 = 0;
  double corr = 0;
};

/// From the last 60 changes between days on which both settled. Nothing with fewer than 10.
std::optional<HistoricalVolatility> historical_volatility(const Calendar& calendar, const Prices& prices,
                                                          const Contract& leg1, const Contract& leg2, Date date);

/// Black-76's volatility at a standard option's settlement of that day.
std::optional<double> settled_volatility(const Prices& prices, const Underlying& underlying, const Instrument& series,
                                         Date date);

/// The same for the standard option on a future that is nearest the money, of those out of it.
std::optional<double> standard_option_volatility(const Rulebook& rules, const ClearingHouse& house,
                                                 const Contract& contract, Date date);

}  // namespace sheaf
