// Tells dollars per bushel from cents, for a whole table at once.
#pragma once

#include <optional>
#include <vector>

#include "tables/numbers.hpp"

namespace sheaf {

/// A table's prices as they were written.
struct PriceSamples {
  std::vector<WrittenPrice> levels;  ///< futures' prices, and the strikes of options on one future
  std::vector<WrittenPrice> spread_strikes;
  std::vector<WrittenPrice> premiums;
};

/// No grain has cost 40 dollars a bushel, nor as little as 40 cents since the 1930s. Nothing for a price below zero.
std::optional<Denomination> unit_by_level(WrittenPrice price);

// Each gives nothing where the samples do not tell.
std::optional<Denomination> unit_of_levels(const PriceSamples& samples);
std::optional<Denomination> unit_of_strikes(const PriceSamples& samples);
std::optional<Denomination> unit_of_premiums(const PriceSamples& samples);

/// Whether some premium is off the tick as cents, and would be an ordinary one as dollars.
bool hints_at_dollars(const PriceSamples& samples);

}  // namespace sheaf
