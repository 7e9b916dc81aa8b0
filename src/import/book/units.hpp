// Tells dollars from cents: for the grains of a whole table at once, and for other contracts by their own prices.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "import/tables/numbers.hpp"
#include "rulebook/rulebook.hpp"

namespace sheaf {

/// A table's prices as they were written.
struct PriceSamples {
  std::vector<WrittenPrice> levels;  ///< futures' prices, and the strikes of options on one future
  std::vector<WrittenPrice> spread_strikes;
  std::vector<WrittenPrice> premiums;
};

/// No grain has cost 40 dollars a bushel, nor as little as 40 cents since the 1930s. Nothing for a price below zero.
std::optional<Denomination> unit_by_level(WrittenPrice price);

/// The same for any future, or a strike on it. Nothing where the rules do not say how low its price can be.
std::optional<Denomination> unit_by_level(WrittenPrice price, const FutureTerms& future);

// Each gives nothing where the samples do not tell.
std::optional<Denomination> unit_of_levels(const PriceSamples& samples);
std::optional<Denomination> unit_of_strikes(const PriceSamples& samples);
std::optional<Denomination> unit_of_premiums(const PriceSamples& samples);

/// Whether some premium is off the tick as cents, and would be an ordinary one as dollars.
bool hints_at_dollars(const PriceSamples& samples);

/// `cents`, or `dollars for futures, cents for premiums`. A unit that was not used is left out.
std::string units_text(std::optional<Denomination> levels, std::optional<Denomination> premiums,
                       std::optional<Denomination> strikes);

/// Throws BadRow for a grain's strike between eighths of a cent. `product` gives the rule, and may be null.
Strike exact_strike(Quote written, const Product* product);

}  // namespace sheaf
