// The user's own volatilities and rates. They feed the models, and never move cash.
#pragma once

#include <map>
#include <optional>

#include "base/instrument.hpp"

namespace sheaf {

/// Each in millionths: 250,000 is 25%. The volatility of a future is its `vol1`.
struct Assumed {
  std::optional<std::int64_t> vol1;
  std::optional<std::int64_t> vol2;
  std::optional<std::int64_t> corr;
  std::optional<std::int64_t> normal_vol;  ///< of a cent per bushel, over a year
  std::optional<std::int64_t> rate;

  bool operator==(const Assumed&) const = default;
  static constexpr bool kAllMillionths = true;
  SHEAF_FIELDS(vol1, vol2, corr, normal_vol, rate)
};

using AssumedFigure = std::optional<std::int64_t> Assumed::*;
inline constexpr std::array<AssumedFigure, 5> kAssumedFigures{&Assumed::vol1, &Assumed::vol2, &Assumed::corr,
                                                              &Assumed::normal_vol, &Assumed::rate};

/// By product or future and month, and then by the day from which they hold. No month stands for every month, and no
/// product for every product.
using Assumptions = std::map<ProductMonth, std::map<Date, Assumed>>;

}  // namespace sheaf
