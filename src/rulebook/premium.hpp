// What an option may cost (xx01.C, xx05).
#pragma once

#include <optional>

#include "rulebook/expiry_dates.hpp"

namespace sheaf {

/// Refuses a price that is neither a positive multiple of the tick nor a cabinet price.
Checked<Premium> premium_of(Quote quote, const Specification& specification, const Product& product);

constexpr Premium premium_of(Price per_bushel, std::int64_t bushels) {
  return Premium(worth(per_bushel, Quantity(1), bushels).units());
}

/// Cents per bushel where the premium is a whole number of eighths, and otherwise a cabinet price.
constexpr Quote quote_of(Premium premium, std::int64_t bushels) {
  const std::int64_t eighth = bushels / kEighthsPerCent;
  return premium.units() % eighth == 0 ? Quote::of(Price(premium.units() / eighth))
                                       : Quote::cabinet_of(Money(premium.units()));
}

/// How far from its previous settlement an option may trade on `date`; nothing where there is no limit.
std::optional<Premium> premium_limit(const Rulebook& rules, const MonthTerms& month, Date date);

}  // namespace sheaf
