// The standard normal distribution, and Gauss's rules for integrating.
#pragma once

#include <cmath>
#include <numbers>
#include <vector>

namespace sheaf::pricing::detail {

inline constexpr double kPeakDensity = std::numbers::inv_sqrtpi / std::numbers::sqrt2;

inline double density(double x) { return kPeakDensity * std::exp(-0.5 * x * x); }
inline double mass_below(double x) { return 0.5 * std::erfc(-x / std::numbers::sqrt2); }

/// To 0.04%, the deviation at which the normal model gives `time_value` to an option `distance` from the money.
/// x is 1 at the money and falls to 0 far from it.
inline double rough_normal_deviation(double distance, double time_value) {
  const double straddle = 2 * time_value + distance;
  const double x = distance < 1e-4 * time_value ? 1 : 2 * distance / (straddle * std::log(straddle / time_value - 1));
  return straddle * std::sqrt(x) * (0.50121819 + x * (4.4151272 + x * (68.148228 + x * 155.79095))) /
         (1 + x * (6.4533911 + x * (128.60892 + x * 46.593256)));
}

struct Node {
  double x;
  double weight;
};

/// Integrates over [-1, 1].
std::vector<Node> gauss_legendre(int count);
/// Integrates against the standard normal density. `count` is even.
std::vector<Node> gauss_hermite(int count);

}  // namespace sheaf::pricing::detail
