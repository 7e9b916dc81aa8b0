#include "rulebook/average_price.hpp"

namespace sheaf {
namespace {

__int128_t rounded_to_multiple(__int128_t value, std::int64_t step) {
  return (value + (value < 0 ? -step : step) / 2) / step * step;
}

}  // namespace

Quote nearest_tick(Quote average, Price tick) {
  return average.cabinet ? average
                         : Quote{static_cast<std::int64_t>(rounded_to_multiple(average.millionths, tick.units()))};
}

Money worth_at_average(Quote average, Quantity quantity, Price tick, Money point_value) {
  // Brokers write an average to four decimals of a cent or more. Where that rounding explains why the sum is off the
  // tick, the sum is the one that real fills give.
  constexpr std::int64_t kRounding = 50;
  __int128_t sum = static_cast<__int128_t>(average.millionths) * quantity.units();
  const __int128_t on_tick = rounded_to_multiple(sum, tick.units());
  if ((sum > on_tick ? sum - on_tick : on_tick - sum) <= static_cast<__int128_t>(quantity.abs().units()) * kRounding)
    sum = on_tick;
  return Money(static_cast<std::int64_t>(rounded_to_multiple(sum * point_value.units(), kMillion) / kMillion));
}

}  // namespace sheaf
