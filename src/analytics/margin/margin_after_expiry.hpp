// The margin that an expiry would leave: two futures legs can need far more than the option did.
#pragma once

#include "analytics/margin/margin_day.hpp"
#include "analytics/valuation/preview.hpp"

namespace sheaf {

/// Gives each account its initial margin now, and in each case after that month's options have become futures. The
/// rest of the account stands as it is, at today's prices.
void add_margin_after_expiry(MarginDay& day, const ClearingHouse& house, const MarginInputs& inputs,
                             std::vector<MonthPreview>& previews);

}  // namespace sheaf
