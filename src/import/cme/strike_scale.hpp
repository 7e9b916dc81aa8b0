// Where the point belongs in a chain's strikes. The settlement report leaves it out, and its layout has changed before.
#pragma once

#include <optional>
#include <span>

#include "base/amounts.hpp"

namespace sheaf {

struct ReportedStrike {
  Price number;  ///< as it is printed
  bool has_point = false;
};

struct StrikeScale {
  int places = 0;           ///< by which the point moves to the left
  bool surprising = false;  ///< the future's price has overruled the usual scale

  Price of(const ReportedStrike& strike) const;
};

/// `usual_places` apply to strikes that are printed without a point. `future` is the settlement that they should lie
/// about, where the chain is on one future and the report has it.
StrikeScale strike_scale(std::span<const ReportedStrike> strikes, int usual_places, std::optional<Price> future);

}  // namespace sheaf
