// What an option is worth on a day, and on whose word.
#pragma once

#include <cmath>
#include <optional>

#include "base/instrument.hpp"

namespace sheaf {

/// Best first. Only `settlement` is the Exchange's price.
enum class MarkSource : std::uint8_t {
  settlement,
  fitted_to_settlements,  ///< a model, fitted to the month's settlements
  fitted_to_trades,       ///< a model, fitted to the month's recent trades
  volatilities,           ///< a model, at the user's volatilities
  history,                ///< a model, at the volatilities that the legs have shown
  intrinsic,              ///< nothing to model with, or no time left: the in-the-money amount alone
  none,                   ///< a leg has never settled: a position stands at its cost
};
constexpr auto names_of(MarkSource) {
  return std::array{"settlement",    "model-settlements", "model-trades", "model-volatilities",
                    "model-history", "intrinsic",         "none"};
}

/// The model behind a mark's Greeks. It gives the mark itself, where any can.
enum class RiskModel : std::uint8_t { none, normal, exact };
constexpr auto names_of(RiskModel) { return std::array{"", "normal", "exact"}; }

/// Prices are cents per bushel, for one long option. Model values are rounded, so that every machine shows the same.
struct Mark {
  Date date;
  Instrument series;
  MarkSource source = MarkSource::none;
  std::optional<Date> evidence_of;  ///< the day of the settlements or trades, or the history's last
  Premium premium;                  ///< for one contract
  double price = 0;
  std::optional<Price> spread;  ///< at the legs' latest settlements
  std::optional<Price> intrinsic;
  RiskModel model = RiskModel::none;
  double delta1 = 0;                 ///< contracts of leg 1
  double delta2 = 0;                 ///< contracts of leg 2, so negative for a call
  double gamma = 0;                  ///< the change in delta1 as leg 1 gains a cent
  double vega = 0;                   ///< as the volatilities grow by a hundredth of themselves
  double theta = 0;                  ///< for a calendar day
  std::optional<double> normal_vol;  ///< cents per bushel, over a year
  std::optional<double> vol1;        ///< these three only in the exact model
  std::optional<double> vol2;
  std::optional<double> corr;

  SHEAF_FIELDS(date, series, source, evidence_of, premium, price, spread, intrinsic, model, delta1, delta2, gamma, vega,
               theta, normal_vol, vol1, vol2, corr)
};

/// To `places` decimals, and never a negative zero.
inline double rounded(double value, int places) {
  double scale = 1;
  for (int i = 0; i < places; ++i) scale *= 10;
  return std::round(value * scale) / scale + 0.0;
}

}  // namespace sheaf
