// Volatilities from the user's table, and from the futures' own history.
#pragma once

#include <optional>

#include "analytics/valuation/underlying.hpp"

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

/// The most that a future's volatility is taken to be, so that it is still in the models' range after a stress.
double highest_volatility(double years);

}  // namespace sheaf
