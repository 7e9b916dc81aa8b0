// Marks and Greeks for the series of one month, through the pricer's batches.
#pragma once

#include <span>
#include <vector>

#include "analytics/valuation/month_model.hpp"

namespace sheaf {

/// The mark of an option or a future, with the unrounded inputs of its model so that it can be priced again. It is a
/// plain value, and may be kept from one day to the next.
struct Modelled {
  Mark mark;
  Underlying underlying;
  pricing::Option option;
  double normal_vol = 0;  ///< what the normal model reads in place of the option's volatilities

  /// With no volatility an option is priced in the normal model at none, which gives its intrinsic value.
  pricing::Model model() const;
  /// `option`, as `model` must be given it.
  pricing::Option model_inputs() const;
};

/// In the order of `series`.
std::vector<Modelled> mark_month(const MonthModel& model, const Prices& prices, std::span<const Instrument> series);

/// At the latest settlement of the full-sized contract.
Modelled mark_future(const Underlying& underlying, const Prices& prices, Date date);

}  // namespace sheaf
