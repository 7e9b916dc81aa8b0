// What an option may cost (xx01.C, xx05).
#pragma once

#include <optional>

#include "rulebook/expiry_dates.hpp"

namespace sheaf {

/// Refuses a price that is neither a positive multiple of the tick nor a cabinet price.
Checked<Premium> premium_of(Quote quote, const Specification& specification, const Product& product);

constexpr Premium premium_of(Price price, Money point_value) {
  return Premium(worth(price, Quantity(1), point_value).units());
}

/// In the quoted unit where the premium is a whole number of ticks, and otherwise a cabinet price.
constexpr Quote quote_of(Premium premium, Money point_value, Price tick = kEighth) {
  const std::int64_t each = premium_of(tick, point_value).units();
  return premium.units() % each == 0 ? Quote::of(tick * (premium.units() / each))
                                     : Quote::cabinet_of(Money(premium.units()));
}
inline Quote quote_of(Premium premium, const Specification& specification) {
  return quote_of(premium, specification.point_value(), specification.tick);
}

/// How far from its previous settlement an option may trade on `date`; nothing where there is no limit.
std::optional<Premium> premium_limit(const Rulebook& rules, const MonthTerms& month, Date date);

}  // namespace sheaf
