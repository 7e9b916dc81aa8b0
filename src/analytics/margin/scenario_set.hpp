// The sixteen scenarios of one month's options, valued by Sheaf's own models.
#pragma once

#include <vector>

#include "analytics/margin/risk_table.hpp"
#include "analytics/valuation/revalue.hpp"

namespace sheaf {

struct BuiltArray {
  RiskArray losses{};
  double delta = 0;  ///< the composite delta, as a fraction of the option's own size
  double value = 0;
  bool lacks_volatility = false;
};

struct ScanRanges {
  double price = 0;       ///< of the future or of the spread, in the quoted unit
  double leg1_share = 1;  ///< of a spread's move; leg 2 makes up the rest, going the other way
  double volatility = 0;  ///< a fraction of itself
};

class ScenarioSet {
 public:
  /// The scenarios start from `start`, and end on the business day after `date` or after the start's own.
  ScenarioSet(const Calendar& calendar, Date date, const Underlying& underlying, const ScanRanges& ranges,
              const Shock& start);

  /// The option must have prices for its legs.
  BuiltArray build(const Modelled& option) const;

 private:
  ScanRanges ranges_;
  std::vector<Shock> shocks_;  ///< the scenarios, and then the start
};

}  // namespace sheaf
