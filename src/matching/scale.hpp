#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>

#include "base/amounts.hpp"

namespace sheaf::matching {

/// A price's place on the scale: neighbouring prices are one rung apart.
using Rung = std::int32_t;

/// Cabinet prices and ticks on one scale (xx01.C): whole dollars below one tick, then the ticks.
class Scale {
 public:
  /// $1 to $6, then eighths of a cent on 5,000 bushels.
  constexpr Scale() : Scale(Premium(625), Premium(600)) {}
  constexpr Scale(Premium tick, Premium highest_cabinet)
      : tick_(tick.units()),
        cabinets_(std::min(highest_cabinet.units(), tick_ - 1) / kDollar),
        reciprocal_(std::numeric_limits<std::int64_t>::max() / static_cast<std::uint64_t>(tick_) + 1) {}

  constexpr bool holds(Premium premium) const {
    return premium.is_positive() && premium.units() <= kHighest && price(rung(premium)) == premium;
  }

  /// Rounds down.
  constexpr Rung rung(Premium price) const {
    const std::int64_t cents = price.units();
    return static_cast<Rung>(cents < tick_ ? std::min(cents / kDollar, cabinets_) : cabinets_ + ticks_in(cents));
  }

  constexpr Premium price(Rung rung) const {
    return Premium(rung <= cabinets_ ? rung * kDollar : (rung - cabinets_) * tick_);
  }

  /// Midway takes the higher, and the lowest is the first cabinet price.
  constexpr Rung nearest(Premium target) const {
    const Rung below = rung(target);
    return below < 1 ? 1 : target - price(below) < price(below + 1) - target ? below : below + 1;
  }

  bool operator==(const Scale&) const = default;

 private:
  static constexpr std::int64_t kDollar = 100;
  static constexpr std::int64_t kHighest = 2'000'000'000;  // twenty million dollars a contract

  // A division was a sixth of the cost of adding an order. This is exact while cents times the tick fits in 63 bits.
  constexpr std::int64_t ticks_in(std::int64_t cents) const {
    return static_cast<std::int64_t>(static_cast<__uint128_t>(cents) * reciprocal_ >> 63);
  }

  std::int64_t tick_;
  std::int64_t cabinets_;
  std::uint64_t reciprocal_;
};

}  // namespace sheaf::matching
