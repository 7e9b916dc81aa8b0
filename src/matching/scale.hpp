#pragma once

#include <cstdint>
#include <limits>

#include "core/amounts.hpp"

namespace sheaf::matching {

/// A price's place on the scale: neighbouring prices are one rung apart.
using Rung = std::int32_t;

/// Cabinet prices and ticks on one scale (xx01.C): the multiples of a step below one tick, then the ticks.
class Scale {
 public:
  /// Whole dollars, then eighths of a cent on 5,000 bushels.
  constexpr Scale() : Scale(Premium(625), Premium(100)) {}
  constexpr Scale(Premium tick, Premium cabinet_step)
      : tick_(tick.units()),
        step_(cabinet_step.units()),
        cabinets_((tick_ - 1) / step_),
        reciprocal_(std::numeric_limits<std::int64_t>::max() / static_cast<std::uint64_t>(tick_) + 1) {}

  constexpr bool holds(Premium price) const {
    const std::int64_t cents = price.units();
    if (cents < tick_) return cents > 0 && cents % step_ == 0;
    return cents <= kHighest && ticks_in(cents) * tick_ == cents;
  }

  /// Rounds down.
  constexpr Rung rung(Premium price) const {
    const std::int64_t cents = price.units();
    return static_cast<Rung>(cents < tick_ ? cents / step_ : cabinets_ + ticks_in(cents));
  }

  constexpr Premium price(Rung rung) const {
    return Premium(rung <= cabinets_ ? rung * step_ : (rung - cabinets_) * tick_);
  }

  /// Midway takes the higher, and the lowest is the first cabinet price.
  constexpr Rung nearest(Premium target) const {
    const Rung below = rung(target);
    return below < 1 ? 1 : target - price(below) < price(below + 1) - target ? below : below + 1;
  }

  bool operator==(const Scale&) const = default;

 private:
  static constexpr std::int64_t kHighest = 2'000'000'000;  // twenty million dollars a contract

  // A division was a sixth of the cost of adding an order. This is exact while cents times the tick fits in 63 bits.
  constexpr std::int64_t ticks_in(std::int64_t cents) const {
    return static_cast<std::int64_t>(static_cast<__uint128_t>(cents) * reciprocal_ >> 63);
  }

  std::int64_t tick_;
  std::int64_t step_;
  std::int64_t cabinets_;
  std::uint64_t reciprocal_;
};

}  // namespace sheaf::matching
