// The futures months toward whose limits an instrument counts.
#pragma once

#include <optional>

#include "clearing/clearing_house.hpp"

namespace sheaf {

/// A long contract counts at its delta into leg 1, and against leg 2, each in its own month.
struct LimitLegs {
  Instrument instrument;  ///< under its one name
  Contract leg1;          ///< of the full-sized future
  std::optional<Contract> leg2;
  Date last_day;
};

/// For a future, a mini, or a standard, calendar spread or intercommodity spread option.
Checked<LimitLegs> limit_legs(const Rulebook& rules, const ClearingHouse& house, const Instrument& instrument);

}  // namespace sheaf
