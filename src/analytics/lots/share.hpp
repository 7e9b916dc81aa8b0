// A sum of money, divided among the lots that it paid for.
#pragma once

#include "base/amounts.hpp"

namespace sheaf {

__extension__ using WideInteger = __int128;

/// To the nearest whole number, and a half away from zero. The divisor is positive.
constexpr std::int64_t nearest_quotient(WideInteger dividend, WideInteger divisor) {
  const WideInteger quotient = (dividend + (dividend < 0 ? -divisor : divisor) / 2) / divisor;
  if (quotient > INT64_MAX || quotient < INT64_MIN) throw_overflow();
  return static_cast<std::int64_t>(quotient);
}

/// `part` lots' share of what `whole` lots are worth, to the nearest cent.
constexpr Money share_of(Money worth, Quantity part, Quantity whole) {
  if (part == whole) return worth;
  return Money(nearest_quotient(WideInteger{worth.units()} * part.units(), whole.units()));
}

/// The price at which `quantity` contracts come to `worth`, to four decimals of the quoted unit. It is not zero lots.
constexpr Price average_price(Money worth, Quantity quantity, Money point_value) {
  constexpr std::int64_t kSteps = 10'000;
  const Money of_longs = quantity.is_negative() ? -worth : worth;
  return Price(nearest_quotient(WideInteger{of_longs.units()} * kSteps,
                                WideInteger{quantity.abs().units()} * point_value.units())) *
         (kMillion / kSteps);
}

}  // namespace sheaf
