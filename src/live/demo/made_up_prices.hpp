// Futures prices that look like a market's, and are the same on every machine.
#pragma once

#include <vector>

#include "live/demo/made_up_tables.hpp"

namespace sheaf::demo {

/// 2025-06-20, the last day of the July options.
inline constexpr Date kExpiry{20'259};
inline constexpr Date kFirstDay = kExpiry - 60;

class MadeUpPrices {
 public:
  /// Of `made_up_futures()[future]`, from kFirstDay on.
  Price settlement(std::size_t future, Month month, Date date);

 private:
  /// How far each future has wandered, in quarters of a cent.
  using Wander = std::vector<std::int64_t>;
  Wander on(Date date);

  std::vector<Wander> days_{Wander(made_up_futures().size())};
};

}  // namespace sheaf::demo
