// One long contract, valued again under moved futures, volatility and date.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "analytics/valuation/marks.hpp"

namespace sheaf {

/// The default changes nothing. Each option keeps its own volatility as the futures move.
struct Shock {
  /// In the quoted unit, by full-sized future. A contract with no month moves every month that has no entry of its own.
  std::map<Contract, double> moves;
  double vol_scale = 1;  ///< 1.25 makes every volatility a quarter larger
  /// Then added to each future's volatility: 0.05 takes 30% to 35%. A spread that has only a normal volatility moves
  /// in proportion, as though its legs stood at 25%.
  double vol_shift = 0;
  double corr_shift = 0;
  std::optional<Date> date;  ///< a later day; from its last trading day on, an option is worth its intrinsic value

  double move_of(const Contract& contract) const;
};

/// In dollars, for one long contract, unrounded. Divide a delta by `point_value` for contracts.
struct Revalued {
  double value = 0;   ///< the mark, plus what the model gains or loses by the shock; a future's is its whole price
  double delta1 = 0;  ///< as leg 1, or the future itself, gains one quoted unit
  double delta2 = 0;
  double gamma11 = 0;  ///< the change in `delta1` as leg 1 gains one quoted unit
  double gamma12 = 0;
  double gamma22 = 0;
  double vega = 0;   ///< for a `vol_shift` of 0.01
  double dcorr = 0;  ///< for a `corr_shift` of 0.01
  double theta = 0;  ///< for a calendar day
};

/// With no volatility known (`mark.model` is `none`) an option moves by its intrinsic value. With no price
/// (`mark.source` is `none`) a future is worth its move alone, and an option nothing.
Revalued revalue(const Modelled& modelled, const Shock& shock = {});
/// One for each shock, through the pricer's batches.
std::vector<Revalued> revalue(const Modelled& modelled, std::span<const Shock> shocks);

/// The model's own value in dollars, at whatever inputs `modelled` holds. To explain a day's change, copy yesterday's
/// and give it today's `option.f1`, `option.years` and so on, one at a time.
double model_value(const Modelled& modelled);

}  // namespace sheaf
