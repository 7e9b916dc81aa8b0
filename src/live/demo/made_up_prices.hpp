// Futures prices that look like a market's, and are the same on every machine.
#pragma once

#include <array>
#include <vector>

#include "base/instrument.hpp"

namespace sheaf::demo {

inline constexpr std::array<std::string_view, 4> kFutures{"ZW", "ZC", "KE", "MWE"};

/// 2025-06-20, the last day of the July options.
inline constexpr Date kExpiry{20'259};
inline constexpr Date kFirstDay = kExpiry - 60;

class MadeUpPrices {
 public:
  /// Of kFutures[future], from kFirstDay on.
  Price settlement(std::size_t future, Month month, Date date);

 private:
  /// How far each future has wandered, in quarters of a cent.
  using Wander = std::array<std::int64_t, kFutures.size()>;
  Wander on(Date date);

  std::vector<Wander> days_{Wander{}};
};

}  // namespace sheaf::demo
