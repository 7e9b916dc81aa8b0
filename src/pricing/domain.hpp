// The inputs that the models take. The bounds are far outside any market and keep every result finite.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "pricing/option.hpp"

namespace sheaf::pricing::detail {

struct Range {
  double low;
  double high;
  std::string_view rule;

  bool holds(double value) const { return value >= low && value <= high; }
};

inline constexpr Range kFuture{1e-12, 1e12, "a futures price must be above 0 (from 1e-12 to 1e12)"};
inline constexpr Range kSigned{-1e12, 1e12, "it must be a number from -1e12 to 1e12"};
inline constexpr Range kAmount{0, 1e12, "it must be from 0 to 1e12"};
inline constexpr Range kVol{0, 10, "a volatility is a decimal from 0 to 10, so write 25% as 0.25"};
inline constexpr Range kCorr{-1, 1, "a correlation must be from -1 to 1"};
inline constexpr Range kYears{0, 100, "the time to expiry must be from 0 to 100 years"};
inline constexpr Range kRate{-1, 1, "a rate is a decimal from -1 to 1, so write 5% as 0.05"};
/// The most that vol x sqrt(years) may be.
inline constexpr double kMaxDeviation = 10;

/// Gathers the faults of one row.
class Faults {
 public:
  Faults& check(std::string_view field, double value, const Range& range) {
    if (!range.holds(value)) add(field, value, range.rule);
    return *this;
  }
  Faults& check_vol(std::string_view field, double vol, double years);
  void add(std::string_view field, double value, std::string_view rule);

  std::vector<Invalid> found;
};

/// The first of `faults`, if any, as an error in `row`.
Checked<void> first_of(std::vector<Invalid> faults, std::size_t row = 0);

/// `model` is normal, black76 or american.
Faults vanilla_faults(const Vanilla& option, Model model);

}  // namespace sheaf::pricing::detail
