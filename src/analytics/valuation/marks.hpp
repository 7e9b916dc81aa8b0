// Marks and Greeks for the series of one month, through the pricer's batches.
#pragma once

#include <span>
#include <vector>

#include "analytics/valuation/month_model.hpp"

namespace sheaf {

/// A mark, with the unrounded inputs of its model so that it can be priced again under a shock.
struct ModelledSeries {
  Mark mark;
  Underlying underlying;
  pricing::Option option;
  double normal_vol = 0;  ///< what the normal model reads in place of the option's volatilities
};

/// In the order of `series`.
std::vector<ModelledSeries> mark_month(const MonthModel& model, const Prices& prices,
                                       std::span<const Instrument> series);

/// Cents per bushel as money for one contract, to the nearest cent.
Premium per_contract(double price, std::int64_t bushels);

}  // namespace sheaf
