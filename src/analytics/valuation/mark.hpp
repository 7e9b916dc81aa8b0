// What an option is worth on a day, and on whose word.
#pragma once

#include <cmath>
#include <optional>

#include "base/instrument.hpp"

namespace sheaf {

/// Only `settlement` is the Exchange's price.
enum class MarkSource : std::uint8_t {
  settlement,
  fitted_to_settlements,  ///< a model, fitted to the month's settlements, or to those of options on its futures
  fitted_to_trades,       ///< a model, fitted to the month's recent trades at a known spread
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
enum class RiskModel : std::uint8_t { none, normal, exact, american, black76 };
constexpr auto names_of(RiskModel) { return std::array{"", "normal", "exact", "american", "black76"}; }

/// The part of a day's move in a mark that is owed to a change of its source.
struct SourceChange {
  MarkSource from = MarkSource::none;
  double move = 0;
  Money a_contract;  ///< the same, for one long contract

  SHEAF_FIELDS(from, move, a_contract)
};

/// Prices are in the quoted unit, for one long option. Model values are rounded, so that every machine shows the same.
struct Mark {
  Date date;
  Instrument series;
  MarkSource source = MarkSource::none;
  std::optional<Date> evidence_of;  ///< the day of the settlements or trades, or the history's last
  Premium premium;                  ///< for one contract
  double price = 0;
  std::optional<Price> spread;  ///< at the legs' latest settlements; with one leg, its price
  std::optional<Price> intrinsic;
  RiskModel model = RiskModel::none;
  double delta1 = 0;                 ///< contracts of leg 1
  double delta2 = 0;                 ///< contracts of leg 2, so negative for a call
  double gamma = 0;                  ///< the change in delta1 as leg 1 gains one quoted unit
  double vega = 0;                   ///< as the volatilities grow by a hundredth of themselves
  double theta = 0;                  ///< for a calendar day
  std::optional<double> normal_vol;  ///< of a spread, over a year
  std::optional<double> vol1;        ///< leg 1's, in any model but the normal one
  std::optional<double> vol2;        ///< these two only in the exact model
  std::optional<double> corr;
  std::optional<double> stale_settlement;  ///< the Exchange's price of that day, where it is too low to be the mark
  std::optional<SourceChange> source_change;

  SHEAF_FIELDS(date, series, source, evidence_of, premium, price, spread, intrinsic, model, delta1, delta2, gamma, vega,
               theta, normal_vol, vol1, vol2, corr, stale_settlement, source_change)
};

/// To `places` decimals, and never a negative zero.
inline double rounded(double value, int places) {
  double scale = 1;
  for (int i = 0; i < places; ++i) scale *= 10;
  return std::round(value * scale) / scale + 0.0;
}

}  // namespace sheaf
