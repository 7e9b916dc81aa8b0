// The delta at which an option counts toward position limits (xx01.F).
#pragma once

#include <map>
#include <optional>

#include "analytics/valuation/month_model.hpp"

namespace sheaf {

/// A long option counts at this delta into leg 1 and against leg 2.
struct LimitDelta {
  std::int64_t millionths = 0;  ///< negative for a put; a model's is rounded to four decimals
  bool published = false;       ///< the Exchange's own
  /// Of the volatility. At `intrinsic` the delta is 1 in the money, a half at it and 0 out of it; at `none` it is 1.
  MarkSource source = MarkSource::none;
  Contract leg1;
  Contract leg2;  ///< no future for a standard option
};

/// One day's deltas, on the latest prices up to that day. Each month is modelled once, when it is first asked for.
class LimitDeltas {
 public:
  /// Both must outlive this.
  LimitDeltas(const Rulebook& rules, const ClearingHouse& house, Date date)
      : rules_(rules), house_(house), date_(date), models_(rules, house, date) {}

  /// The Exchange's published delta where it is given; else the undiscounted normal model's, or for a standard option
  /// Black-76's. Nothing for what is not an option that the rules know.
  std::optional<LimitDelta> of(const Instrument& series);

 private:
  const MonthModel* month(const ProductMonth& name);

  const Rulebook& rules_;
  const ClearingHouse& house_;
  Date date_;
  MonthModels models_;
  std::map<ProductMonth, MonthModel> roughly_;  ///< months that have no volatility fit for a mark
};

}  // namespace sheaf
